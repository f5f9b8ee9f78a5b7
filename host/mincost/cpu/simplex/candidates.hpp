// The choice of the edge that enters the tree.
//
// Few arcs matter, so pivots choose among candidates: the most negative edge in the next block of
// them (Grigoriadis, 1986). When none is negative, a sweep over all arcs adds the best at each
// vertex. The rest stay fixed at their bounds, and cost nothing between sweeps. Where that does not
// work out, all arcs become candidates.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "host/mincost/cpu/simplex/edges.hpp"
#include "host/mincost/cpu/simplex/stacks.hpp"

namespace pulsegraph::mincost::cpu::simplex {

template <class Word>
class Candidates {
  using Sum = SumOf<Word>;
  using Price = SpanningTree<Word>::Price;

 public:
  /// An arc outside the tree, in the direction in which its flow can change.
  struct Candidate {
    Index tail;
    Index head;
    Word cost;
  };

  Candidates(const Edges<Word>& edges, const SpanningTree<Word>& tree, Counters& counters)
      : edges_(edges),
        tree_(tree),
        counters_(counters),
        list_(edges.arc_count()),
        edge_(edges.arc_count()),
        is_known_(edges.arc_count()),
        classes_(std::bit_floor(std::clamp<Index>(
            edges.arc_count() / tree.root() / degree_per_class, 1, most_classes))) {
    for (Index v = 0; v < tree.root(); ++v) {
      if (const EdgeId edge = tree.branch(v).edge; edge != artificial) is_known_[edge / 2] = true;
    }
  }

  const Candidate& operator[](Index slot) const { return list_[slot]; }
  EdgeId edge(Index slot) const { return edge_[slot]; }
  Sum reduced_cost(Index slot) const { return reduced_cost(list_[slot], tree_.prices()); }
  Index size() const { return size_; }

  /// Whether the arc is in the tree or among the candidates.
  bool is_known(Index arc) const { return is_known_[arc]; }

  Index add(EdgeId edge) {
    is_known_[edge / 2] = true;
    replace(size_, edge);
    return size_++;
  }

  /// An artificial edge never comes back, and leaves a slot whose reduced cost is always 0.
  void replace(Index slot, EdgeId edge) {
    edge_[slot] = edge;
    list_[slot] = edge == artificial
                      ? Candidate{0, 0, 0}
                      : Candidate{tree_.number(edges_.tail(edge)), tree_.number(edges_.head(edge)),
                                  edges_.cost(edge)};
  }

  /// For a cold start, in place of any other way to add candidates.
  void add_stacks() {
    Stacks& stacks = stacks_.emplace(tree_.root(), edges_.problem.arcs);
    size_ = stacks.slots();
    stacks.for_each_offer([this](const Stacks::Offer& offer) { take(offer); });
    for (Index v = 0; v < tree_.root(); ++v) {
      if (const EdgeId edge = tree_.branch(v).edge; edge != artificial)
        take(stacks.enter_tree(edge));
    }
    counters_.other_work += work_to_stack_an_arc * edges_.arc_count();
    has_all_ = true;
  }

  bool has_stacks() const { return stacks_.has_value(); }

  /// The slot's edge has entered the tree, and the edge `full` has left it.
  void exchange(Index slot, EdgeId full) {
    if (!stacks_) return replace(slot, full == artificial ? artificial : opposite(full));
    Stacks& stacks = *stacks_;
    take(stacks.enter_tree(edge_[slot]));
    if (full != artificial) take(stacks.leave_tree(full));
  }

  /// An arc is full if it is a candidate in the backward direction, and otherwise empty.
  void store_flow() const {
    if (stacks_)
      stacks_->for_each_full_arc([this](Index arc) { edges_.store(edges_.at_bound(2 * arc + 1)); });
    for (const EdgeId edge : edge_.span().first(size_)) {
      if (edge == artificial) continue;
      if (edge % 2 == 1 || edges_.flow[edge / 2] > 0) edges_.store(edges_.at_bound(edge));
    }
  }

  void renumber(std::span<const Index> renumbered) {
    for (Candidate& edge : list_.span().first(size_))
      edge = {renumbered[edge.tail], renumbered[edge.head], edge.cost};
    counters_.other_work += size_;
  }

  /// Adds the arcs in strides, so that a block holds arcs from all over the graph.
  void add_all() {
    const Index stride =
        std::max<Index>(edges_.arc_count() / edges_.problem.vertices, least_stride);
    for (Index first = 0; first < stride; ++first) {
      for (Index a = first; a < edges_.arc_count(); a += stride) {
        if (!is_known(a) && edges_.arc(2 * a).is_open()) add(movable_edge(a));
      }
    }
    counters_.other_work += work_to_add_an_arc * edges_.arc_count();
    has_all_ = true;
  }

  /// The slot of a negative edge, or `nowhere` if no candidate is one. A long search for a good
  /// edge pays only if pivots are dear, so it takes the steps that one has lately needed.
  Index find_negative(Count pivot_steps) {
    const Price* const price = tree_.prices();
    const auto longest_block = static_cast<Count>(std::sqrt(size_) * block_factor);
    const auto block = static_cast<Index>(
        std::max(std::min(longest_block, scans_per_pivot_step * pivot_steps), least_block));
    Sum lowest = 0;
    Index found = nowhere;
    for (Index seen = 0; seen < size_ && found == nowhere;) {
      const Index end = std::min(next_ + block, size_);
      for (Index slot = next_; slot < end; ++slot) {
        if (const Sum cost = reduced_cost(list_[slot], price); cost < lowest) {
          lowest = cost;
          found = slot;
        }
      }
      seen += end - next_;
      counters_.edge_scans += end - next_;
      next_ = end == size_ ? 0 : end;
    }
    return found;
  }

