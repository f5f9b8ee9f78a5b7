// Exact reductions of a minimum-cost flow problem: leaves, chains and parallel arcs, for as long as
// one gives rise to another. They take O(m log² m) time at worst, and are undone for the flow and
// its prices. What they leave is the core, which is empty for a series-parallel network.
#pragma once

#include <functional>
#include <optional>

#include "host/mincost/bounds.hpp"
#include "kernels/hooks.hpp"

namespace pulsegraph::mincost {

/// It returns the status `optimal` with flows and prices, or `infeasible`.
using CoreSolver = std::function<MinCostSolution(const CostNetwork& core, const kernels::Hooks&)>;

/// Solves the problem with its capacities lowered to the ceiling, and adds to the counters. An
/// infeasible one gets no proof. Returns nothing if the network would hardly shrink, or if the
/// core's amounts do not fit in 64 bits.
std::optional<MinCostSolution> solve_by_reduction(const CostBounds& bounds,
                                                  const CoreSolver& solve_core,
                                                  const kernels::Hooks& hooks, Report& report);

}  // namespace pulsegraph::mincost
