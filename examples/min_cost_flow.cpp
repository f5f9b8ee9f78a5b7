// Ships from two plants to two shops at the least cost, and again after one road gets dearer.
#include <iostream>
#include <pulsegraph/min_cost_flow.hpp>

int main() {
  using pulsegraph::infinite;
  // Each arc has a tail, a head, a lower bound, an upper bound and a cost.
  pulsegraph::CostNetwork network{
      .vertices = 4,
      .supply = {30, 20, -25, -25},
      .arcs = {{0, 2, 0, infinite, 4}, {0, 3, 0, 10, 6}, {1, 2, 0, infinite, 5}, {1, 3, 0, 20, 3}}};
  const pulsegraph::MinCostSolution first = pulsegraph::min_cost_flow(network).solution;
  std::cout << "the best plan costs " << pulsegraph::to_string(first.value) << '\n';

  network.arcs[3].cost = 9;
  const pulsegraph::MinCostSolution second =
      pulsegraph::min_cost_flow(network, {.warm_start = &first}).solution;
  std::cout << "with the toll it costs " << pulsegraph::to_string(second.value) << '\n';
}
