// For a network that only rank 0 could read. It keeps the arcs and deals out the vertices, and in
// the end collects the solution. All ranks call these together.
#pragma once

#include "host/distributed/transport/transport.hpp"
#include "pulsegraph/max_flow.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::distributed {

/// This rank's share, without arcs. `whole` is empty on all ranks but 0.
FlowNetwork deal_vertices(Transport& transport, const FlowNetwork& whole);
CostNetwork deal_vertices(Transport& transport, const CostNetwork& whole);

/// Makes rank 0's share the whole solution.
void collect(Transport& transport, MaxFlowSolution& solution);
void collect(Transport& transport, MinCostSolution& solution);

}  // namespace pulsegraph::distributed
