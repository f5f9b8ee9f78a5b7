// Cheap paths from the vertices without excess to the deficits, by Dijkstra's algorithm. They only
// guide the first tree, so it does no harm that negative costs keep them from being the cheapest.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <queue>
#include <utility>

#include "host/mincost/cpu/simplex/spanning_tree.hpp"

namespace pulsegraph::mincost::cpu::simplex {

/// Returns the first arc of each path, after that of the path from its head.
template <class Word>
GrowingField<Index> arcs_toward_deficits(const Problem<Word>& problem, const SumOf<Word>* excess) {
  using Sum = SumOf<Word>;
  if (std::find(excess, excess + problem.vertices, 0) == excess + problem.vertices) return {};

  const auto is_of_use = [&](const InputArc& arc) {
    return arc.is_open() && excess[arc.tail] == 0;
  };
  GrowingField<Index> first(std::size_t{problem.vertices} + 2);
  for (const InputArc& arc : problem.arcs) first[arc.head + 2] += is_of_use(arc) ? 1U : 0U;
  std::partial_sum(first.begin(), first.end(), first.begin());
  struct Entering {
    Index tail;
    Index arc;
    Word cost;
  };
  const Field<Entering> entering(first.back());
  for (Index a = 0; a < problem.arcs.size(); ++a) {
    const InputArc& arc = problem.arcs[a];
    if (is_of_use(arc))
      entering[first[arc.head + 1]++] = {arc.tail, a, static_cast<Word>(arc.cost)};
  }

  constexpr Sum settled = -no_edge<Sum>;
  const Field<Sum> distance(problem.vertices, no_edge<Sum>);
  const Field<Index> first_arc(problem.vertices);
  // Distances are negated, so that the nearest vertex is on top.
  using Reached = std::pair<Sum, Index>;
  std::priority_queue<Reached, GrowingField<Reached>> reached;
  const auto scan = [&](Index v, Sum its_distance) {
    for (const auto& [tail, arc, cost] :
         entering.span().subspan(first[v], first[v + 1] - first[v])) {
      if (its_distance + cost >= distance[tail]) continue;
      distance[tail] = its_distance + cost;
      first_arc[tail] = arc;
      reached.emplace(-distance[tail], tail);
    }
  };
  for (Index v = 0; v < problem.vertices; ++v) {
    if (excess[v] < 0) scan(v, 0);
  }
  GrowingField<Index> found;
  while (!reached.empty()) {
    const Index v = reached.top().second;
    reached.pop();
    if (distance[v] == settled) continue;
    found.push_back(first_arc[v]);
    scan(v, std::exchange(distance[v], settled));
  }
  return found;
}

}  // namespace pulsegraph::mincost::cpu::simplex
