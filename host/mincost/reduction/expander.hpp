// Follows the trail back, from a flow and prices in the core to those of the whole network.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "host/mincost/reduction/trail.hpp"

namespace pulsegraph::mincost::reduction {

template <class Number>
class Expander {
 public:
  Expander(const Problem<Number>& problem, const Trail<Number>& trail, const Core<Number>& core,
           const MinCostSolution& in_core)
      : flow(problem.arcs.size(), 0),
        price(problem.vertices),
        problem_(problem),
        trail_(trail),
        bundle_flow_(trail.took_part.size()) {
    take_from(core, in_core);
    for (std::size_t at = trail.undo.size(); at-- > 0;) undo(trail.plan.steps[at], trail.undo[at]);
    for (Index bundle = 0; bundle < trail.took_part.size(); ++bundle) {
      if (trail.took_part[bundle]) spread(bundle);
    }
  }

  /// Each arc's flow above its lower bound.
  Field<Number> flow;
  std::vector<Total> price;

 private:
  void take_from(const Core<Number>& core, const MinCostSolution& in_core) {
    for (std::size_t v = 0; v < core.vertices.size(); ++v)
      price[core.vertices[v]] = in_core.price[v];
    std::size_t next = 0;
    for (Index a = 0; a < problem_.arcs.size(); ++a) {
      if (problem_.arcs[a].is_open() && !trail_.arc_took_part[a]) flow[a] = in_core.flow[next++];
    }
    for (const auto& bundle : core.bundles) {
      Number& sum = bundle_flow_[bundle.number] = bundle.first_flow;
      for (const std::size_t end = next + bundle.arcs; next < end; ++next) {
        const CostArc& arc = core.network.arcs[next];
        sum += directed(in_core.flow[next], arc.tail, arc.head);
      }
    }
  }

  void undo(const Elimination::Step& step, const Undo<Number>& how) {
    if (step.absorbed == nowhere) {
      bundle_flow_[step.kept] = directed(how.excess, how.tail, how.head);
      price[how.tail] = price[how.head] + how.share.base;
      return;
    }
    const Number whole = directed(bundle_flow_[step.kept], how.tail, how.head);
    Number& larger = bundle_flow_[how.kept_was_larger ? step.kept : step.absorbed];
    Number& smaller = bundle_flow_[how.kept_was_larger ? step.absorbed : step.kept];
    const Index v = step.vertex;
    if (v == nowhere) {
      const auto part = static_cast<Number>(trail_.shares.part_of(whole, how.share));
      smaller = directed(part, how.tail, how.head);
      larger = directed(whole - part, how.tail, how.head);
      return;
    }
    const Total tension = trail_.shares.part_of(price[how.tail] - price[how.head], how.share);
    if (how.larger_came_first) {
      larger = directed(whole, how.tail, v);
      smaller = directed(whole + how.excess, v, how.head);
      price[v] = price[how.head] + tension;
    } else {
      smaller = directed(whole - how.excess, how.tail, v);
      larger = directed(whole, v, how.head);
      price[v] = price[how.tail] - tension;
    }
  }

  /// Fills the segments in order, from where every arc against the bundle is full.
  void spread(Index bundle) {
    const Elimination& plan = trail_.plan;
    Number left = bundle_flow_[bundle];
    for (Index a = plan.first_arc[bundle]; a != nowhere; a = plan.next_arc[a]) {
      const InputArc& arc = problem_.arcs[a];
      left += arc.tail < arc.head ? 0 : capacity(arc, problem_.ceiling);
    }
    for (Index a = plan.first_arc[bundle]; a != nowhere; a = plan.next_arc[a]) {
      const InputArc& arc = problem_.arcs[a];
      const Number width = capacity(arc, problem_.ceiling);
      const Number filled = std::min(left, width);
      left -= filled;
      flow[a] = arc.tail < arc.head ? filled : width - filled;
    }
  }

  const Problem<Number>& problem_;
  const Trail<Number>& trail_;
  Field<Number> bundle_flow_;
};

}  // namespace pulsegraph::mincost::reduction
