// Colorings, maximal independent sets and maximal matchings of undirected graphs.
//
//   const Graph graph{.vertices = 4, .edges = {{0, 1}, {1, 2}, {2, 0}, {2, 3}}};
//   const auto [solution, report] = color(graph);  // The value is 3, and the colors 1, 2, 0, 1.
//
// All algorithms but `greedy` and `dsatur` run on a GPU as well as on CPU threads. Each gives the
// same solution on every run, thread count and device. Times are for n vertices, m edges and the
// largest degree D.
// Figures and theorems are those of A. V. Goldberg's thesis, "Efficient Graph Algorithms for
// Sequential and Parallel Computers" (MIT, 1987). docs/coloring.md describes the algorithms.
//
// Some algorithms are meant for one class of graphs. A graph outside that class gets either a valid
// answer within the algorithm's bound, or an InputError with the reason. The planar algorithms take
// up to 600,000,000 vertices.
//
// All solvers here use memory in proportion to the graph. They throw InputError if the graph breaks
// a rule of Graph, or if an option is invalid. They also throw DeviceError and VerificationError as
// errors.hpp describes, and std::bad_alloc.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "pulsegraph/errors.hpp"
#include "pulsegraph/graph.hpp"
#include "pulsegraph/run.hpp"

namespace pulsegraph {

enum class ColorAlgorithm : std::uint8_t {
  /// Runs `greedy` on the CPU, and `priority` on a GPU.
  automatic,
  /// 3 colors for a graph with at most one cycle in each component (Figures 4.1 and 4.2). O(log* n)
  /// rounds, after the host has found each vertex's parent.
  tree,
  /// D + 1 colors for any graph, by splitting it into forests (Figure 4.4). O(D (D + log* n))
  /// rounds, so it is slow on dense graphs.
  constant_degree,
  /// 7 colors for a planar graph, by peeling off layers of low degree (Figure 4.5). O(log n)
  /// rounds.
  planar7,
  /// 5 colors for a planar graph, by also swapping pairs of colors (Theorem 4.5.2). O(log^3 n)
  /// rounds.
  planar5,
  /// D + 1 colors for any graph, chosen greedily by descending degree (Jones and Plassmann;
  /// ECL-GC). It takes as many rounds as the longest chain of waiting vertices, which is O(n) at
  /// worst.
  priority,
  /// d + 1 colors for any graph, where d is its degeneracy: the largest least degree of a subgraph.
  /// It peels off layers of low degree as Figure 4.5 does, and colors them in reverse. O(n) rounds
  /// at worst.
  smallest_last,
  /// D + 1 colors for any graph, and often the fewest of all these. It always colors the vertex
  /// whose neighbours have the most colors (Brelaz), and in the end tries to spare the last color.
  /// About O((n + m) log n) time, on one CPU thread.
  dsatur,
  /// No more colors than the serial greedy algorithm takes by descending degree, with ties by
  /// number. Where the numbers follow the edges, it also tries their order. About O(n + m) time, on
  /// the CPU only.
  greedy
};

enum class IndependentSetAlgorithm : std::uint8_t {
  /// Runs `priority`.
  automatic,
  /// For any graph: goes through the classes of a `constant_degree` coloring (Theorem 4.4.2).
  /// O(D (D + log* n)) rounds.
  constant_degree,
  /// For a planar graph: goes through the classes of a `planar7` coloring (Theorem 4.4.2). O(log n)
  /// rounds.
  planar,
  /// For any graph: takes vertices greedily by ascending degree (ECL-MIS). It takes as many rounds
  /// as the longest chain of waiting vertices, which is O(n) at worst.
  priority
};

enum class MatchingAlgorithm : std::uint8_t {
  /// Runs `priority`.
  automatic,
  /// For a planar graph: matches it layer by layer (Theorem 4.5.3). O(log n) rounds.
  planar,
  /// For any graph: matches vertices that are each other's best free neighbour (Preis). It usually
  /// takes O(log n) rounds, and O(n) at worst.
  priority
};

struct ColorOptions {
  /// The algorithm to run.
  ColorAlgorithm algorithm = ColorAlgorithm::automatic;
  /// Where to solve. Device says how `automatic` chooses.
  Device device = Device::automatic;
  /// The most CPU threads to use, up to most_threads. 0 means OpenMP's default: all cores, or
  /// OMP_NUM_THREADS.
  int threads = 0;
  /// Whether to check the answer before returning it.
  bool verify = true;
  /// A way to end the solve early. The solver calls it now and then, on the calling thread. Once it
  /// returns true, the solver returns with the status `stopped`.
  std::function<bool()> stop{};
  /// Whether `tree` ends after Figure 4.1, with up to six colors and not three. With any other
  /// algorithm, setting it is an InputError.
  bool six_colors = false;
  /// Which GPU to use, as CUDA numbers them. By default it is the calling thread's current GPU.
  std::optional<int> gpu{};
};

struct IndependentSetOptions {
  /// The algorithm to run.
  IndependentSetAlgorithm algorithm = IndependentSetAlgorithm::automatic;
  /// Where to solve. Device says how `automatic` chooses.
  Device device = Device::automatic;
  /// The most CPU threads to use, up to most_threads. 0 means OpenMP's default: all cores, or
  /// OMP_NUM_THREADS.
  int threads = 0;
  /// Whether to check the answer before returning it.
  bool verify = true;
  /// A way to end the solve early. The solver calls it now and then, on the calling thread. Once it
  /// returns true, the solver returns with the status `stopped`.
  std::function<bool()> stop{};
  /// Which GPU to use, as CUDA numbers them. By default it is the calling thread's current GPU.
  std::optional<int> gpu{};
};

struct MatchingOptions {
  /// The algorithm to run.
  MatchingAlgorithm algorithm = MatchingAlgorithm::automatic;
  /// Where to solve. Device says how `automatic` chooses.
  Device device = Device::automatic;
  /// The most CPU threads to use, up to most_threads. 0 means OpenMP's default: all cores, or
  /// OMP_NUM_THREADS.
  int threads = 0;
  /// Whether to check the answer before returning it.
  bool verify = true;
  /// A way to end the solve early. The solver calls it now and then, on the calling thread. Once it
  /// returns true, the solver returns with the status `stopped`.
  std::function<bool()> stop{};
  /// Which GPU to use, as CUDA numbers them. By default it is the calling thread's current GPU.
  std::optional<int> gpu{};
};

/// Colors are numbered from 0.
using Color = std::uint32_t;

/// The color that read_solution() gives a vertex if the file leaves it out.
inline constexpr Color no_color = std::numeric_limits<Color>::max();

struct Coloring {
  /// `valid` or `stopped`.
  Status status = Status::valid;
  /// The number of colors. The solvers use those from 0 to value - 1.
  std::uint64_t value = 0;
  /// The color of each vertex.
  std::vector<Color> color{};

