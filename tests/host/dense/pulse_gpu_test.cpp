#include "tests/host/dense/pulse_checks.hpp"
#include "tests/support/gpu.hpp"

namespace pulsegraph::dense::testing {
namespace {

class MatrixOnGpu : public pulsegraph::testing::GpuTest {
 protected:
  /// Each entry is multiplied by `sign`.
  Array batch_of(CostKind kind, const Shape& shape, double sign = 1) {
    const auto rows = static_cast<Vertex>(shape[0] * shape[1]);
    CostTable all(kind, rows, static_cast<Vertex>(shape[2]), random);
    for (double& entry : all.entries) entry *= sign;
    return {std::move(all.entries), shape};
  }

  std::mt19937_64 random{seed()};
};

AssignmentResult on_gpu(const Array& costs, bool maximize = false,
                        MatrixAlgorithm algorithm = MatrixAlgorithm::automatic) {
  AssignmentResult found =
      assignment(arrays::moved_to(0, costs), {maximize, algorithm, Device::cuda});
  EXPECT_EQ(found.report.device, "cuda");
  EXPECT_TRUE(found.solution.status != Status::optimal || found.solution.columns.gpu == 0);
  return found;
}

void expect_pulse_as_on_threads(const Array& costs, bool maximize) {
  expect_the_same_bytes(on_gpu(costs, maximize, MatrixAlgorithm::pulse),
                        assignment(costs, {maximize, MatrixAlgorithm::pulse, Device::cpu}));
}

void expect_the_values_of_the_cpu(const Array& costs, bool maximize = false) {
  expect_the_same_values(on_gpu(costs, maximize).solution, assignment(costs, {maximize}).solution);
}

TEST_P(MatrixOnGpu, PulseGivesTheBytesThatThreadsDo) {
  for_each_kind_and_shape(8, random, expect_pulse_as_on_threads);
  expect_pulse_as_on_threads(batch_of(CostKind::random, {1, 66, 67}), false);
}

TEST_P(MatrixOnGpu, ReadsEveryType) {
  for (const Array::Type type : all_types()) {
    SCOPED_TRACE(static_cast<int>(type));
    expect_the_values_of_the_cpu(any_numbers(type, {3, 4, 5}, random), seed() % 2 == 0);
    expect_the_values_of_the_cpu(any_numbers(type, {130, 3}, random), seed() % 2 == 1);
  }
}

TEST_P(MatrixOnGpu, GroupsSolveABatch) {
  const std::vector<Shape> shapes{{70, 1, 1},  {9, 3, 2},   {5, 16, 16}, {3, 17, 9},
                                  {2, 33, 33}, {2, 5, 128}, {9, 4, 4}};
  for (unsigned kind = 0; kind < cost_kinds; ++kind) {
    SCOPED_TRACE(kind);
    const double sign = random() % 2 == 0 ? 1 : -1;
    const Shape& shape = shapes[(kind + seed()) % shapes.size()];
    expect_the_values_of_the_cpu(batch_of(static_cast<CostKind>(kind), shape, sign), sign < 0);
  }
}

TEST_P(MatrixOnGpu, TheCpuSolvesWhatGroupsCannot) {
  for (const std::size_t problems : {0U, 5U, 40U}) {
    const Array costs = any_numbers(Array::Type::int64, {problems, 2, 3}, random);
    const AssignmentResult found = on_gpu(costs);
    EXPECT_EQ(found.report.notes.size(), problems == 40 ? 1 : 0);
    const Assignment expected = assignment(costs).solution;
    expect_the_same_values(found.solution, expected);
    EXPECT_EQ(words_of(found.solution.columns), words_of(expected.columns));
    EXPECT_EQ(words_of(found.solution.row_prices), words_of(expected.row_prices));
  }
}

// The kernel has checked the answer before it wrote it, so this checks the writing.
TEST_P(MatrixOnGpu, GroupsWriteThePairsAndTheirPrices) {
  for (const auto& [rows, columns] : {std::pair<std::size_t, std::size_t>{5, 7}, {7, 5}}) {
    constexpr std::size_t problems = 6;
    // The axes of the batch run fastest in memory, and the later one is broadcast.
    Array costs = any_numbers(Array::Type::int16, {problems, 2, rows, columns}, random);
    costs.strides = {1, 0, static_cast<std::ptrdiff_t>(problems * columns), problems};
    const bool maximize = seed() % 2 == 0;
    const Assignment found = on_gpu(costs, maximize).solution;
    const Assignment expected = assignment(costs, {maximize}).solution;
    EXPECT_EQ(words_of(found.rows), words_of(expected.rows));
    EXPECT_EQ(words_of(found.columns), words_of(expected.columns));
    const auto row_prices = words_of(found.row_prices);
    const auto column_prices = words_of(found.column_prices);
    const auto pair_rows = words_of(found.rows);
    const auto pair_columns = words_of(found.columns);
    for (std::size_t pair = 0; pair < pair_rows.size(); ++pair) {
      const std::size_t problem = pair / std::min(rows, columns);
      const MatrixView view = DenseCosts(costs, false).problem({problems, 2}, problem);
      EXPECT_EQ(
          static_cast<Amount>(row_prices[problem * rows + pair_rows[pair]] +
                              column_prices[problem * columns + pair_columns[pair]]),
          view.cost(static_cast<Index>(pair_rows[pair]), static_cast<Index>(pair_columns[pair])));
    }
  }
}

TEST_P(MatrixOnGpu, NamesTheFirstFaultOrShortageOfABatch) {
  for (const std::size_t columns : {3U, 140U}) {
    const Array costs = batch_of(CostKind::random, {4, 2, columns});
    double* const entries = arrays::writable<double>(costs);
    entries[7 * columns + 1] = std::nan("");
    expect_refusal([&] { on_gpu(costs); }, "cost[3, 1, 1] is nan, which is not a number");
    std::fill_n(entries + 5 * columns, columns, forbidden);
    const Shortage shortage = on_gpu(costs).solution.shortage;
    EXPECT_EQ(shortage.problem, 2);
    EXPECT_EQ(shortage.rows, std::vector<Vertex>{1});
    entries[2] = -forbidden;
    expect_refusal([&] { on_gpu(costs); },
                   "cost[0, 0, 2] is -inf, but a forbidden pair is inf when minimizing");
  }
}

TEST_P(MatrixOnGpu, ShipsAtTheCostOfTheCpu) {
  for_each_kind_and_shape(12, random, [&](const Array& costs, bool maximize) {
    const std::size_t rows = costs.shape.front();
    const std::size_t columns = costs.shape.back();
    // The supplies make a batch of two.
    const Array supply(std::vector(2 * rows, static_cast<int>(columns)), {2, rows});
    const Array demand(std::vector(columns, static_cast<int>(rows)));
    const Transport expected = transport(supply, demand, costs, {maximize}).solution;
    const Transport found = transport(supply, demand, arrays::moved_to(0, costs),
                                      {.maximize = maximize, .device = Device::cuda})
                                .solution;
    ASSERT_EQ(found.status, expected.status);
    EXPECT_EQ(found.values, expected.values);
    if (found.status != Status::optimal) return;
    EXPECT_EQ(found.plan.gpu, 0);
    std::vector<std::uint64_t> shipped(2 * rows);
    for (std::size_t entry = 0; const std::uint64_t amount : words_of(found.plan))
      shipped[entry++ / columns] += amount;
    EXPECT_EQ(shipped, std::vector<std::uint64_t>(2 * rows, columns));
  });
}

TEST_P(MatrixOnGpu, ListsTheCheapestEntries) {
  check_shortlists(*kernels::dense::passes_on_cuda(0), 0, random);
}

TEST_P(MatrixOnGpu, FindsTheRowsInDoubt) {
  check_rows_in_doubt(*kernels::dense::passes_on_cuda(0), 0);
}

INSTANTIATE_TEST_SUITE_P(Seeds, MatrixOnGpu, ::testing::Values(0, 1, 2),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace pulsegraph::dense::testing
