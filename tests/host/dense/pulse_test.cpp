#include "host/dense/solve_assignment.hpp"
#include "sim/program.hpp"
#include "tests/host/dense/pulse_checks.hpp"

namespace pulsegraph::dense::testing {
namespace {

void expect_pulse_to_agree(const Array& costs, bool maximize) {
  const auto on_threads = [&](int threads) {
    return assignment(costs, {maximize, MatrixAlgorithm::pulse, Device::cpu, threads});
  };
  const AssignmentResult found = on_threads(1);
  EXPECT_EQ(found.report.algorithm, "pulse");
  expect_the_same_values(found.solution, assignment(costs, {maximize}).solution);
  expect_the_same_bytes(on_threads(2), found);
}

TEST(MatrixPulse, AgreesWithTheOtherAlgorithmsAtAnyNumberOfThreads) {
  std::mt19937_64 random(1);
  for (const Vertex side : {4U, 4U, 5U, 6U, 31U, 32U, 130U})
    for_each_kind_and_shape(side, random, expect_pulse_to_agree);
  for (const Array::Type type : all_types())
    expect_pulse_to_agree(any_numbers(type, {2, 19, 20}, random), false);
}

TEST(MatrixPulse, LeavesLittleForShortestPaths) {
  constexpr Vertex side = 300;
  std::mt19937_64 random(1);
  const Array costs = dense_form({CostKind::squared_distances, side, side, random}, false, random);
  const Report report = assignment(costs, {false, MatrixAlgorithm::pulse, Device::cpu}).report;
  // Each row's list is read a few times. Without good tolls, it would be hundreds.
  EXPECT_LT(report.counters.at("entry_scans"), 10 * side * assignment_list_length);
}

TEST(MatrixPulse, EndsOnAnInfeasibleProblem) {
  constexpr Vertex side = 40;
  std::mt19937_64 random(1);
  CostTable costs(CostKind::random, side, side, random);
  for (const Vertex row : {3U, 4U, 5U})
    std::fill_n(&costs.entries[row * side], side - 2, forbidden);
  const Assignment found =
      assignment(costs.forms().front(), {false, MatrixAlgorithm::pulse, Device::cpu}).solution;
  EXPECT_EQ(found.status, Status::infeasible);
  EXPECT_EQ(found.shortage.rows, (std::vector<Vertex>{3, 4, 5}));
}

TEST(MatrixPulse, ListsTheCheapestEntries) {
  std::mt19937_64 random(1);
  check_shortlists(*kernels::dense::passes_on_cpu(2), {}, random);
}

TEST(MatrixPulse, FindsTheRowsInDoubt) {
  check_rows_in_doubt(*kernels::dense::passes_on_cpu(2), {});
}

TEST(SmallProof, RejectsEachKindOfMistake) {
  struct Answer {
    std::array<Index, 2> column_of;
    std::array<Index, 3> row_of;
    std::array<Amount, 2> row_price;
    std::array<Amount, 3> toll;
  };
  const Array costs(std::vector{4, 1, 3, 2, 0, 5}, {2, 3});
  const auto holds = [&](const Answer& answer) {
    return kernels::dense::SmallProof<Amount>{DenseCosts(costs, false).first_problem(),
                                              {},
                                              answer.column_of.data(),
                                              answer.row_of.data(),
                                              answer.row_price.data(),
                                              answer.toll.data()}
        .holds(sim::SerialLoops());
  };
  EXPECT_TRUE(holds({{1, 0}, {1, 0, nowhere}, {3, 2}, {0, 2, 0}}));
  EXPECT_FALSE(holds({{1, 1}, {nowhere, 0, nowhere}, {1, 0}, {0, 0, 0}})) << "a column used twice";
  EXPECT_FALSE(holds({{1, 0}, {1, 0, nowhere}, {1, 2}, {0, 0, 0}})) << "a pair below its prices";
  EXPECT_FALSE(holds({{1, 0}, {1, 0, nowhere}, {2, 2}, {0, 2, 0}})) << "a chosen pair with slack";
  EXPECT_FALSE(holds({{1, 0}, {1, 0, nowhere}, {3, 2}, {0, 2, 1}})) << "a toll on a free column";
  EXPECT_FALSE(holds({{1, 0}, {1, 0, nowhere}, {2, 1}, {-1, 1, 0}})) << "a negative toll";
}

}  // namespace
}  // namespace pulsegraph::dense::testing
