// The conditions under which a network is a problem at all.
#pragma once

#include "pulsegraph/network.hpp"

namespace pulsegraph::certificates {

/// Throws InputError, naming the first arc or terminal at fault.
void require_well_formed(const FlowNetwork& network);

}  // namespace pulsegraph::certificates
