// The exact solvers on networks too large for brute force, and the checker that they answer to.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "host/certificates/exact_flows.hpp"
#include "host/exact/solve.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using numbers::Column;
using numbers::Dyadic;

/// Its numbers lie around a few powers of two. For half of the seeds, many differ only in a far
/// lower bit.
exact::Network mixed_network(unsigned seed, bool has_terminals) {
  std::mt19937_64 random(seed);
  const auto below = [&](int count) {
    return static_cast<int>(random() % static_cast<unsigned>(count));
  };
  const bool has_ties = below(2) == 0;
  const int gap = below(2) == 0 ? 30 : 400;
  const auto number = [&] {
    const Dyadic leading =
        has_ties ? Dyadic(1 + below(3)).times_two_to(62) + below(3) : Dyadic(random() / 2);
    return leading.times_two_to(gap * below(3) - 100);
  };
  constexpr int vertices = 30;
  std::vector<exact::Ends> ends;
  std::vector<Dyadic> lower;
  std::vector<Dyadic> upper;
  std::vector<Dyadic> cost;
  std::vector<Dyadic> supply(vertices);
  for (int a = 0; a < 150; ++a) {
    ends.push_back({static_cast<Vertex>(below(vertices)), static_cast<Vertex>(below(vertices))});
    const Dyadic flow = below(3) == 0 && !has_terminals ? number() : 0;
    supply[ends.back().tail] += flow;
    supply[ends.back().head] -= flow;
    lower.push_back(below(60) == 0 ? flow + number()
                                   : flow * below(2) - number() * (below(10) / 9));
    upper.push_back(below(6) == 0 ? Dyadic::infinity()
                                  : std::max(flow, lower.back()) + number() * below(2));
    cost.push_back(below(4) == 0 ? -number() : number());
  }
  return {vertices,
          exact::Arcs(std::move(ends)),
          Column(std::move(upper)),
          has_terminals ? std::optional(Terminals{0, 1}) : std::nullopt,
          Column(std::move(lower)),
          Column(std::move(cost)),
          Column(std::move(supply))};
}

TEST(ExactSolvers, ProveEveryOutcomeWithEveryKindOfAlgorithm) {
  std::set<Status> outcomes;
  for (unsigned seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    const exact::Network network = mixed_network(seed, seed % 4 == 0);
    const exact::Result first = exact::min_cost_flow(network, {.threads = 1});
    const auto algorithm = seed % 2 == 0 ? MinCostAlgorithm::simplex : MinCostAlgorithm::pulse;
    const exact::Result second =
        exact::min_cost_flow(network, {.algorithm = algorithm, .threads = 1});
    ASSERT_TRUE(first.report.verified && second.report.verified);
    ASSERT_EQ(first.solution.status, second.solution.status);
    ASSERT_TRUE(first.solution.value == second.solution.value);
    outcomes.insert(first.solution.status);
  }
  EXPECT_EQ(outcomes.size(), 3U);
}

TEST(ExactSolvers, FindTheFlowThatTheCheapestMaximumFlowHas) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const exact::Network mixed = mixed_network(seed, true);
    const exact::Network network{mixed.vertices, mixed.arcs, mixed.upper, mixed.terminals};
    const exact::Result found = exact::max_flow(network, {.threads = 1});
    ASSERT_TRUE(found.report.verified);
    ASSERT_TRUE(found.solution.value == exact::min_cost_flow(network, {}).solution.flow_value);
  }
}

TEST(ExactSolvers, StopOnRequest) {
  const exact::Network network = mixed_network(1, false);
  EXPECT_EQ(exact::min_cost_flow(network, {.stop = [] { return true; }}).solution.status,
            Status::stopped);
}

class ExactChecks : public ::testing::Test {
 protected:
  const Dyadic huge = Dyadic::power_of_two(200);
  /// Two parallel arcs, whose costs differ in the last of 200 bits.
  exact::Network network{2,
                         exact::Arcs({{0, 1}, {0, 1}}),
                         Column(std::vector{huge, huge}),
                         {},
                         Column::zeros(2),
                         Column(std::vector{huge, huge + 1}),
                         Column(std::vector{huge, -huge})};

  std::string fault_of(std::vector<Dyadic> flow, const Dyadic& value, const Dyadic& price) const {
    return certificates::verify_min_cost(
               network, {.value = value, .flow = Column(std::move(flow)), .price = {price, 0}})
        .fault;
  }
};

TEST_F(ExactChecks, SeeTheLastBitOfAnOptimum) {
  EXPECT_EQ(fault_of({huge, 0}, huge * huge, huge), "");
  EXPECT_TRUE(holds(fault_of({huge - 1, 1}, huge * huge + 1, huge), "positive reduced cost"));
  EXPECT_TRUE(holds(fault_of({huge, 0}, huge * huge, huge + 2), "negative reduced cost"));
  EXPECT_TRUE(holds(fault_of({huge, 0}, huge * huge - 1, huge), "not the stated"));
  EXPECT_TRUE(holds(fault_of({huge, 1}, huge * huge, huge), "net outflow"));
  EXPECT_TRUE(holds(fault_of({huge + 1, -1}, huge * huge - 1, huge), "not between its bounds"));
}

TEST_F(ExactChecks, RejectOtherFalseProofs) {
  using certificates::verify_max_flow;
  using certificates::verify_min_cost;
  const Column flow(std::vector{huge, Dyadic()});
  EXPECT_TRUE(holds(verify_min_cost(network, {.status = Status::infeasible, .cut = {0}}).fault,
                    "their arcs allow"));
  EXPECT_TRUE(
      holds(verify_min_cost(
                network, {.status = Status::infeasible, .total_supply = huge, .total_demand = huge})
                .fault,
            "both total"));
  EXPECT_TRUE(holds(
      verify_min_cost(network, {.status = Status::unbounded, .flow = flow, .unbounded_arcs = {0}})
          .fault,
      "not infinite"));
  network.terminals = {0, 1};
  EXPECT_TRUE(holds(verify_max_flow(network, {.value = huge, .flow = flow, .cut = {0}}).fault,
                    "the cut has a capacity"));
  EXPECT_TRUE(holds(verify_max_flow(network, {.value = 2 * huge, .flow = flow, .cut = {0}}).fault,
                    "across the cut"));
  EXPECT_TRUE(
      holds(verify_max_flow(network, {.status = Status::unbounded, .unbounded_path = {0, 1}}).fault,
            "no infinite arc"));
}

}  // namespace
}  // namespace pulsegraph::testing
