// The checker's quick test that a cost is no less than two prices together. It uses doubles, and
// yet never passes a cost that exact arithmetic would reject. What it leaves in doubt is checked
// exactly.
#pragma once

#include <cmath>
#include <cstdint>

#include "sim/portable.hpp"

namespace pulsegraph::kernels::dense {

/// `high` and `low` are the sums of a row's and a column's parts. Rounding keeps the order of
/// numbers, so only equality needs care: it counts where the subtraction cannot have rounded.
SIM_FN inline bool surely_covers(double cost, double high, double low, double coarse) {
  const double rest = cost - high;
  // Flags as wide as the doubles stay in the same vectors.
  const auto holds = [](bool condition) { return static_cast<std::uint64_t>(condition); };
  const std::uint64_t is_exact =
      holds(std::fabs(cost) >= coarse) | holds(cost == 0) | holds(high == 0);
  return (holds(rest > low) | (holds(rest == low) & is_exact)) != 0;
}

/// Each price is at most high + low, and usually exactly that. The high parts are multiples of
/// `coarse` and the low parts of a finer step, and both are so short that any two add exactly.
struct SplitPrices {
  const double* row_high;
  const double* row_low;
  const double* column_high;
  const double* column_low;
  double coarse;

  SIM_FN bool are_surely_covered(double cost, sim::Index row, std::size_t column) const {
    return surely_covers(cost, row_high[row] + column_high[column],
                         row_low[row] + column_low[column], coarse);
  }
};

}  // namespace pulsegraph::kernels::dense
