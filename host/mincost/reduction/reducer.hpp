// Carries out the steps of an elimination on the costs and capacities, and builds the core.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "host/mincost/reduction/trail.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::mincost::reduction {

template <class Number>
class Reducer {
 public:
  Reducer(const Problem<Number>& problem, Field<Number> excess, Trail<Number>& trail)
      : problem_(problem),
        excess_(std::move(excess)),
        trail_(trail),
        convex_(trail.shares),
        joined_(trail.plan.first_arc.size()),
        is_held_(trail.plan.first_arc.size()) {}

  sim::Count work() const { return convex_.steps() + trail_.undo.size(); }

  /// False if the problem is infeasible.
  bool reduce(run::Poll poll) {
    trail_.undo.reserve(trail_.plan.steps.size());
    const std::span<const Elimination::Step> steps = trail_.plan.steps;
    for (std::size_t at = 0; at < steps.size(); ++at) {
      poll(work());
      if (at + 3 * lookahead < steps.size())
        prepare(steps[at + lookahead], steps[at + 2 * lookahead], steps[at + 3 * lookahead]);
      if (!(steps[at].absorbed == nowhere ? settle_leaf(steps[at]) : join(steps[at]))) return false;
    }
    return true;
  }

  /// Returns nothing if a number does not fit.
  std::optional<Core<Number>> core() && {
    Core<Number> core;
    std::vector<CostArc>& arcs = core.network.arcs;
    arcs.reserve(problem_.arcs.size());
    for (Index a = 0; a < problem_.arcs.size(); ++a) {
      const InputArc& arc = problem_.arcs[a];
      if (!arc.is_open() || trail_.arc_took_part[a]) continue;
      arcs.push_back({arc.tail, arc.head, 0, narrow(capacity(arc, problem_.ceiling)), arc.cost});
    }
    for (Index bundle = 0; bundle < is_held_.size(); ++bundle) {
      if (is_held_[bundle]) add_segments(bundle, core);
    }
    number_vertices(core);
    if (!fits_) return std::nullopt;
    return core;
  }

 private:
  struct Joined {
    Index tail;
    Index head;
    /// The arcs that went into it.
    Index weight;
    HeldCost<Number> cost;
  };

  struct SortedArc {
    Amount cost;
    std::int32_t arcs;
    Index arc;

    friend auto operator<=>(const SortedArc&, const SortedArc&) = default;
  };

  /// The steps between one stage of prefetching and the next.
  static constexpr std::size_t lookahead = 4;

  /// Prefetches for three later steps, each one stage further than the one after it.
  void prepare(Elimination::Step near, Elimination::Step middle, Elimination::Step far) const {
    const Elimination& plan = trail_.plan;
    for (const auto bundle : {&Elimination::Step::kept, &Elimination::Step::absorbed}) {
      if (far.*bundle != nowhere) {
        sim::prefetch(plan.first_arc[far.*bundle]);
        sim::prefetch(joined_[far.*bundle]);
      }
      if (middle.*bundle != nowhere) {
        sim::prefetch(problem_.arcs[plan.first_arc[middle.*bundle]]);
        sim::prefetch(plan.next_arc[plan.first_arc[middle.*bundle]]);
      }
      if (near.*bundle == nowhere) continue;
      const Index first = plan.first_arc[near.*bundle];
      sim::prefetch(excess_[problem_.arcs[first].tail]);
      sim::prefetch(excess_[problem_.arcs[first].head]);
      if (plan.next_arc[first] != nowhere) sim::prefetch(problem_.arcs[plan.next_arc[first]]);
    }
  }

  Amount narrow(Number number) {
    fits_ = fits_ && number >= -largest_amount && number <= largest_amount;
    return fits_ ? static_cast<Amount>(number) : 0;
  }

  /// Gives a bundle its ends and weight when it first takes part.
  Joined& enter(Index bundle) {
    if (trail_.took_part[bundle]) return joined_[bundle];
    trail_.took_part[bundle] = true;
    const Index first = trail_.plan.first_arc[bundle];
    const auto [tail, head] = std::minmax(problem_.arcs[first].tail, problem_.arcs[first].head);
    Index weight = 0;
    for (Index a = first; a != nowhere; a = trail_.plan.next_arc[a], ++weight)
      trail_.arc_took_part[a] = true;
    return joined_[bundle] = {tail, head, weight, {}};
  }

  /// Also leaves the bundle's list of arcs in the order of their segments.
  void list_arcs(Index bundle) {
    sorted_.clear();
    sorted_.reserve(joined_[bundle].weight);
    for (Index a = trail_.plan.first_arc[bundle]; a != nowhere; a = trail_.plan.next_arc[a]) {
      const InputArc& arc = problem_.arcs[a];
      sorted_.push_back(
          {directed(arc.cost, arc.tail, arc.head), directed(1, arc.tail, arc.head), a});
    }
    std::ranges::sort(sorted_);
    listed_.least = 0;
    listed_.segments.clear();
    listed_.segments.reserve(sorted_.size());
    Index* link = &trail_.plan.first_arc[bundle];
    for (const auto& [cost, arcs, arc] : sorted_) {
      const Number width = capacity(problem_.arcs[arc], problem_.ceiling);
      listed_.segments.push_back({{cost, arcs}, width});
      listed_.least -= arcs < 0 ? width : 0;
      *std::exchange(link, &trail_.plan.next_arc[arc]) = arc;
    }
    *link = nowhere;
  }

