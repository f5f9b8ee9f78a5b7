// The residual graph of the algorithms that run on the CPU only. The terminals are folded into the
// vertices: all of their arcs start saturated, and leave an excess or a deficit.
//
// `Word` is the unsigned type of residual capacities: 32, 64 or 128 bits.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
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

template <class Word>
struct Edge {
  Index head;
  /// Twice the opposite edge, plus 1 if that is residual. It saves searches a visit there.
  Index link;
  Word residual;

  Edge() = default;
  Edge(Index to, Index opposite, Word forth, Word back)
      : head(to), link(2 * opposite + (back > 0 ? 1 : 0)), residual(forth) {}

  Index pair() const { return link / 2; }
  bool is_back_residual() const { return link % 2 != 0; }
  bool is_open(Direction direction) const {
    return direction == Direction::forward ? residual > 0 : is_back_residual();
  }
  bool has_capacity() const { return residual > 0 || is_back_residual(); }

  void set_residuals(Word forth, Word back) {
    link = 2 * pair() + (back > 0 ? 1 : 0);
    residual = forth;
  }
};

/// A view, which a solver copies so that its pointers stay in registers.
template <class Word>
struct Folded {
  using Sum = SumOf<Word>;

  /// The most that the residual capacities of an edge and its pair may add up to.
  static constexpr Word widest = sizeof(Word) < sizeof(Sum) ? ~Word{0} : ~Word{0} / 2;

  /// The terminals keep their numbers, and have no edges.
  Index vertices;
  const Index* start;
  Edge<Word>* edge;
  /// Negative where the arcs to the sink can take more. Such a deficit may also be moved, against
  /// the flow, to a vertex that then sends more than it receives.
  Sum* excess;
  /// The capacity of all arcs into the sink.
  Sum demand;

  Index edge_count() const { return start[vertices]; }
  Range edges(Index v) const { return {start[v], start[v + 1]}; }
  Index head(Index at) const { return edge[at].head; }
  Index pair(Index at) const { return edge[at].pair(); }
  Word residual(Index at) const { return edge[at].residual; }
  bool is_residual(Index at) const { return edge[at].residual > 0; }
  bool is_back_residual(Index at) const { return edge[at].is_back_residual(); }
  std::span<Edge<Word>> leaving(Index v) const { return {edge + start[v], edge + start[v + 1]}; }

  /// The nth of some edges that spread evenly. They are at multiples of the golden ratio, which do
  /// not line up with the rows of a grid.
  Index sampled_edge(Index nth) const {
    return static_cast<Index>(Count{Index{nth * 0x9E37'79B9U}} * edge_count() >> 32U);
  }

  /// What the sink is sure to get, even if all deficits stay unfilled.
  Sum value() const {
    Sum sum = demand;
    for (Index v = 0; v < vertices; ++v) sum += excess[v] < 0 ? excess[v] : 0;
    return sum;
  }

  /// How much more excess there is than deficit, which no push changes.
  Sum surplus() const { return std::accumulate(excess, excess + vertices, Sum{0}); }

  /// The vertices with an excess or a deficit.
  Index terminals() const {
    return vertices - static_cast<Index>(std::count(excess, excess + vertices, Sum{0}));
  }

  /// Whether there are so many that excess is likely to be close to a deficit.
  bool has_many_terminals() const {
    constexpr Index most_vertices_per_terminal = 32;
    return terminals() > vertices / most_vertices_per_terminal;
  }

  /// The residual capacity of the opposite edge.
  const Word& back(const Edge<Word>& along) const { return edge[along.pair()].residual; }

  /// What an edge and its pair have between them, which no push changes.
  Word width(const Edge<Word>& along) const { return along.residual + back(along); }

  /// Makes an edge of v and an edge of w a pair that leads between the two.
  void join(Index v, Index of_v, Index w, Index of_w, Word forth, Word backward) const {
    edge[of_v] = {w, of_w, forth, backward};
    edge[of_w] = {v, of_v, backward, forth};
  }

  void set_residuals(Edge<Word>& along, Word forth, Word backward) const {
    Edge<Word>& opposite = edge[along.pair()];
    along.set_residuals(forth, backward);
    opposite.set_residuals(backward, forth);
  }

  void push(Edge<Word>& along, Word amount) const {
    set_residuals(along, along.residual - amount, back(along) + amount);
  }

  void push(Index at, Word amount) const { push(edge[at], amount); }

  /// The part of `amount`, which is not negative, that fits in `room`.
  static Word within(Sum amount, Word room) {
    return amount < static_cast<Sum>(room) ? static_cast<Word>(amount) : room;
  }

  /// Starts loading the edges of a vertex whose turn is still far off.
  void prefetch_edges(Index v) const {
    sim::prefetch(edge[start[v]]);
    sim::prefetch(edge[start[v + 1] - (start[v + 1] > start[v] ? 1 : 0)]);
  }
};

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
