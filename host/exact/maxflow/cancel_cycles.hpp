// A maximum flow is promised to have no cycle, but the sum of several rounds may have some.
#pragma once

#include "host/numbers/exact_network.hpp"

namespace pulsegraph::exact {

void cancel_cycles(const Network& network, Flow& flow);

}  // namespace pulsegraph::exact
