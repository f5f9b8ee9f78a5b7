// For a network of floats that is infeasible only by their noise, finds supplies that are feasible.
#pragma once

#include <vector>

#include "host/exact/noise.hpp"
#include "host/exact/rounds.hpp"

namespace pulsegraph::exact {

/// The network has no terminals, its supplies add up to 0, and `cut` shows it infeasible. Returns
/// the nearest supplies that a flow within the bounds can meet. Otherwise it makes `cut` one whose
/// shortage is beyond the noise of its own amounts.
std::optional<Column> near_supplies(const Network& network, const Noise& noise,
                                    std::vector<Vertex>& cut, Rounds& rounds);

}  // namespace pulsegraph::exact
