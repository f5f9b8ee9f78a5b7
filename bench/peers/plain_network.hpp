// Networks in the form that every peer can read: without infinite arcs or lower bounds.
#pragma once

#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::bench::peers {

/// The same problem, in which each infinite arc has a limit that some optimal flow keeps to. Throws
/// InputError if the problem is unbounded, or if that limit needs more than 64 bits.
FlowNetwork plain(FlowNetwork network);

/// The flow that lower bounds force also becomes supplies, so the optimum leaves out its cost.
CostNetwork plain(CostNetwork network);

}  // namespace pulsegraph::bench::peers
