#pragma once

#include "pulsegraph/assignment.hpp"

namespace pulsegraph::dense {

/// As assignment(), without the value and the prices, which may be too large for their types. They
/// are still found and checked.
AssignmentResult assigned_pairs(const CostMatrix& cost, const MatrixOptions& options);

}  // namespace pulsegraph::dense
