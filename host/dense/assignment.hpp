// The assignments that the command and the stand-ins ask for, beside the public one.
#pragma once

#include "host/problems/listed_costs.hpp"

namespace pulsegraph::dense {

/// As assignment(), without the value and the prices, which may be too large for their types. They
/// are still found and checked.
AssignmentResult assigned_pairs(const CostMatrix& cost, const MatrixOptions& options);

struct ExactAssignmentResult {
  ExactAssignment solution;
  Report report;
};

/// Throws as assignment() does.
ExactAssignmentResult assign(const ListedCosts& costs, const MatrixOptions& options);

/// Checks an optimal or infeasible solution from any solver, whose lists may have any lengths.
Verdict verify(const ListedCosts& costs, bool maximize, const ExactAssignment& solution,
               const Naming& naming = {});

}  // namespace pulsegraph::dense
