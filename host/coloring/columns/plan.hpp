// Colors the columns of a matrix in several orders, cheapest first, and keeps the best.
#pragma once

#include "host/coloring/columns/conflicts.hpp"
#include "kernels/hooks.hpp"
#include "pulsegraph/coloring.hpp"

namespace pulsegraph::coloring::columns {

struct Outcome {
  Colors colors;
  /// What found them: `greedy` or `dsatur`.
  ColorAlgorithm algorithm;
  /// The orders that were tried.
  Count passes;
};

/// The algorithm is `automatic`, `greedy` or `dsatur`.
Outcome color_conflicts(const Conflicts& conflicts, ColorAlgorithm algorithm,
                        const kernels::Hooks& hooks);

}  // namespace pulsegraph::coloring::columns
