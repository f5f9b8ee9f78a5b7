// Rounds the costs for the first solve. Any rounding would lead to the same optimum, and a good one
// leaves nothing to do after it.
#pragma once

#include <cstdint>
#include <vector>

#include "host/exact/mincost/reduced_costs.hpp"

namespace pulsegraph::exact {

/// How many bits may span the costs of a round.
int cost_bits(Vertex vertices);

struct CostStep {
  Dyadic step;
  /// The most that rounding changes a cost by, unless that is lowered.
  Dyadic error;
  /// Costs of more steps are lowered to this.
  Amount limit;
};

CostStep first_cost_step(const ReducedCosts& reduced, Vertex vertices);

/// Gives the arcs their reduced costs in steps, and returns those whose costs it had to lower. No
/// infinite arc gets a negative cost unless it had one. `warm_price` is in steps, and may be empty.
std::vector<std::uint32_t> round_costs(const ReducedCosts& reduced, const CostStep& first,
                                       const std::vector<Total>& warm_price,
                                       std::vector<CostArc>& arcs);

}  // namespace pulsegraph::exact
