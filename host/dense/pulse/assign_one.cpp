#include "host/dense/pulse/assign_one.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "host/dense/pulse/auction.hpp"
#include "host/dense/solve_assignment.hpp"

namespace pulsegraph::dense::pulse {
namespace {

/// Whether the rows can have their cheapest columns, but for a few or for as many as there are
/// columns to spare. Paths are then short, as among many ties or in a wide matrix.
bool has_little_rivalry(const Matrix& matrix, const Shortlists& ascending) {
  constexpr Index rows_for_each_loser = 16;
  std::vector<bool> is_taken(matrix.columns());
  Index losers = 0;
  for (Index row = 0; row < matrix.rows(); ++row) {
    const std::span<const Entry> list = ascending.of(row);
    const auto free =
        std::ranges::find_if(list, [&](const Entry& entry) { return !is_taken[entry.column]; });
    if (free != list.end() && free->cost == list.front().cost) {
      is_taken[free->column] = true;
    } else {
      ++losers;
    }
  }
  return losers <= matrix.columns() - matrix.rows() + matrix.rows() / rows_for_each_loser;
}

}  // namespace

ExactAssignment assign_one(const DenseCosts& costs, std::size_t problem, const Passes& passes,
                           const MatrixOptions& options, Shift& shift) {
  shift.hooks.poll();
  const MatrixView given = costs.problem(costs.batch(), problem);
  const Turn turn = turn_for_assignment(given);
  MachineMatrix matrix(turn.is_transposed ? given.transposed() : given, passes);
  Shortlists lists = matrix.open(assignment_list_length);
  if (matrix.survey().has_fault()) costs.refuse_fault();
  const MachineAuction auction{
      [&] { return tolls_by_auction(matrix, shift.counters, shift.hooks); },
      options.algorithm == MatrixAlgorithm::automatic && has_little_rivalry(matrix, lists)};
  return turned_back(solve_assignment(matrix, std::move(lists), options, shift, &auction), turn,
                     matrix.rows(), matrix.columns());
}

}  // namespace pulsegraph::dense::pulse
