// Who types the supplies 0.1, 0.2 and -0.3 means those decimals, and not the floats nearest to
// them.
#pragma once

#include "host/numbers/floating/problem.hpp"

namespace pulsegraph::floating {

/// A double holds every decimal of up to 15 digits in such a way that it can be told again.
inline constexpr double short_decimal_limit = 1e15;

/// If all supplies and bounds are short decimals, makes them whole and free of noise.
void read_short_decimals(Problem& problem);

}  // namespace pulsegraph::floating
