// One assignment of any size, from its matrix to its checked and exact solution.
#pragma once

#include "host/dense/batch.hpp"
#include "host/dense/listed.hpp"
#include "host/dense/matrix.hpp"

namespace pulsegraph::dense {

/// The entries in the shortlist of an assignment's row.
inline constexpr Index assignment_list_length = 16;

/// The matrix has no more rows than columns and no fault, and `lists` are its first ones. If there
/// are `tolls`, shortest paths start from those. Throws sim::Stopped and VerificationError.
ExactAssignment solve_assignment(const Matrix& matrix, Shortlists lists,
                                 const MatrixOptions& options, Shift& shift,
                                 std::vector<double> tolls = {});

/// What ran on the CPU.
std::string name_of_run(const MatrixOptions& options, const Shift& shift);

}  // namespace pulsegraph::dense
