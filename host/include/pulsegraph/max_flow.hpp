// Maximum flow and minimum cut.
//
//   const FlowNetwork network{
//       .vertices = 3, .source = 0, .sink = 2, .arcs = {{0, 1, 4}, {0, 2, 1}, {1, 2, 3}}};
//   const auto [solution, report] = max_flow(network);  // The value is 4, and the flow 3, 1, 3.
//
// A flow keeps each arc within its capacity, and every vertex but the source and the sink sends on
// all that it receives. Its value is what reaches the sink. A cut is a set of vertices, the source
// side, that holds the source but not the sink. No flow exceeds the capacity of the arcs that leave
// such a set, so a flow and a cut of the same value prove each other optimal.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "pulsegraph/errors.hpp"
#include "pulsegraph/network.hpp"
#include "pulsegraph/run.hpp"

namespace pulsegraph {

/// All algorithms find the same value and the same cut. docs/maxflow.md describes them.
///
/// The bounds are the published ones, for n vertices and m arcs. Sections and figures are those of
/// A. V. Goldberg's thesis, "Efficient Graph Algorithms for Sequential and Parallel Computers"
/// (MIT, 1987). An algorithm marked "CPU" moves flow on one thread, and may use more threads to
/// build and to search.
enum class MaxFlowAlgorithm : std::uint8_t {
  /// Runs `frontier` on a GPU. On the CPU it takes out the vertices with at most two neighbours,
  /// and then lets `pseudoflow`, `two_trees` and `fifo` take turns with growing budgets of work.
  automatic,
  /// Parallel push-relabel with a processor for every vertex and edge (Figure 3.4). It is for
  /// study, as each of its O(n^2) pulses does O(n + m) work. GPU or CPU threads.
  pulse,
  /// Parallel push-relabel in which only the vertices with excess work (section 3.3, Figure 1.8).
  /// O(n^2) pulses. GPU or CPU threads.
  frontier,
  /// Push-relabel with a first-in, first-out queue (Figure 1.4). O(n^3) time. CPU.
  fifo,
  /// Push-relabel from the vertex with the highest label (section 1.4), with the gap heuristic of
  /// Cherkassky and Goldberg (1997). O(n^3) time. CPU.
  highest_label,
  /// Moves excess along whole trees (Hochbaum, 2008; Chandran and Hochbaum, 2009). O(n^2 m) time.
  /// CPU.
  pseudoflow,
  /// Augmenting paths between two search trees (Boykov and Kolmogorov, 2004), in regions that are
  /// then joined (Liu and Sun, 2010). Its time has no bound in n and m alone. CPU threads.
  two_trees,
  /// Push-relabel in passes over the vertices in topological order (section 2.7). O(n^3) time. CPU.
  wave,
  /// `fifo` that pushes along whole paths of dynamic trees (section 1.5). O(nm log(n^2/m)) time,
  /// with a large constant. CPU.
  dynamic_trees,
  /// Vertices that exchange messages in rounds (section 1.6). O(n^2) rounds and O(n^3) messages.
  /// One CPU thread plays all vertices.
  distributed_sync,
  /// Vertices whose messages take random times (Theorem 1.6.3). O(n^2) message delays and O(n^2 m)
  /// messages. One CPU thread plays all vertices.
  distributed_async
};

/// Which minimum cut to return if there are several.
enum class Cut : std::uint8_t {
  /// The one with the most vertices on the source side, which is the nearest to the sink.
  largest,
  /// The one with the fewest vertices on the source side, which is the nearest to the source.
  smallest
};

struct MaxFlowOptions {
  /// The algorithm to run. The report names the one that `automatic` chose.
  MaxFlowAlgorithm algorithm = MaxFlowAlgorithm::automatic;
  /// Where to solve. Device says how `automatic` chooses.
  Device device = Device::automatic;
  /// The most CPU threads to use, up to most_threads. 0 means OpenMP's default: all cores, or
  /// OMP_NUM_THREADS.
  int threads = 0;
  /// Which minimum cut becomes the solution's source side.
  Cut cut = Cut::largest;
  /// Whether to leave the solution's `flow` empty, which saves time. The value and the cut are
  /// still proved.
  bool cut_only = false;
  /// Whether to check the answer against its proof before returning it.
  bool verify = true;
  /// A way to end the solve early. The solver calls it now and then, on the calling thread. Once it
  /// returns true, the solver returns with the status `stopped`.
  std::function<bool()> stop{};
  /// The solver calls this with the bounds reached so far, on the calling thread and at most ten
  /// times a second.
  std::function<void(const SolveProgress&)> progress{};
  /// The seed for the random delays of the messages in `distributed_async`. No other algorithm uses
  /// it.
  std::uint64_t seed = 0;
  /// Which GPU to use, as CUDA numbers them. By default it is the calling thread's current GPU.
  std::optional<int> gpu{};
};

/// An answer and its proof. Members that the status does not call for are 0 or empty.
struct MaxFlowSolution {
  /// `optimal`, `unbounded` or `stopped`.
  Status status = Status::optimal;
  /// The amount that flows from the source to the sink.
  Total value = 0;
  /// The flow on each arc, in the network's order. It has no cycle, and none of it enters the
  /// source.
  std::vector<Amount> flow{};
  /// The vertices on the source side of a minimum cut, in ascending order.
  std::vector<Vertex> source_side{};
  /// If unbounded: the vertices along a path of infinite arcs from the source to the sink.
  std::vector<Vertex> unbounded_path{};

  friend bool operator==(const MaxFlowSolution&, const MaxFlowSolution&) = default;
};

struct MaxFlowResult {
  MaxFlowSolution solution;
  Report report;
};

/// Finds a maximum flow and a minimum cut, or a path that shows the flow to be unbounded.
///
/// The answer is exact, and its value may exceed 64 bits. With a named algorithm, it is the same on
/// every run, thread count and device. MaxFlowAlgorithm gives the time, and the memory is O(n + m).
///
/// Throws:
/// - InputError if the network breaks a rule of FlowNetwork, if an option is invalid, or if an
///   infinite arc would have to carry more than largest_amount.
/// - DeviceError if Device::cuda was asked for, and the GPU is missing, out of memory or failing.
/// - VerificationError if the checker rejects the answer.
/// - std::bad_alloc if host memory runs out.
MaxFlowResult max_flow(const FlowNetwork& network, const MaxFlowOptions& options = {});

/// Checks a solution from any solver. An optimal one needs a feasible flow and a cut that both have
/// the stated value, so the result of `cut_only` does not pass. An unbounded one needs its path.
///
/// The check takes O(n + m) time, or O(m log m) for a path. It uses none of the solvers'
/// algorithms, and shares only their test for malformed networks and their helpers for threads and
/// memory. `notation` says how a fault names vertices and amounts. Throws InputError if the network
/// itself is malformed.
Verdict verify(const FlowNetwork& network, const MaxFlowSolution& solution,
               const Notation& notation = {});

}  // namespace pulsegraph
