// The side problems that a minimum-cost flow problem can raise, each solved by another solve.
#pragma once

#include <cstddef>
#include <vector>

#include "host/mincost/engine.hpp"

namespace pulsegraph::mincost {

/// Any flow that meets the bounds and supplies, or the cut that forbids one. Terminals may send
/// each other any amount. Throws InputError if every such flow is too much for an Amount.
MinCostSolution find_feasible(CostEngine& engine, const CostNetwork& network);

/// When an optimal flow was too much for an Amount, another that suits `price` may be spread more
/// thinly. Throws InputError if there is none.
std::vector<Amount> find_flow_within_amounts(CostEngine& engine, const CostNetwork& network,
                                             Total flow_value, const std::vector<Total>& price);

/// The arcs of a cycle of infinite arcs whose cost is negative. There must be one.
std::vector<std::size_t> find_negative_cycle(CostEngine& engine, const CostNetwork& network);

/// The most that the source can send to the sink: as `flow_value` and `cut` if the status is
/// optimal, and otherwise with the whole proof that there is no such amount.
MinCostSolution find_flow_value(CostEngine& engine, const CostNetwork& network, Terminals terminals,
                                const MinCostOptions& options);

}  // namespace pulsegraph::mincost
