// Solves flow problems exactly, whatever the size of their numbers.
//
// The solvers take 64-bit integers. So a problem is rounded to a step that suits them, and what the
// answer still lacks is a smaller problem, which is rounded to a finer step. Most problems need one
// such round. This is iterative refinement (Gleixner, Steffy and Wolter, 2016), in the manner of
// the scaling algorithms of Edmonds and Karp (1972) and of Goldberg and Tarjan (1990).
#pragma once

#include "host/numbers/exact_network.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::exact {

/// These throw as the integer solvers do. The networks are well formed. A maximum flow of floats
/// has its exact value and cut, but its flows balance only to within their noise.
Result max_flow(const Network& network, const MaxFlowOptions& options);
Result min_cost_flow(const Network& network, const MinCostOptions& options,
                     const std::optional<WarmStart>& warm_start = {});

}  // namespace pulsegraph::exact
