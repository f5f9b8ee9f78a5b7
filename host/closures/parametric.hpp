// Nested closures by offsets on the CPU, as one run of pseudoflow while the values rise.
#pragma once

#include <optional>

#include "host/closures/closures.hpp"
#include "host/problems/grid_problem.hpp"

namespace pulsegraph::closures {

/// `model` has the needs, and the first axis of `values` counts the closures. They are on the host,
/// and do not fall. The blocks found are NestedClosures::first. It returns nothing if a value is
/// not finite, or if their sums need more than 128 bits.
std::optional<Found> find_parametric(const grids::Problem& model, const Array& values,
                                     const MaxFlowOptions& options);

}  // namespace pulsegraph::closures