  /// Uses the bundle up, and leaves in `listed_` the cost of its flow from `tail`.
  void list(Index bundle, Index tail) {
    const Joined& joined = enter(bundle);
    if (is_held_[bundle]) {
      convex_.list(joined.cost, listed_);
    } else {
      list_arcs(bundle);
    }
    is_held_[bundle] = false;
    if (joined.tail != tail) listed_.reverse();
  }

  Index far_end(Index bundle, Index v) {
    const Joined& joined = enter(bundle);
    return joined.tail == v ? joined.head : joined.tail;
  }

  bool settle_leaf(const Elimination::Step& step) {
    const Index neighbour = far_end(step.kept, step.vertex);
    const Number excess = std::exchange(excess_[step.vertex], 0);
    excess_[neighbour] += excess;
    list(step.kept, step.vertex);
    trail_.undo.push_back({.tail = step.vertex,
                           .head = neighbour,
                           .excess = excess,
                           .share = {.base = listed_.tension_at(excess)}});
    return listed_.least <= excess && excess <= listed_.most();
  }

  bool join(const Elimination::Step& step) {
    const bool kept_is_larger = enter(step.kept).weight >= enter(step.absorbed).weight;
    const Index larger = kept_is_larger ? step.kept : step.absorbed;
    const Index smaller = kept_is_larger ? step.absorbed : step.kept;
    Joined whole = joined_[larger];
    whole.weight += joined_[smaller].weight;
    if (!is_held_[larger]) {
      list_arcs(larger);
      whole.cost = convex_.hold(listed_);
    }
    Undo<Number> undo{.tail = whole.tail, .head = whole.head, .kept_was_larger = kept_is_larger};
    if (step.vertex == nowhere) {
      list(smaller, whole.tail);
      undo.share = convex_.join_in_parallel(whole.cost, listed_);
    } else if (!join_in_series(step.vertex, smaller, whole, undo)) {
      return false;
    }
    trail_.undo.push_back(undo);
    joined_[step.kept] = whole;
    is_held_[step.absorbed] = false;
    is_held_[step.kept] = true;
    return true;
  }

  /// The whole has the flow of the larger part, so v's excess moves to the smaller one's far end.
  bool join_in_series(Index v, Index smaller, Joined& whole, Undo<Number>& undo) {
    const Index far = far_end(smaller, v);
    undo.larger_came_first = whole.head == v;
    undo.excess = std::exchange(excess_[v], 0);
    excess_[far] += undo.excess;
    list(smaller, undo.larger_came_first ? v : far);
    listed_.least += undo.larger_came_first ? -undo.excess : undo.excess;
    (undo.larger_came_first ? whole.head : whole.tail) = far;
    undo.tail = whole.tail;
    undo.head = whole.head;
    const std::optional<Share<Number>> share = convex_.join_in_series(whole.cost, listed_);
    if (share) undo.share = *share;
    return share.has_value();
  }

  /// The bundle starts with the flow nearest to 0, and gets an arc for each slope on either side.
  void add_segments(Index bundle, Core<Number>& core) {
    const Index tail = joined_[bundle].tail;
    const Index head = joined_[bundle].head;
    list(bundle, tail);
    const Number start = std::clamp<Number>(0, listed_.least, listed_.most());
    excess_[tail] -= start;
    excess_[head] += start;
    listed_.least -= start;
    const Index along = add_rising_segments(tail, head, core.network.arcs);
    listed_.reverse();
    const Index against = add_rising_segments(head, tail, core.network.arcs);
    core.bundles.push_back({bundle, along + against, directed(start, tail, head)});
  }

  /// Returns the number of arcs that it has added.
  Index add_rising_segments(Index from, Index to, std::vector<CostArc>& arcs) {
    Index added = 0;
    listed_.for_each_between(0, listed_.most(), [&](const Segment<Number>& segment) {
      const Amount cost = narrow(segment.slope.cost);
      const Amount width = narrow(segment.width);
      if (added > 0 && arcs.back().cost == cost && width <= largest_amount - arcs.back().upper) {
        arcs.back().upper += width;
        return;
      }
      arcs.push_back({from, to, 0, width, cost});
      ++added;
    });
    return added;
  }

  /// A vertex without arcs stays if it has an excess, which makes the core infeasible.
  void number_vertices(Core<Number>& core) {
    GrowingField<Index> number(problem_.vertices, nowhere);
    for (const CostArc& arc : core.network.arcs) number[arc.tail] = number[arc.head] = 0;
    for (Index v = 0; v < problem_.vertices; ++v) {
      if (number[v] == nowhere && excess_[v] == 0) continue;
      number[v] = core.network.vertices++;
      core.vertices.push_back(v);
      core.network.supply.push_back(narrow(excess_[v]));
    }
    for (CostArc& arc : core.network.arcs) {
      arc.tail = number[arc.tail];
      arc.head = number[arc.head];
    }
  }

  const Problem<Number>& problem_;
  Field<Number> excess_;
  Trail<Number>& trail_;
  ConvexArcs<Number> convex_;
  Field<Joined> joined_;
  /// Whether a bundle's cost is in `convex_`, and no longer that of its own arcs.
  std::vector<bool> is_held_;
  ListedCost<Number> listed_;
  GrowingField<SortedArc> sorted_;
  bool fits_ = true;
};

}  // namespace pulsegraph::mincost::reduction
