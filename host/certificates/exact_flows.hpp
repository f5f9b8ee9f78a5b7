// The checkers for flows with exact numbers of any size.
#pragma once

#include "host/numbers/exact_network.hpp"

namespace pulsegraph::certificates {

/// As pulsegraph::verify(). A solution that has moved supplies or raised costs is held to those.
Verdict verify_max_flow(const exact::Network& network, const exact::Solution& solution,
                        const Notation& notation = {});
Verdict verify_min_cost(const exact::Network& network, const exact::Solution& solution,
                        const Notation& notation = {});

/// Whether the flow keeps to all bounds and supplies.
Verdict check_feasible_flow(const exact::Network& network, const exact::Solution& solution,
                            const Notation& notation);

}  // namespace pulsegraph::certificates
