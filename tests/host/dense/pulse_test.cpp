#include "host/dense/solve_assignment.hpp"
#include "sim/program.hpp"
#include "tests/host/dense/pulse_checks.hpp"

namespace pulsegraph::dense::testing {
namespace {

AssignmentResult pulse_on_threads(const Array& costs, bool maximize = false, int threads = 1) {
  return assignment(costs, {maximize, MatrixAlgorithm::pulse, Device::cpu, threads});
}

void expect_pulse_to_agree(const Array& costs, bool maximize) {
  const AssignmentResult found = pulse_on_threads(costs, maximize);
  EXPECT_EQ(found.report.algorithm, "pulse");
  expect_the_same_values(found.solution, assignment(costs, {maximize}).solution);
}

TEST(MatrixPulse, AgreesWithTheOtherAlgorithms) {
  auto random = seeded(1);
  for (const Vertex side : {4U, 4U, 5U, 6U, 32U, 45U})
    for_each_kind_and_shape(side, random, expect_pulse_to_agree);
  for (const Array::Type type : all_types())
    expect_pulse_to_agree(any_numbers(type, {2, 19, 20}, random), false);
}

TEST(MatrixPulse, TakesCostsAtTheEdgesOfTheDoubles) {
  constexpr std::size_t side = 12;
  auto random = seeded(1);
  for (const double step : {0.0, 0x1p-1074, 0x1p-1020, 0x1p1010}) {
    std::vector<double> costs(side * side);
    for (double& cost : costs) cost = step * (static_cast<double>(random() % 99) - 49);
    expect_pulse_to_agree(Array(costs, {side, side}), false);
  }
}

TEST(MatrixPulse, GivesTheSameBytesOnAnyNumberOfThreads) {
  auto random = seeded(1);
  const Array costs = dense_form({CostKind::random, 125, 130, random}, false, random);
  expect_the_same_bytes(pulse_on_threads(costs, false, 3), pulse_on_threads(costs));
}

TEST(MatrixPulse, LeavesLittleForShortestPaths) {
  constexpr Vertex side = 100;
  auto random = seeded(1);
  for (const CostKind kind : {CostKind::squared_distances, CostKind::rank_one}) {
    const Array costs = dense_form({kind, side, side, random}, false, random);
    // Each row's list is read a few times. Without good tolls, it would be dozens.
    EXPECT_LT(pulse_on_threads(costs).report.counters.at("entry_scans"),
              10 * side * assignment_list_length);
  }
}

TEST(MatrixPulse, EndsOnAnInfeasibleProblem) {
  constexpr Vertex side = 40;
  auto random = seeded(1);
  CostTable costs(CostKind::random, side, side, random);
  for (const Vertex row : {3U, 4U, 5U})
    std::fill_n(&costs.entries[row * side], side - 2, forbidden);
  const Assignment found = pulse_on_threads(Array(costs.entries, {side, side})).solution;
  EXPECT_EQ(found.status, Status::infeasible);
  EXPECT_EQ(found.shortage.rows, (std::vector<Vertex>{3, 4, 5}));
}

TEST(MatrixPulse, ListsTheCheapestEntries) {
  auto random = seeded(1);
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
