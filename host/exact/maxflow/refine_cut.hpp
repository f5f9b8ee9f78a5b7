// The minimum cut for exact capacities, where no flow is wanted.
#pragma once

#include "host/exact/solve.hpp"

namespace pulsegraph::exact {

/// The solution has a cut or a path, and no value. The checker proves each round.
Result refine_cut(const Network& network, MaxFlowOptions options);

}  // namespace pulsegraph::exact