  friend bool operator==(const Coloring&, const Coloring&) = default;
};

struct IndependentSet {
  /// `valid` or `stopped`.
  Status status = Status::valid;
  /// The number of vertices in the set.
  std::uint64_t value = 0;
  /// The vertices in the set, which the solvers give in ascending order.
  std::vector<Vertex> vertices{};

  friend bool operator==(const IndependentSet&, const IndependentSet&) = default;
};

struct Matching {
  /// `valid` or `stopped`.
  Status status = Status::valid;
  /// The number of edges in the matching.
  std::uint64_t value = 0;
  /// The edges in the matching. The solvers give them in ascending order, with the smaller end
  /// first.
  std::vector<Edge> edges{};

  friend bool operator==(const Matching&, const Matching&) = default;
};

struct ColorResult {
  Coloring solution;
  Report report;
};

struct IndependentSetResult {
  IndependentSet solution;
  Report report;
};

struct MatchingResult {
  Matching solution;
  Report report;
};

/// Colors the vertices so that neighbours differ. It uses few colors, but not always the fewest.
/// The top of this file gives the limits and errors of all solvers here.
ColorResult color(const Graph& graph, const ColorOptions& options = {});

/// Colors the graph that joins each vertex v to parent[v], with the algorithm `tree`. A root is its
/// own parent, and cycles are allowed. Throws InputError if there are more than most_arcs vertices,
/// if a parent is no vertex, or if the options name another algorithm.
ColorResult color_tree(const std::vector<Vertex>& parent, const ColorOptions& options = {});

/// Finds a set of vertices of which no two are neighbours. It is maximal, which means that no
/// vertex can be added, but it need not be the largest.
IndependentSetResult independent_set(const Graph& graph, const IndependentSetOptions& options = {});

/// Finds a set of edges of which no two share a vertex. It is maximal, which means that no edge can
/// be added. It need not be the largest, but has at least half as many edges.
MatchingResult maximal_matching(const Graph& graph, const MatchingOptions& options = {});

/// These check a solution from any solver: it must be valid and have the stated value, and a set or
/// a matching must be maximal.
///
/// The check takes time in proportion to the graph. It uses none of the solvers' algorithms, and
/// shares only their test for malformed graphs. `notation` says how a fault names vertices. They
/// throw InputError if the graph itself is malformed.
Verdict verify(const Graph& graph, const Coloring& solution, const Notation& notation = {});
Verdict verify(const Graph& graph, const IndependentSet& solution, const Notation& notation = {});
Verdict verify(const Graph& graph, const Matching& solution, const Notation& notation = {});

}  // namespace pulsegraph
