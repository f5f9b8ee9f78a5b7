// The drivers for a network that is shared among the ranks of a job. All ranks call them together.
//
// A rank's share of a network has the number of all vertices, any of the arcs, and the supplies of
// its own block of vertices (Blocks). Its share of a solution has the flows on those arcs, and
// the prices and the part of the cut in that block. Status, value and counters are the whole's.
#pragma once

#include <optional>

#include "host/distributed/transport/transport.hpp"
#include "pulsegraph/max_flow.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::distributed {

/// Whether the ranks can share the work of the algorithm.
bool is_distributed(MaxFlowAlgorithm algorithm);
bool is_distributed(MinCostAlgorithm algorithm);

/// Nothing if the problem seems unbounded, or has numbers at the very limits: those proofs and
/// messages need the whole network. A rank that is stopped returns alone, and must end the job.
std::optional<MaxFlowResult> solve_on_ranks(Transport& transport, const FlowNetwork& share,
                                            const MaxFlowOptions& options);

/// The same, for a network without terminals, and with no warm start.
std::optional<MinCostResult> solve_on_ranks(Transport& transport, const CostNetwork& share,
                                            const MinCostOptions& options);

}  // namespace pulsegraph::distributed
