// The tree that the simplex method starts from.
//
// An artificial edge ties each vertex with excess or deficit to the root, and carries that amount.
// It is so dear toward a deficit that pivots drive all flow off the root if they can.
//
// From a cold start, the other vertices hang by their cheapest paths to a deficit, which saves each
// a pivot that would move no flow. From a warm start, they hang by edges whose reduced costs are
// about 0, so that the tree has about the given prices. Those that find no edge are tied to the
// root.
#pragma once

#include <cstdint>
#include <numeric>

#include "host/mincost/cpu/simplex/edges.hpp"
#include "host/mincost/cpu/simplex/paths_to_deficits.hpp"

namespace pulsegraph::mincost::cpu::simplex {

/// Returns more than the cost of any path. Warm prices lie between 0 and this.
template <class Word>
SumOf<Word> dearest_path(const Problem<Word>& problem) {
  return (SumOf<Word>{problem.largest_cost} + 1) * problem.vertices;
}

template <class Word>
class FirstTree {
  using Sum = SumOf<Word>;

 public:
  FirstTree(const Edges<Word>& edges, const Pseudoflow<Word>& start, SpanningTree<Word>& tree)
      : edges_(edges), start_(start), tree_(tree), state_(tree.root(), State::untouched) {}

  /// Returns the arcs that may be strictly between their bounds, which a basis must not leave out.
  GrowingField<Index> build() && {
    order_.reserve(tree_.root());
    if (start_.stage == Stage::warm) sift_arcs();
    list_neighbours();
    for (Index v = 0; v < tree_.root(); ++v) {
      if (start_.excess[v] != 0) tie_to_root(v);
    }
    if (start_.stage == Stage::warm) {
      grow(0);
    } else {
      hang_by_shortest_paths();
    }
    for (Index v = 0; v < tree_.root(); ++v) {
      while (state_[v] != State::hung) {
        tie_to_root(end_of_way_from(v));
        grow(order_.size() - 1);
      }
    }
    tree_.thread(order_);
    return std::move(free_arcs_);
  }

 private:
  enum class State : std::uint8_t { untouched, passed, hung };

  /// The far end of an edge, with the edge that leads from there to here.
  struct Neighbour {
    Index vertex;
    Word cost;
    Branch<Word> branch;
  };

  void hang_by_shortest_paths() {
    for (const Index arc : arcs_toward_deficits(edges_.problem, start_.excess.data())) {
      const EdgeId edge = 2 * arc;
      adopt(edges_.head(edge), {edges_.tail(edge), edges_.cost(edge), edges_.branch(edge)});
    }
  }

  void sift_arcs() {
    const Sum* const price = start_.price.data();
    for (Index a = 0; a < edges_.arc_count(); ++a) {
      const InputArc& arc = edges_.arc(2 * a);
      const Sum reduced_cost = arc.cost - price[arc.tail] + price[arc.head];
      const bool is_free = edges_.flow[a] > 0 && edges_.branch(2 * a).up > 0;
      // Rounding the prices may have put a free arc off by one.
      const Sum tolerance = start_.tolerance + (is_free ? 1 : 0);
      const bool is_tight = reduced_cost <= tolerance && reduced_cost >= -tolerance;
      if (is_tight && arc.is_open()) tight_arcs_.push_back(a);
      if (is_free) free_arcs_.push_back(a);
    }
  }

  void list_neighbours() {
    first_.resize(std::size_t{tree_.root()} + 2);
    const auto for_each_edge = [&](auto visit) {
      for (const Index a : tight_arcs_) {
        visit(2 * a);
        visit(2 * a + 1);
      }
    };
    for_each_edge([&](EdgeId edge) { ++first_[edges_.head(edge) + 2]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    neighbours_ = Field<Neighbour>(first_.back());
    for_each_edge([&](EdgeId edge) {
      neighbours_[first_[edges_.head(edge) + 1]++] = {edges_.tail(edge), edges_.cost(edge),
                                                      edges_.branch(edge)};
    });
  }

  std::span<const Neighbour> neighbours(Index v) const {
    return neighbours_.span().subspan(first_[v], first_[v + 1] - first_[v]);
  }

  void tie_to_root(Index v) {
    constexpr Word unlimited = SpanningTree<Word>::unlimited;
    const auto excess = static_cast<Word>(start_.excess[v]);
    if (excess >= 0) {
      tree_.hang(v, tree_.root(), {artificial, unlimited - excess, excess}, start_.price[v]);
    } else {
      tree_.hang(v, tree_.root(), {artificial, -excess, unlimited + excess},
                 start_.price[v] - 4 * dearest_path(edges_.problem));
    }
    state_[v] = State::hung;
    order_.push_back(v);
  }

  /// Follows tight edges as far as they lead, so that all vertices on the way can hang from there.
  Index end_of_way_from(Index v) {
    for (;;) {
      state_[v] = State::passed;
      const auto next = std::ranges::find_if(neighbours(v), [&](const Neighbour& other) {
        return other.branch.down > 0 && state_[other.vertex] == State::untouched;
      });
      if (next == neighbours(v).end()) return v;
      v = next->vertex;
    }
  }

  /// Hangs all that can reach order_[from] or a later one. Free arcs come first, whenever there is
  /// one, because each that is left out costs a pivot.
  void grow(std::size_t from) {
    for (std::size_t spread = from; from < order_.size(); ++from) {
      const Index v = order_[from];
      const auto spread_along_free_arcs = [&] {
        for (; spread < order_.size(); ++spread) {
          for (const Neighbour& other : neighbours(order_[spread])) {
            if (other.branch.down > 0) adopt(order_[spread], other);
          }
        }
      };
      for (const Neighbour& other : neighbours(v)) {
        spread_along_free_arcs();
        adopt(v, other);
      }
    }
  }

  void adopt(Index parent, const Neighbour& child) {
    if (child.branch.up == 0 || state_[child.vertex] == State::hung) return;
    tree_.hang(child.vertex, parent, child.branch, tree_.price(parent) + child.cost);
    state_[child.vertex] = State::hung;
    order_.push_back(child.vertex);
  }

  const Edges<Word>& edges_;
  const Pseudoflow<Word>& start_;
  SpanningTree<Word>& tree_;
  GrowingField<State> state_;
  /// The vertices hung so far, each after its parent.
  GrowingField<Index> order_;
  GrowingField<Index> tight_arcs_;
  GrowingField<Index> free_arcs_;
  GrowingField<Index> first_;
  Field<Neighbour> neighbours_;
};

}  // namespace pulsegraph::mincost::cpu::simplex
