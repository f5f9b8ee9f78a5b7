// The column reduction of Jonker and Volgenant (1987), after a start from any tolls.
#pragma once

#include <algorithm>
#include <vector>

#include "host/dense/cpu/core.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::dense::cpu {

/// Raises each of `needed` to the least toll at which the row does not prefer that column.
inline void keep_row_content(Core& core, Index row, std::span<const double> tolls, double* needed) {
  double least = forbidden;
  if (core.lists.floor[row] == forbidden) {
    for (const auto [column, cost] : core.lists.of(row))
      least = std::min(least, cost + tolls[column]);
    for (const auto [column, cost] : core.lists.of(row))
      needed[column] = std::max(needed[column], least - cost);
    return;
  }
  sim::cpu::vectorized([=, costs = core.read_row(row)] {
    double charge = least;
#pragma omp simd reduction(min : charge)
    for (std::size_t column = 0; column < tolls.size(); ++column)
      charge = sim::min(charge, costs[column] + tolls[column]);
#pragma omp simd
    for (std::size_t column = 0; column < tolls.size(); ++column)
      needed[column] = sim::max(needed[column], charge - costs[column]);
  });
}

/// Lowers each toll until its column is among the best of some row. The lists are then out of date.
inline void reduce_columns(Core& core, std::vector<double>& tolls) {
  // The columns that a rectangle leaves over must stay at one toll.
  const bool is_square = core.matrix.rows() == core.matrix.columns();
  const double lowest = is_square ? -highest_scanned_toll : std::ranges::min(tolls);
  std::vector<double> needed(tolls.size(), lowest);
  for (Index row = 0; row < core.matrix.rows(); ++row) {
    core.poll();
    keep_row_content(core, row, tolls, needed.data());
  }
  const double base = std::ranges::min(needed);
  for (Index column = 0; column < tolls.size(); ++column) tolls[column] = needed[column] - base;
}

}  // namespace pulsegraph::dense::cpu
