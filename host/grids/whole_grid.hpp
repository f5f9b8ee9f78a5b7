// A grid of 64-bit integers needs no rounding.
#pragma once

#include <optional>

#include "host/grids/exact_cut.hpp"

namespace pulsegraph::grids {

/// As exact_cut(). Returns nothing for any other grid.
std::optional<exact::Result> cut_whole_grid(const ExactGrid& grid, const MaxFlowOptions& options);

}  // namespace pulsegraph::grids
