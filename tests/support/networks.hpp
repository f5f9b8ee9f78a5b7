// Networks to test on, and slow but plain ways to know their answers.
#pragma once

#include <cstdint>
#include <vector>

#include "host/generators/catalog.hpp"
#include "kernels/maxflow/problem.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::testing {

using generators::generate;
using sim::Random;

/// Up to `most` vertices, with loops, parallel and opposite arcs, and arcs at the wrong end of a
/// terminal. Capacities are below `bound`.
FlowNetwork random_network(std::uint64_t seed, Vertex most, Amount bound);

/// At most 9 vertices. The seed picks among capacities that need 32, 64 and 128 bits, and infinity.
FlowNetwork tiny_network(std::uint64_t seed);

/// Three hubs that between them touch every one of `spokes` vertices, some of them twice.
FlowNetwork hub_network(std::uint64_t seed, Vertex spokes);

/// A member of each family, with about 100 * scale^2 vertices.
std::vector<generators::Recipe> small_families(std::int64_t scale);

/// For capacities that are finite and add up to less than 2^62.
kernels::maxflow::Problem<std::uint64_t> as_problem(const FlowNetwork& network);

struct BruteForce {
  bool bounded = false;
  Total value = 0;
  std::vector<Vertex> smallest_side;
  std::vector<Vertex> largest_side;
};

/// Tries every cut.
BruteForce brute_force(const FlowNetwork& network);

/// Whether the flow has no cycle, and none of it enters the source or leaves the sink.
bool is_tidy(const FlowNetwork& network, const std::vector<Amount>& flow);

}  // namespace pulsegraph::testing
