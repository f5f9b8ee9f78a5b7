// Makes an exact flow of a rounded one, in the way that the simplex method reads a flow off its
// basis. Arcs that are nearly at a bound go to that bound. The others form trees, in which the
// flows follow from the supplies. No arc leaves a bound, so prices that held before still do.
#pragma once

#include <optional>
#include <vector>

#include "host/exact/noise.hpp"
#include "host/numbers/exact_network.hpp"

namespace pulsegraph::exact {

struct Settled {
  Flow flow;
  /// Set if the flow meets these, and not the network's own supplies.
  std::optional<Column> moved_supply{};
};

/// `flow` keeps to the bounds, and lists every arc with a lower bound other than 0. It may be off
/// by `doubt` on any arc. A tree may be out of balance by its noise, and an arc that would carry
/// only such dust to another tree is cleared. If there are terminals, they take up any amount, and
/// the arcs out of `source_side` are filled. Returns nothing if the flow is too far off for all
/// this.
std::optional<Settled> settle(const Network& network, Flow flow, const Dyadic& doubt,
                              const Noise& noise, const std::vector<bool>& source_side = {});

}  // namespace pulsegraph::exact
