// Minimum-cost flow by messages (Theorems 2.10.4 and 2.10.5). All ranks make the call together.
#pragma once

#include <functional>

#include "host/distributed/run.hpp"
#include "kernels/mincost/scaling.hpp"

namespace pulsegraph::distributed {

/// Makes `flow` optimal, or finds it infeasible. Both it and the problem hold this rank's arcs, and
/// the vertices of its block. All ranks throw PriceOverflow together.
template <class Word>
void solve(Run& run, const kernels::mincost::Problem<Word>& problem,
           kernels::mincost::Pseudoflow<Word>& flow, kernels::mincost::Schedule schedule,
           const std::function<void()>& after_each_phase = {});

}  // namespace pulsegraph::distributed
