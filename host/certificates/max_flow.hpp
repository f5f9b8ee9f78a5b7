// The checker for maximum flows. It works on the arc list, and uses none of the solvers'
// algorithms.
//
// No flow is worth more than any cut, so a flow and a cut of equal value prove each other optimal.
#pragma once

#include <cstdint>

#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::certificates {

/// A preflow, which may leave excess at vertices, proves a cut as well as a flow does. So does a
/// pseudoflow, which may leave deficits too, if they are taken off what reaches the sink.
enum class Conservation : std::uint8_t { flow, preflow, pseudoflow };

/// `network` is well formed.
Verdict check_max_flow(const FlowNetwork& network, const MaxFlowSolution& solution,
                       Conservation conservation, const Notation& notation, int threads = 1);

}  // namespace pulsegraph::certificates
