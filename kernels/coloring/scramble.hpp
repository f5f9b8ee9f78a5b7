// Breaks ties in an order that has nothing to do with the graph's, and is the same everywhere.
#pragma once

#include "kernels/layout/layout.hpp"

namespace pulsegraph::kernels::coloring {

SIM_FN inline Index scramble(Count key) {
  constexpr Count golden_ratio = 0x9E3779B97F4A7C15;
  key *= golden_ratio;
  return static_cast<Index>((key ^ key >> 32U) * golden_ratio >> 32U);
}

}  // namespace pulsegraph::kernels::coloring
