// Cuts a grid of floats with its weights rounded down, and finds the cells that no rounding can
// have put on the wrong side.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "host/grids/exact_cut.hpp"

namespace pulsegraph::grids {

enum class Side : std::int8_t { sink = -1, doubtful = 0, source = 1 };

struct RoundedCut {
  /// Empty if the solve was stopped. Every minimum cut agrees on the cells that are not in doubt.
  std::vector<Side> sides;
  Report report;
};

/// Returns nothing if the weights are not all doubles of a workable range, or if the options need a
/// list of arcs anyway.
std::optional<RoundedCut> cut_rounded_grid(const ExactGrid& grid, const MaxFlowOptions& options);

int threads_for(const ExactGrid& grid, const MaxFlowOptions& options);

}  // namespace pulsegraph::grids
