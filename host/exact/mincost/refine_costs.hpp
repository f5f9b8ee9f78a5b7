// The cheapest flow for whole amounts and exact costs.
#pragma once

#include <vector>

#include "host/exact/rounds.hpp"

namespace pulsegraph::exact {

/// `network` holds the amounts, and its costs are overwritten. `price` may be any prices to begin
/// with, and ends as the proof of an optimal flow. The solution has only a flow, a cut or, if it is
/// unbounded, a cycle. `warm_flow` may be empty, and `warm_price` goes with it.
MinCostSolution refine_costs(CostNetwork& network, const Column& cost, std::vector<Dyadic>& price,
                             std::vector<Amount> warm_flow, const Column& warm_price,
                             Rounds& rounds);

}  // namespace pulsegraph::exact
