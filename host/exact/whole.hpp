// Networks of 64-bit integers, which the solvers take as they are.
#pragma once

#include <optional>

#include "host/exact/solve.hpp"

namespace pulsegraph::exact {

bool is_whole(const Network& network);

Result whole_max_flow(const Network& network, const MaxFlowOptions& options);
Result whole_min_cost_flow(const Network& network, const MinCostOptions& options,
                           const std::optional<WarmStart>& warm_start);

/// Whether an optimal flow is so far above all that is asked for, that a cycle may have filled up
/// to a capacity that only means "no limit".
bool may_be_drowned(const Network& network, const Solution& solution);

/// The solutions of the integer solvers, in the form of exact ones.
Solution to_exact(MaxFlowSolution solution);
Solution to_exact(MinCostSolution solution);
Reached to_exact(const SolveProgress& reached);

}  // namespace pulsegraph::exact
