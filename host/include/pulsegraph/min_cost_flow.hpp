// Minimum-cost flows, which include circulations, transport problems and assignments.
//
//   const CostNetwork network{
//       .vertices = 2, .supply = {4, -4}, .arcs = {{0, 1, 0, 3, 2}, {0, 1, 0, infinite, 5}}};
//   const auto [solution, report] = min_cost_flow(network);  // The cost is 11, and the flow 3, 1.
//
// A flow is feasible if each arc keeps to its bounds, and each vertex sends exactly its supply more
// than it receives. Its cost is the sum of flow * cost over all arcs. A price for each vertex
// proves that no feasible flow is cheaper: see MinCostSolution::price.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "pulsegraph/errors.hpp"
#include "pulsegraph/network.hpp"
#include "pulsegraph/run.hpp"

namespace pulsegraph {

/// An arc carries flow from its tail to its head. Its three numbers may be negative, down to
/// -largest_amount, and only `upper` may be `infinite`.
struct CostArc {
  Vertex tail = 0;
  Vertex head = 0;
  /// The least that the arc must carry.
  Amount lower = 0;
  /// The most that the arc may carry. It must not be below `lower`.
  Amount upper = infinite;
  /// The cost of each unit of flow.
  Amount cost = 0;

  friend bool operator==(const CostArc&, const CostArc&) = default;
};

/// The two different vertices where a maximum flow starts and ends.
struct Terminals {
  Vertex source = 0;
  Vertex sink = 0;

  friend bool operator==(const Terminals&, const Terminals&) = default;
};

/// A minimum-cost flow problem.
struct CostNetwork {
  /// The number of vertices, up to most_vertices. The ends of all arcs must be below it.
  Vertex vertices = 0;
  /// What each vertex must send beyond what it receives, so a demand is negative. It may be empty
  /// if all are 0. Unless the supplies add up to 0, the problem is infeasible.
  std::vector<Amount> supply{};
  /// Up to most_arcs arcs. Loops, parallel arcs and opposite arcs are all allowed.
  std::vector<CostArc> arcs{};
  /// If set, the problem is to find the cheapest of the maximum flows between these two vertices.
  /// All supplies must then be 0.
  std::optional<Terminals> terminals{};

  friend bool operator==(const CostNetwork&, const CostNetwork&) = default;
};

/// An answer and its proof. Members that the status does not call for are 0 or empty.
struct MinCostSolution {
  /// `optimal`, `infeasible`, `unbounded` or `stopped`.
  Status status = Status::optimal;
  /// If optimal: the total cost.
  Total value = 0;
  /// If optimal, and the network has terminals: the amount that the source sends to the sink.
  Total flow_value = 0;
  /// If optimal or unbounded: a feasible flow on each arc, in the network's order.
  std::vector<Amount> flow{};
  /// If optimal: a price for each vertex. An arc's reduced cost is
  /// cost - price[tail] + price[head]. Where that is positive the flow is at the lower bound, and
  /// where it is negative the flow is at the upper bound. So no change of the flow can lower the
  /// cost.
  std::vector<Total> price{};
  /// A set of vertices, in ascending order.
  /// - If infeasible: the set must send out more than its arcs allow. It holds both terminals or
  ///   neither.
  /// - If optimal, and the network has terminals: it is the source side of a cut that allows no
  ///   more than `flow_value`.
  std::vector<Vertex> cut{};
  /// If infeasible, and `cut` is empty: the sum of all supplies and the sum of all demands, which
  /// differ.
  Total total_supply = 0;
  Total total_demand = 0;
  /// If unbounded: the indices of infinite arcs that follow one another. They form a cycle of
  /// negative cost, or a path from the source to the sink.
  std::vector<std::size_t> unbounded_arcs{};

