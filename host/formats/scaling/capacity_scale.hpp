// Scales decimal capacities to integers by one power of ten. It keeps as many decimal places as 64
// bits allow, which is exact for all but floating-point data.
#pragma once

#include "host/formats/scaling/fractions.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::numbers {

/// Scales all capacities, sets the notation's decimals, and adds a note if any was rounded.
void scale_capacities(const Fractions& capacities, MaxFlowFile& file);

}  // namespace pulsegraph::numbers
