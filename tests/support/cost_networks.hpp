// Minimum-cost flow problems to test on, and a slow but plain way to know their answers.
#pragma once

#include <cstdint>
#include <vector>

#include "host/generators/catalog.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::testing {

using generators::generate_costs;

struct Magnitudes {
  Amount amount;
  Amount cost;
};

/// Up to `most` vertices, with loops, parallel arcs, negative bounds and negative costs. Most are
/// feasible. The seed decides whether there are infinite arcs, and whether supplies are upset.
CostNetwork random_cost_network(std::uint64_t seed, Vertex most, Magnitudes largest);

/// The seed picks among magnitudes that need 32, 64 and 128 bits.
CostNetwork cost_network_of_any_width(std::uint64_t seed, Vertex most);

/// Up to 30 a side, with 1 to 6 arcs for each and costs of any width. Many are infeasible.
CostNetwork random_assignment(std::uint64_t seed);

/// One vertex supplies and one demands, through `spokes` others that also form a chain.
CostNetwork cost_hubs(std::uint64_t seed, Vertex spokes);

/// A member of each family, with about 100 * scale^2 vertices.
std::vector<generators::Recipe> small_cost_families(std::int64_t scale);

struct BestFlow {
  bool feasible = false;
  Total flow_value = 0;
  Total cost = 0;
};

/// Tries every flow. All bounds are finite.
BestFlow try_every_flow(const CostNetwork& network);

}  // namespace pulsegraph::testing
