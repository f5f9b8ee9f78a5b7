// Scales decimal costs to integers by one power of ten. It keeps as many decimal places as 64 bits
// allow, which is exact for all but floating-point data.
#pragma once

#include "host/formats/scaling/fractions.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::numbers {

/// Scales all costs, sets the notation's cost_decimals, and adds a note if any was rounded. The
/// notation's decimals are set already.
void scale_costs(const Fractions& costs, MinCostFile& file);

}  // namespace pulsegraph::numbers
