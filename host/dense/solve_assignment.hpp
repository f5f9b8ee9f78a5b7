// One assignment of any size, from its matrix to its checked and exact solution.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "host/dense/batch.hpp"
#include "host/problems/cost_matrix.hpp"
#include "host/problems/listed_costs.hpp"

namespace pulsegraph::dense {

/// The entries in the shortlist of an assignment's row.
inline constexpr Index assignment_list_length = 16;

/// An auction that runs on a machine, in place of the CPU's own.
struct MachineAuction {
  std::function<std::vector<double>()> find_tolls;
  /// Whether shortest paths within their budget are to be tried first.
  bool is_second_choice;
};

/// The matrix has no more rows than columns and no fault, and `lists` are its first ones. Throws
/// sim::Stopped and VerificationError.
ExactAssignment solve_assignment(const Matrix& matrix, Shortlists lists,
                                 const MatrixOptions& options, Shift& shift,
                                 const MachineAuction* on_machine = nullptr);

/// What ran. `auction` is the one that `automatic` may have turned to.
std::string name_of_run(const MatrixOptions& options, const Shift& shift,
                        MatrixAlgorithm auction = MatrixAlgorithm::auction);

}  // namespace pulsegraph::dense
