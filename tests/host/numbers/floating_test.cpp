// The public solvers for doubles. The Python tests hold the same code to brute force.
#include "pulsegraph/floating.hpp"

#include <cmath>
#include <string>
#include <vector>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using Doubles = ScratchTest;
using floating::infinity;

TEST_F(Doubles, GiveTheExampleOfTheHeader) {
  const floating::CostNetwork network{
      .vertices = 2, .supply = {0.3, -0.3}, .arcs = {{0, 1, 0, 0.1, 2}, {0, 1, 0, 1e300, 5}}};
  const auto [solution, report] = floating::min_cost_flow(network);
  EXPECT_EQ(solution.flow, (std::vector{0.1, 0.2}));
  EXPECT_EQ(solution.value, 1.2);
  EXPECT_EQ(solution.price, (std::vector{5.0, 0.0}));
  EXPECT_TRUE(report.verified);
  EXPECT_EQ(floating::min_cost_flow(network, {}, &solution).solution.flow, solution.flow);
}

TEST_F(Doubles, LetNoHugeCostDecide) {
  floating::CostNetwork network{.vertices = 2, .supply = {100, -100}};
  for (const double cost : {0.9, 0.1, 1e18, infinity})
    network.arcs.push_back({0, 1, 0, infinity, cost});
  const floating::MinCostSolution solution = floating::min_cost_flow(network).solution;
  EXPECT_EQ(solution.flow, (std::vector<double>{0, 100, 0, 0}));
  EXPECT_EQ(solution.value, 10);
  EXPECT_LT(solution.error_bound, 1e-15);
}

TEST_F(Doubles, BalanceWithinThePrecisionThatTheyHad) {
  floating::CostNetwork network{
      .vertices = 3, .supply = {0.1F, 0.7F, -0.8F}, .arcs = {{0, 2, 0, 1, 1}, {1, 2, 0, 1, 1}}};
  const floating::MinCostSolution strict = floating::min_cost_flow(network).solution;
  EXPECT_EQ(strict.status, Status::infeasible);
  EXPECT_EQ(strict.total_demand, 0.8F);
  network.precision = 24;
  const floating::MinCostSolution solution = floating::min_cost_flow(network).solution;
  EXPECT_NEAR(solution.value, 0.8, 1e-7);
  EXPECT_TRUE(solution.amount_error > 0 && solution.amount_error < 1e-7);
}

TEST_F(Doubles, FillAnArcToItsLastBit) {
  const floating::FlowNetwork network{3, 0, 2, {{0, 1, 1.0 / 3}, {1, 2, infinity}, {0, 2, 1e300}}};
  const floating::MaxFlowSolution solution = floating::max_flow(network).solution;
  EXPECT_EQ(solution.flow, (std::vector{1.0 / 3, 1.0 / 3, 1e300}));
  EXPECT_EQ(solution.value, 1e300);
  EXPECT_EQ(solution.error_bound, 1.0 / 3);
}

TEST_F(Doubles, AreRefusedByName) {
  const auto refusal = [](const floating::CostNetwork& network) {
    return message_of<InputError>([&] { floating::min_cost_flow(network); });
  };
  EXPECT_TRUE(holds(refusal({2, {}, {{0, 1, 0, 1, std::nan("")}}}), "cost[0] is nan"));
  EXPECT_TRUE(holds(refusal({2, {}, {{0, 1, 2, 1, 0}}}), "below the arc's lower bound"));
  EXPECT_TRUE(holds(refusal({2, {}, {{0, 2}}}), "the last vertex is 1"));
  EXPECT_TRUE(holds(refusal({2, {1}, {}}), "supplies for 1 vertices"));
  EXPECT_TRUE(holds(refusal({2, {1, -1}, {}, Terminals{0, 1}}), "with terminals has no supplies"));
  EXPECT_TRUE(
      holds(refusal({2, {1e300, -1e300}, {{0, 1, 0, infinity, 1e10}}}), "the total cost is more"));
  EXPECT_TRUE(holds(message_of<InputError>([] {
                      floating::max_flow({2, 0, 1, {{0, 1, -1}}});
                    }),
                    "capacity[0] is -1"));
}

TEST_F(Doubles, AnswerForAFileAsItIsWritten) {
  const std::string start =
      "p min 2 3\nn 1 100\nn 2 -100\na 1 2 0 inf 0.9\na 1 2 0 inf 0.1\na 1 2 0 inf ";
  for (const char* const dear : {"7\n", "1e18\n"})
    EXPECT_EQ(floating::solve(read_min_cost(write("in", start + dear))).solution.value, 10);
  write("in", start + "1e300\n");
  EXPECT_THROW(read_min_cost("in"), InputError);
  EXPECT_EQ(floating::solve(read_min_cost("in", {.any_size = true})).solution.value, 10);
  write("in", "p max 2 2\nn 1 s\nn 2 t\na 1 2 0.1\na 1 2 0.2\n");
  EXPECT_EQ(floating::solve(read_max_flow("in")).solution.flow, (std::vector{0.1, 0.2}));
}

}  // namespace
}  // namespace pulsegraph::testing
