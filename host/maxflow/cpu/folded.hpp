// The residual graph of the algorithms that run on the CPU only. The terminals are folded into the
// vertices: all of their arcs start saturated, and leave an excess or a deficit.
//
// `Word` is the unsigned type of residual capacities: 32, 64 or 128 bits.
#pragma once

#include <span>

#include "host/maxflow/cpu/residual_graph.hpp"

namespace pulsegraph::maxflow::cpu {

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

template <class ResidualWord>
struct Folded {
  using Word = ResidualWord;
  using Sum = SumOf<Word>;

  /// The most that the residual capacities of an edge and its pair may add up to.
  static constexpr Word widest = sizeof(Word) < sizeof(Sum) ? ~Word{0} : ~Word{0} / 2;

  static constexpr bool has_edge_lists = true;
  static constexpr Index tile_size = 1;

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
  Index head(Index /*v*/, Index at) const { return head(at); }
  static Index edge_of(Index /*v*/, Index at) { return at; }
  static void note_change(Index /*v*/) {}
  Index pair(Index at) const { return edge[at].pair(); }
  Word residual(Index at) const { return edge[at].residual; }
  bool is_residual(Index at) const { return edge[at].residual > 0; }
  bool is_back_residual(Index at) const { return edge[at].is_back_residual(); }
  Range open_edges(Index v, Direction /*direction*/) const { return edges(v); }
  bool is_open(Index /*v*/, Index at, Direction direction) const {
    return edge[at].is_open(direction);
  }
  std::span<Edge<Word>> leaving(Index v) const { return {edge + start[v], edge + start[v + 1]}; }

  /// Calls visit(v) at least for each vertex that has a neighbour of another colour. Finding out
  /// would take as long as the visit.
  template <class Colour, class Visit>
  static void for_each_exposed(Range range, const Colour* /*colour*/, Visit visit) {
    for (Index v = range.begin; v < range.end; ++v) visit(v);
  }

  /// The ends of the nth of some edges that spread evenly.
  Ends sampled_edge(Index nth) const {
    const Index at = spread_evenly(nth, edge_count());
    return {head(pair(at)), head(at)};
  }

  /// What the sink is sure to get, even if all deficits stay unfilled.
  Sum value() const {
    Sum sum = demand;
    for (Index v = 0; v < vertices; ++v) sum += excess[v] < 0 ? excess[v] : 0;
    return sum;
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

  void set_residuals(Index at, Word forth, Word backward) const {
    set_residuals(edge[at], forth, backward);
  }

  void push(Edge<Word>& along, Word amount) const {
    set_residuals(along, along.residual - amount, back(along) + amount);
  }

  void push(Index at, Word amount) const { push(edge[at], amount); }

  /// Starts loading the edges of a vertex whose turn is still far off.
  void prefetch_edges(Index v) const {
    sim::prefetch(edge[start[v]]);
    sim::prefetch(edge[start[v + 1] - (start[v + 1] > start[v] ? 1 : 0)]);
  }
};

}  // namespace pulsegraph::maxflow::cpu
