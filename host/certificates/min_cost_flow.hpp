// The part of the checker for minimum-cost flows that needs no prices.
#pragma once

#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::certificates {

/// Whether the flow keeps to all bounds and supplies. `network` is well formed.
Verdict check_feasible_flow(const CostNetwork& network, const MinCostSolution& solution,
                            const Notation& notation);

}  // namespace pulsegraph::certificates
