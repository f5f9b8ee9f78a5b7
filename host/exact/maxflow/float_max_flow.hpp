// The usual way for float capacities, which needs exact arithmetic only for a few vertices.
#pragma once

#include <optional>

#include "host/exact/solve.hpp"

namespace pulsegraph::exact {

/// The cut and the value are exact, and the flow is in doubles. Returns nothing unless the
/// capacities are doubles, and one round leaves nearly all vertices in balance.
std::optional<Result> float_max_flow(const Network& network, MaxFlowOptions options);

}  // namespace pulsegraph::exact