  friend bool operator==(const MinCostSolution&, const MinCostSolution&) = default;
};

/// All algorithms find the same cost. Most use cost scaling, which improves the flow in O(log nC)
/// phases, and they differ in how they do a phase. docs/mincost.md describes them.
///
/// The bounds are the published ones, for n vertices, m arcs and costs up to C in size. Sections
/// and theorems are those of A. V. Goldberg's thesis, "Efficient Graph Algorithms for Sequential
/// and Parallel Computers" (MIT, 1987).
enum class MinCostAlgorithm : std::uint8_t {
  /// Reduces leaves, chains and parallel arcs, and races `hybrid` against `simplex` on what is
  /// left.
  /// The race uses two CPU threads if it may. It takes a GPU only with Device::cuda, and then runs
  /// `pulse`.
  automatic,
  /// Scaling in which all vertices with excess push at once (Theorem 2.10.2). O(n^3) pulses in each
  /// phase. GPU or CPU threads.
  pulse,
  /// Scaling with a first-in, first-out queue (section 2.7). O(n^2 m log nC) time. One CPU thread.
  fifo,
  /// Scaling in passes over the vertices in topological order (Theorem 2.7.5). O(n^3 log nC) time.
  /// One CPU thread.
  wave,
  /// `fifo` that pushes along paths of up to four edges (Goldberg, 2008; Király and Kovács, 2012).
  /// O(n^2 m log nC) time. One CPU thread.
  partial_augment,
  /// The network simplex method (Dantzig, 1951). Its time has no polynomial bound, but it is fast
  /// on dense problems. One CPU thread.
  simplex,
  /// `partial_augment` until few arcs are in doubt, and then `simplex` for as long as that costs
  /// less than scaling would. O(n^2 m log^2 nC) time. For an assignment it uses Bertsekas's auction
  /// (1988). One CPU thread.
  hybrid,
  /// `fifo` that pushes along whole paths of dynamic trees (section 2.8). O(nm log n log nC) time.
  /// One CPU thread.
  dynamic_trees,
  /// Scaling by blocking flows (section 2.9), found with dynamic trees (Sleator and Tarjan, 1983).
  /// O(nm log n log nC) time. One CPU thread.
  blocking,
  /// Scaling by the parallel blocking flows of Shiloach and Vishkin (Theorem 2.10.1). The theorem
  /// has O(n^2) pulses in each phase, but this version saves memory and gives up that proof. GPU or
  /// CPU threads.
  parallel_blocking,
  /// Vertices that exchange messages in rounds (Theorem 2.10.4). O(n^3) rounds and O(n^2 m)
  /// messages in each phase. One CPU thread plays all vertices.
  distributed_sync,
  /// Vertices whose messages take random times (Theorem 2.10.5). O(n^3) message delays and O(n^2 m)
  /// messages in each phase. One CPU thread plays all vertices.
  distributed_async
};

struct MinCostOptions {
  /// The algorithm to run. The report names the one that `automatic` chose.
  MinCostAlgorithm algorithm = MinCostAlgorithm::automatic;
  /// Where to solve. Device says how `automatic` chooses.
  Device device = Device::automatic;
  /// The most CPU threads to use, up to most_threads. 0 means OpenMP's default: all cores, or
  /// OMP_NUM_THREADS.
  int threads = 0;
  /// An earlier optimal solution to start from, which must live until the solve returns. Its
  /// network had the same vertices and arcs, but may have had other costs, bounds and supplies. It
  /// changes how long the solve takes, and never the cost found.
  const MinCostSolution* warm_start = nullptr;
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

struct MinCostResult {
  MinCostSolution solution;
  Report report;
};

/// Finds a feasible flow of the least cost with its prices, or the proof that the problem is
/// infeasible or unbounded.
///
/// The answer is exact. With a named algorithm, it is the same on every run, thread count and
/// device. MinCostAlgorithm gives the time, and the memory is O(n + m).
///
/// Throws:
/// - InputError if the network breaks a rule of CostNetwork, if an option is invalid, or if the
///   warm start has another size than the network.
/// - InputError also if a number does not fit: the flow on an arc has 64 bits, and the total cost,
///   each price and each sum of bounds have 128.
/// - DeviceError if Device::cuda was asked for, and the GPU is missing, out of memory or failing.
/// - VerificationError if the checker rejects the answer.
/// - std::bad_alloc if host memory runs out.
MinCostResult min_cost_flow(const CostNetwork& network, const MinCostOptions& options = {});

/// Checks a solution from any solver: it must hold the proof that its status calls for.
///
/// The check takes O(n + m) time. It uses none of the solvers' algorithms, and shares only their
/// test for malformed networks. `notation` says how a fault names vertices and amounts. Throws
/// InputError if the network itself is malformed.
Verdict verify(const CostNetwork& network, const MinCostSolution& solution,
               const Notation& notation = {});

}  // namespace pulsegraph
