// Builds a small network in memory, and prints its maximum flow and the arcs that limit it.
#include <algorithm>
#include <iostream>
#include <pulsegraph/max_flow.hpp>

int main() {
  const pulsegraph::FlowNetwork network{
      .vertices = 4,
      .source = 0,
      .sink = 3,
      .arcs = {{0, 1, 4}, {0, 2, 2}, {1, 2, 1}, {1, 3, 2}, {2, 3, pulsegraph::infinite}}};
  const pulsegraph::MaxFlowSolution solution = pulsegraph::max_flow(network).solution;
  std::cout << pulsegraph::to_string(solution.value) << " units can flow\n";

  const auto inside = [&](pulsegraph::Vertex v) {
    return std::binary_search(solution.source_side.begin(), solution.source_side.end(), v);
  };
  for (const pulsegraph::Arc& arc : network.arcs) {
    if (inside(arc.tail) && !inside(arc.head))
      std::cout << arc.tail << " -> " << arc.head << " is full\n";
  }
}
