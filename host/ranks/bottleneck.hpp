// The bottleneck of an infeasible problem that is shared among ranks.
#pragma once

#include <vector>

#include "host/distributed/transport/transport.hpp"
#include "host/mincost/bottleneck.hpp"

namespace pulsegraph::distributed {

/// All ranks call it together, each with its part of the cut. Only rank 0 gets the lists.
mincost::Bottleneck find_bottleneck(Transport& transport, const CostNetwork& share,
                                    const std::vector<Vertex>& cut);

}  // namespace pulsegraph::distributed
