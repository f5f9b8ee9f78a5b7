// A depth-first search along the flow. When it closes a cycle, it takes as much off that as it can,
// and goes back to the first arc that this empties.
#include "host/exact/maxflow/cancel_cycles.hpp"

#include <algorithm>
#include <cstdint>

#include "host/structures/adjacency.hpp"

namespace pulsegraph::exact {

void cancel_cycles(const Network& network, Flow& flow) {
  const std::vector<std::uint32_t> used(flow.listed().begin(), flow.listed().end());
  const Adjacency adjacency(network.vertices, used.size(),
                            [&](std::size_t item) { return network.arcs[used[item]].tail; });
  constexpr std::size_t off_path = ~std::size_t{0};
  std::vector<std::size_t> place(network.vertices, off_path);
  std::vector<std::uint32_t> arcs_done(network.vertices);
  std::vector<std::uint32_t> path;
  const auto is_done = [&](Vertex v) { return arcs_done[v] == adjacency.leaving(v).size(); };
  const auto cancel_from = [&](std::size_t first) {
    const auto cycle = std::span(path).subspan(first);
    const auto emptied =
        std::ranges::min_element(cycle, {}, [&](std::size_t a) { return flow[a]; });
    const Dyadic amount = flow[*emptied];
    for (const std::uint32_t a : cycle) flow.set(a, flow[a] - amount);
    const Vertex last = network.arcs[*emptied].tail;
    for (auto a = emptied + 1; a != cycle.end(); ++a) place[network.arcs[*a].tail] = off_path;
    path.resize(place[last]);
    return last;
  };

  for (Vertex start = 0; start < network.vertices; ++start) {
    for (Vertex v = start; !is_done(start);) {
      if (is_done(v)) {
        v = network.arcs[path.back()].tail;
        path.pop_back();
        continue;
      }
      place[v] = path.size();
      const std::uint32_t a = used[adjacency.leaving(v)[arcs_done[v]]];
      const Vertex head = network.arcs[a].head;
      if (flow[a].is_zero() || is_done(head)) {
        ++arcs_done[v];
        continue;
      }
      path.push_back(a);
      v = place[head] == off_path ? head : cancel_from(place[head]);
    }
  }
}

}  // namespace pulsegraph::exact
