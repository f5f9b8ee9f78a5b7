#include "host/dense/solve_assignment.hpp"

#include <algorithm>
#include <utility>

#include "host/certificates/matrix.hpp"
#include "host/dense/algorithms.hpp"
#include "host/dense/cpu/auction.hpp"
#include "host/dense/cpu/shortest_paths.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph::dense {
namespace {

/// Shortest paths may do about the work of a quick auction before one is begun.
Count budget_for_paths(const cpu::Core& core) {
  constexpr Count readings_of_the_lists = 8;
  const Counters one_pass{.row_scans = core.matrix.rows()};
  const Count entries = core.lists.entries.size();
  const bool has_rests = core.lists.floor.front() != forbidden;
  return core.work() + readings_of_the_lists * entries +
         (has_rests ? one_pass.work(core.matrix.columns()) / 2 : 0);
}

ExactAssignment find_optimum(cpu::Core& core, MatrixAlgorithm algorithm, Shift& shift) {
  std::vector<double> tolls;
  if (algorithm == MatrixAlgorithm::automatic) {
    if (auto found = solve_by_shortest_paths(core, tolls, budget_for_paths(core)))
      return *std::move(found);
    algorithm = MatrixAlgorithm::auction;
  }
  if (algorithm == MatrixAlgorithm::auction) {
    tolls.resize(core.matrix.columns());
    improve_by_auction(core, tolls);
    shift.has_auctioned = true;
  }
  return solve_by_shortest_paths(core, tolls).value_or(ExactAssignment());
}

/// Lists that have often run out in the auction will do so on its last paths too, and each time
/// costs a trip to the GPU. Longer ones take the host longer to follow.
void lengthen_lists_that_run_out(cpu::Core& core, Count scans_of_auction) {
  constexpr Count usual_scans_of_a_row = 8;
  if (scans_of_auction <= usual_scans_of_a_row * core.matrix.rows()) return;
  const Index length = std::min(2 * assignment_list_length, core.matrix.columns());
  core.lists = Shortlists::with_room(core.matrix.rows(), length);
  std::ranges::fill(core.lists.floor, -forbidden);
}

ExactAssignment find_optimum(cpu::Core& core, const MachineAuction& auction, Shift& shift) {
  std::vector<double> tolls;
  if (auction.is_second_choice) {
    if (auto found = solve_by_shortest_paths(core, tolls, budget_for_paths(core)))
      return *std::move(found);
  }
  const Count scans_before = core.counters.row_scans;
  tolls = auction.find_tolls();
  lengthen_lists_that_run_out(core, core.counters.row_scans - scans_before);
  shift.has_auctioned = true;
  return solve_by_shortest_paths(core, tolls).value_or(ExactAssignment());
}

}  // namespace

ExactAssignment solve_assignment(const Matrix& matrix, Shortlists lists,
                                 const MatrixOptions& options, Shift& shift,
                                 const MachineAuction* on_machine) {
  shift.counters.row_scans += matrix.rows();
  cpu::Core core(matrix, std::move(lists), shift.counters, shift.hooks);
  ExactAssignment found = on_machine != nullptr ? find_optimum(core, *on_machine, shift)
                                                : find_optimum(core, options.algorithm, shift);
  if (!options.verify) return found;
  const run::Stopwatch clock;
  run::require_valid(certificates::verify_assignment(matrix, found), shift.report);
  shift.seconds_to_verify += clock.seconds();
  return found;
}

std::string name_of_run(const MatrixOptions& options, const Shift& shift, MatrixAlgorithm auction) {
  if (options.algorithm != MatrixAlgorithm::automatic) return name_of(options.algorithm);
  return name_of(shift.has_auctioned ? auction : MatrixAlgorithm::shortest_paths);
}

}  // namespace pulsegraph::dense
