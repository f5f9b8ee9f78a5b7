// Cheap paths from the vertices without excess to the deficits, by Dijkstra's algorithm. They only
// guide the first tree, so it does no harm that negative costs keep them from being the cheapest.
#pragma once

#include <algorithm>
#include <queue>
#include <utility>

#include "host/mincost/arcs_by_vertex.hpp"
#include "host/mincost/cpu/simplex/spanning_tree.hpp"

namespace pulsegraph::mincost::cpu::simplex {

/// Returns the first arc of each path, after that of the path from its head.
template <class Word>
GrowingField<Index> arcs_toward_deficits(const Problem<Word>& problem, const SumOf<Word>* excess) {
  using Sum = SumOf<Word>;
  if (std::find(excess, excess + problem.vertices, 0) == excess + problem.vertices) return {};

  struct Entering {
    Index tail;
    Index arc;
    Word cost;
  };
  const ArcsByVertex<Entering> entering(
      problem.vertices, problem.arcs,
      [&](const InputArc& arc) { return excess[arc.tail] == 0 ? arc.head : nowhere; },
      [&](Index a) {
        return Entering{problem.arcs[a].tail, a, static_cast<Word>(problem.arcs[a].cost)};
      });

  constexpr Sum settled = -no_edge<Sum>;
  const Field<Sum> distance(problem.vertices, no_edge<Sum>);
  const Field<Index> first_arc(problem.vertices);
  // Distances are negated, so that the nearest vertex is on top.
  using Reached = std::pair<Sum, Index>;
  std::priority_queue<Reached, GrowingField<Reached>> reached;
  const auto scan = [&](Index v, Sum its_distance) {
    for (const auto& [tail, arc, cost] : entering[v]) {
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
