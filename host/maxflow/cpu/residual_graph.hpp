// What the CPU's algorithms ask of a residual graph. Folded keeps lists of edges, while a grid's
// Lattice and a closure's NeedsGraph find their neighbours by offset.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <map>
#include <numeric>
#include <string>
#include <type_traits>

#include "sim/cpu/field.hpp"
#include "sim/portable.hpp"

namespace pulsegraph::maxflow::cpu {

using sim::Count;
using sim::Index;
using sim::nowhere;
using sim::Range;
using sim::cpu::Field;

using Label = Index;

/// The type of excesses.
template <class Word>
using SumOf = std::conditional_t<sizeof(Word) <= 8, std::int64_t, sim::SignedWide>;

/// A solver may move excess along edges to the deficits, or deficits against edges to the excess.
/// The second is the first in a mirror, so comments speak only of the first.
enum class Direction : std::int8_t { forward = 1, backward = -1 };

inline Direction opposite_of(Direction direction) {
  return direction == Direction::forward ? Direction::backward : Direction::forward;
}

/// The excess as a solver sees it that works in this direction, or the other way round.
template <class Sum>
Sum facing(Direction direction, Sum excess) {
  return direction == Direction::forward ? excess : -excess;
}

/// The part of `amount`, which is not negative, that fits in `room`.
template <class Word>
Word within(SumOf<Word> amount, Word room) {
  return amount < static_cast<SumOf<Word>>(room) ? static_cast<Word>(amount) : room;
}

struct Ends {
  Index tail;
  Index head;
};

/// A view, which a solver copies so that its pointers stay in registers. Its terminals are folded
/// into the vertices, as an excess or a deficit.
template <class Graph>
concept ResidualGraph = requires(const Graph graph, Index v, Index at, Index edge,
                                 Graph::Word amount) {
  { graph.excess[v] } -> std::same_as<typename Graph::Sum&>;
  /// The positions of v's edges. Each has a head, and a number of its own in the whole graph.
  { graph.edges(v) } -> std::same_as<Range>;
  { graph.head(v, at) } -> std::same_as<Index>;
  { graph.edge_of(v, at) } -> std::same_as<Index>;
  /// Whether an edge is residual, or for Direction::backward whether its pair is.
  { graph.is_open(v, at, Direction::forward) } -> std::same_as<bool>;
  /// Some of the positions, among which are all that are open.
  { graph.open_edges(v, Direction::forward) } -> std::same_as<Range>;
  { graph.pair(edge) } -> std::same_as<Index>;
  { graph.residual(edge) } -> std::same_as<typename Graph::Word>;
  graph.set_residuals(edge, amount, amount);
};

/// The search trees need more.
template <class Graph>
concept GraphForTrees = ResidualGraph<Graph> &&
    requires(const Graph graph, Index v, Index edge, Graph::Word amount) {
  graph.push(edge, amount);
  /// They call it for each vertex whose flow or place they change. Threads never share a tile of
  /// `tile_size` consecutive vertices.
  graph.note_change(v);
  { Graph::tile_size } -> std::convertible_to<Index>;
};

/// The nth of some positions below `count`. They are at multiples of the golden ratio, which do not
/// line up with the rows of a grid.
inline Index spread_evenly(Index nth, Index count) {
  return static_cast<Index>(Count{Index{nth * 0x9E37'79B9U}} * count >> 32U);
}

/// How much more excess there is than deficit, which no push changes.
template <ResidualGraph Graph>
sim::SignedWide surplus(const Graph& graph) {
  return std::accumulate(graph.excess, graph.excess + graph.vertices, sim::SignedWide{0});
}

/// The vertices with an excess or a deficit.
template <ResidualGraph Graph>
Index count_terminals(const Graph& graph) {
  return graph.vertices -
         static_cast<Index>(std::count(graph.excess, graph.excess + graph.vertices, 0));
}

/// Whether there are so many that excess is likely to be close to a deficit.
template <ResidualGraph Graph>
bool has_many_terminals(const Graph& graph) {
  constexpr Index most_vertices_per_terminal = 32;
  return count_terminals(graph) > graph.vertices / most_vertices_per_terminal;
}

/// A budget of work.
inline constexpr Count unlimited = ~Count{0};

struct Counters {
  Count pushes = 0;
  Count saturating_pushes = 0;
  Count relabels = 0;
  Count passes = 0;
  Count links = 0;
  Count searches = 0;
  Count search_levels = 0;
  Count edge_scans = 0;
  Count augmentations = 0;
  Count tree_steps = 0;
  Count eliminated = 0;
  Count reversals = 0;

  Count work() const { return edge_scans + tree_steps; }

  /// As a report names them.
  std::map<std::string, Count> by_name() const {
    return {{"pushes", pushes},         {"relabels", relabels},
            {"searches", searches},     {"search_levels", search_levels},
            {"edge_scans", edge_scans}, {"augmentations", augmentations},
            {"tree_steps", tree_steps}, {"passes", passes},
            {"links", links},           {"eliminated", eliminated},
            {"reversals", reversals}};
  }

  void operator+=(const Counters& other) {
    pushes += other.pushes;
    saturating_pushes += other.saturating_pushes;
    relabels += other.relabels;
    passes += other.passes;
    links += other.links;
    searches += other.searches;
    search_levels += other.search_levels;
    edge_scans += other.edge_scans;
    augmentations += other.augmentations;
    tree_steps += other.tree_steps;
    eliminated += other.eliminated;
    reversals += other.reversals;
  }
};

}  // namespace pulsegraph::maxflow::cpu
