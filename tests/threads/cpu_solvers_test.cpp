// The CPU's own algorithms on networks that are just large enough for them to use threads: for
// folding, searches, regions, cuts, the flow on each arc, and the check.
#include <gtest/gtest.h>

#include <utility>

#include "pulsegraph/assignment.hpp"
#include "pulsegraph/grid_cut.hpp"
#include "tests/support/networks.hpp"

namespace pulsegraph::testing {
namespace {

TEST(SolversOnThreads, ProveTheirAnswers) {
  for (const auto& [recipe, algorithm] :
       {std::pair{generators::Recipe{"picture", {{"side", 370}}}, "two-trees"},
        std::pair{generators::Recipe{"matching", {{"side", 45'000}}}, "fifo"}}) {
    const Report report = max_flow(generate(recipe), {.device = Device::cpu, .threads = 3}).report;
    EXPECT_EQ(report.algorithm, algorithm);
    EXPECT_TRUE(report.verified);
  }
}

TEST(SolversOnThreads, CutAGrid) {
  constexpr std::size_t side = 400;
  Random random(1);
  std::vector<double> pulls(side * side);
  for (double& pull : pulls) pull = static_cast<double>(random.below(201) - 100) / 10;
  const Grid grid{{side, side}, {pulls, {side, side}}, 0, {{{0, 1}, 3}, {{1, 0}, 3}}};
  const MaxFlowOptions options{.device = Device::cpu, .threads = 3};
  EXPECT_EQ(grid_cut(grid, options).solution.value,
            GridSolver(grid, options).solve().solution.value);
}

TEST(SolversOnThreads, AssignAndShipOnOneMatrixAndOnABatch) {
  Random random(1);
  std::vector<int> costs(std::size_t{800} * 800);
  for (int& cost : costs) cost = static_cast<int>(random.below(1000));
  const MatrixOptions options{.device = Device::cpu, .threads = 3};
  for (const Shape& shape : {Shape{800, 800}, Shape{400, 40, 40}}) {
    const std::vector<int> ones(shape.back(), 1);
    const Assignment pairs = assignment(Array(costs, shape), options).solution;
    const Transport shipped = transport(ones, ones, Array(costs, shape), options).solution;
    EXPECT_EQ(pairs.value, shipped.value);
    EXPECT_EQ(pairs.values, shipped.values);
  }
}

}  // namespace
}  // namespace pulsegraph::testing