  /// False if no other arc is negative. The best at a vertex is added even if it is not, since it
  /// may soon be.
  bool sweep() {
    if (has_all_) return false;
    if (sweeps_are_futile()) {
      add_all();
      return true;
    }
    const Field<Best> best = find_best();
    if (std::ranges::none_of(best.span(), [](Best each) { return each.reduced_cost < 0; }))
      return false;
    for (const Best each : best.span()) {
      if (each.arc != nowhere && !is_known(each.arc)) add(movable_edge(each.arc));
    }
    return true;
  }

 private:
  /// There is one class for each this many arcs per vertex, up to `most_classes`.
  static constexpr Index degree_per_class = 32;
  static constexpr Index most_classes = 4;
  /// Even in a very sparse graph, add_all() keeps neighbouring arcs apart.
  static constexpr Index least_stride = 3;
  /// A block holds up to `block_factor` times the square root of the candidates.
  static constexpr double block_factor = 0.5;
  static constexpr Count least_block = 10;
  static constexpr Count scans_per_pivot_step = 16;
  static constexpr Count work_to_stack_an_arc = 40;
  static constexpr Count work_to_add_an_arc = 16;

  struct Best {
    Sum reduced_cost;
    /// Ties go by lot, or every vertex would choose the same neighbours.
    Index lot;
    Index arc;

    bool operator<(const Best& other) const {
      return reduced_cost < other.reduced_cost ||
             (reduced_cost == other.reduced_cost && lot < other.lot);
    }
  };

  /// Whether the pivots between sweeps are not dying down, as when many arcs must fill, or when the
  /// best arcs of all vertices lead to the same few.
  bool sweeps_are_futile() {
    // The first sweeps only bring the prices near.
    constexpr Index first_sweeps = 3;
    constexpr Index most_sweeps = 16;
    const Count pivots = counters_.pivots - std::exchange(pivots_at_sweep_, counters_.pivots);
    const Count pivots_before = std::exchange(pivots_after_sweep_, pivots);
    const bool are_still_many = pivots > tree_.root() && 4 * pivots > 3 * pivots_before;
    return ++sweeps_ > (are_still_many ? first_sweeps : most_sweeps);
  }

  /// The best unknown arc out of each vertex and into it, in each class.
  Field<Best> find_best() const {
    Field<Best> best(2 * std::size_t{tree_.root()} * classes_,
                     {SpanningTree<Sum>::unlimited, 0, nowhere});
    const Field<Price> price(tree_.root());
    for (Index v = 0; v < tree_.root(); ++v) price[v] = tree_.prices()[tree_.number(v)];
    for (Index a = 0; a < edges_.arc_count(); ++a) {
      const InputArc& arc = edges_.arc(2 * a);
      const Sum along =
          reduced_cost({arc.tail, arc.head, static_cast<Word>(arc.cost)}, price.data());
      // Multiples of two odd numbers, which scatter the arcs in two unrelated ways.
      const auto its_class = static_cast<Index>(Count{Index{a * 0x9E37'79B9U}} * classes_ >> 32U);
      const Best offer{edges_.flow[a] > 0 ? -along : along, a * 0x85EB'CA6BU, a};
      Best& leaving = best[2 * std::size_t{arc.tail} * classes_ + its_class];
      Best& entering = best[(2 * std::size_t{arc.head} + 1) * classes_ + its_class];
      if (offer.reduced_cost > std::max(leaving.reduced_cost, entering.reduced_cost)) continue;
      if (is_known(a) || !arc.is_open()) continue;
      if (offer < leaving) leaving = offer;
      if (offer < entering) entering = offer;
    }
    counters_.edge_scans += edges_.arc_count();
    counters_.other_work += 2 * (edges_.arc_count() + best.size());
    return best;
  }

  void take(const Stacks::Offer& offer) {
    for (Index nth = 0; nth < offer.slots; ++nth) replace(offer.slot + nth, offer.edges[nth]);
  }

  EdgeId movable_edge(Index arc) const { return 2 * arc + (edges_.flow[arc] > 0 ? 1 : 0); }

  static Sum reduced_cost(const Candidate& edge, const Price* price) {
    return edge.cost + static_cast<Sum>(price[edge.head] - price[edge.tail]);
  }

  const Edges<Word>& edges_;
  const SpanningTree<Word>& tree_;
  Counters& counters_;
  Field<Candidate> list_;
  Field<EdgeId> edge_;
  Index size_ = 0;
  /// Where the next block starts.
  Index next_ = 0;
  std::vector<bool> is_known_;
  /// A sweep finds the best arc into each vertex and the best out of it. Where arcs are many, it
  /// does so for each of several classes of arcs, which makes for fewer sweeps.
  Index classes_;
  Index sweeps_ = 0;
  Count pivots_at_sweep_ = 0;
  Count pivots_after_sweep_ = 0;
  bool has_all_ = false;
  std::optional<Stacks> stacks_;
};

}  // namespace pulsegraph::mincost::cpu::simplex
