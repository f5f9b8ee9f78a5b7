// Shallow networks without geometry, where nearly every step is a cache miss.
#include <cstddef>
#include <vector>

#include "host/generators/families.hpp"

namespace pulsegraph::generators {

FlowNetwork matching(Number side, Number degree, Random random) {
  Builder network(2 * side, Total{side} * (degree + 2));
  for (Number left = 0; left < side; ++left) {
    network.arc(network.source(), left, 1);
    for (Number arc = 0; arc < degree; ++arc) network.arc(left, side + random.below(side), 1);
  }
  for (Number right = side; right < 2 * side; ++right) network.arc(right, network.sink(), 1);
  return network.finish();
}

// Barabási and Albert's preferential attachment. A fifth of the vertices supply, and a fifth
// demand.
FlowNetwork power_law(Number vertices, Number links, Random random) {
  constexpr Amount widest_link = 100;
  Builder network(vertices, Total{vertices} * (2 * links + 1));
  // Each vertex is here once for each of its links, so a uniform draw follows the degrees.
  std::vector<Vertex> ends{0};
  for (Number v = 0; v < vertices; ++v) {
    const auto earlier_ends = static_cast<Number>(ends.size());
    for (Number link = 0; link < links && v > 0; ++link) {
      const Vertex other = ends[static_cast<std::size_t>(random.below(earlier_ends))];
      network.edge(v, other, random.between(1, widest_link));
      ends.insert(ends.end(), {other, static_cast<Vertex>(v)});
    }
    const Number role = random.below(5);
    const Amount amount = random.between(1, 2 * links * widest_link);
    if (role < 2) network.terminal_arc(v, role == 0 ? amount : -amount);
  }
  return network.finish();
}

}  // namespace pulsegraph::generators
