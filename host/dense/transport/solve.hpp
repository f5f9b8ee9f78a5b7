// One transport, from its matrix to its checked and exact solution. Both throw sim::Stopped and
// VerificationError.
#pragma once

#include "host/dense/batch.hpp"
#include "host/dense/transport/network.hpp"
#include "pulsegraph/assignment.hpp"

namespace pulsegraph::dense {

/// The entries in the shortlist of a row. A wide matrix needs more, since each row has more pairs.
Index transport_list_length(Index rows, Index columns);

/// The matrix has no fault, and `lists` are its first ones. `supplies` has those of the rows, and
/// then minus the demands of the columns.
TransportNetwork solve_dense_transport(const Matrix& matrix, Shortlists lists,
                                       numbers::Column supplies, const MatrixOptions& options,
                                       Shift& shift);

/// A sparse matrix is a network already, and goes to the general solver. That writes the report.
TransportNetwork solve_sparse_transport(const Matrix& matrix, const Shortlists& lists,
                                        numbers::Column supplies, const MatrixOptions& options,
                                        Shift& shift, Report& report);

/// The rows and the columns in the cut of an infeasible solution.
Shortage shortage_in(const exact::Solution& solution, Index rows);

}  // namespace pulsegraph::dense
