#include <gtest/gtest.h>

#include <limits>

#include "host/certificates/max_flow.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

//        5       2
//    0 ----> 1 ----> 3
//    |       | 1     ^
//    | 1     v       | inf
//    '-----> 2 ------'
class Checker : public ::testing::Test {
 protected:
  std::string fault() const { return verify(network, solution, {.first_name = 1}).fault; }

  FlowNetwork network{4, 0, 3, {{0, 1, 5}, {1, 3, 2}, {1, 2, 1}, {0, 2, 1}, {2, 3, infinite}}};
  MaxFlowSolution solution{Status::optimal, 4, {3, 2, 1, 1, 2}, {0, 1}};
};

TEST_F(Checker, AcceptsAnOptimum) { EXPECT_EQ(fault(), ""); }

TEST_F(Checker, RejectsANegativeFlow) {
  solution.flow[2] = -1;
  EXPECT_EQ(fault(), "arc 3 (from 2 to 3) has the negative flow -1");
}

TEST_F(Checker, RejectsAFlowAboveCapacity) {
  solution.flow = {4, 3, 1, 1, 2};
  EXPECT_EQ(fault(), "arc 2 (from 2 to 4) carries 3, more than its capacity of 2");
}

TEST_F(Checker, RejectsADeficitEvenInAPreflow) {
  solution.flow[0] = 2;
  EXPECT_EQ(fault(), "vertex 2 sends 1 more than it receives");
  EXPECT_FALSE(check_max_flow(network, solution, certificates::Conservation::preflow, {}).valid());
}

TEST_F(Checker, TakesTheDeficitsOfAPseudoflowOffItsValue) {
  solution.flow[0] = 2;
  EXPECT_EQ(check_max_flow(network, solution, certificates::Conservation::pseudoflow, {}).fault,
            "the flow brings 3 to the sink, not the stated 4");
}

TEST_F(Checker, RejectsAnExcessUnlessInAPreflow) {
  solution.flow[0] = 5;
  EXPECT_EQ(fault(), "vertex 2 receives 2 more than it sends");
  EXPECT_TRUE(check_max_flow(network, solution, certificates::Conservation::preflow, {}).valid());
}

TEST_F(Checker, RejectsAMisstatedValue) {
  solution.value += Total{1} << 64U;
  EXPECT_EQ(fault(), "the flow brings 4 to the sink, not the stated 18446744073709551620");
}

TEST_F(Checker, RejectsAFlowThatIsNotMaximum) {
  solution = {Status::optimal, 3, {3, 2, 1, 0, 1}, {0, 1}};
  EXPECT_EQ(fault(), "the cut has a capacity of 4, not the stated 3");
}

TEST_F(Checker, RejectsMissingFlows) {
  solution.flow.pop_back();
  EXPECT_EQ(fault(), "there are flows for 4 arcs, but the network has 5");
}

TEST_F(Checker, RejectsEachKindOfBadCut) {
  const auto fault_with = [&](std::vector<Vertex> side) {
    solution.source_side = std::move(side);
    return fault();
  };
  EXPECT_EQ(fault_with({0}), "the cut has a capacity of 6, not the stated 4");
  EXPECT_EQ(fault_with({1}), "the cut's source side lacks the source");
  EXPECT_EQ(fault_with({0, 1, 2, 3}), "the cut's source side holds the sink");
  EXPECT_EQ(fault_with({0, 1, 2}), "arc 5 (from 3 to 4) is infinite and crosses the cut");
  EXPECT_EQ(fault_with({0, 1, 4}), "the network has no vertex of index 4");
}

TEST_F(Checker, RejectsAnImbalanceThatWrapsAround64Bits) {
  constexpr Amount largest = std::numeric_limits<Amount>::max();
  network = {3, 0, 2, {{0, 1, largest}, {0, 1, largest}, {0, 1, 2}}};
  solution = {Status::optimal, 0, {largest, largest, 2}, {0, 1}};
  EXPECT_EQ(fault(), "vertex 2 receives 18446744073709551616 more than it sends");
}

TEST_F(Checker, AcceptsOnlyATruePathAsProofOfUnboundedness) {
  solution = {.status = Status::unbounded, .unbounded_path = {0, 2, 3}};
  EXPECT_EQ(fault(), "no infinite arc leads from 1 to 3");
  network.arcs[3].capacity = infinite;
  EXPECT_EQ(fault(), "");
  solution.unbounded_path = {2, 3};
  EXPECT_TRUE(holds(fault(), "does not lead from the source to the sink"));
}

TEST_F(Checker, RejectsAStoppedSolve) {
  solution.status = Status::stopped;
  EXPECT_TRUE(holds(fault(), "stopped"));
}

TEST_F(Checker, RejectsAnyChangeToOneArc) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    network = random_network(seed, 12, 9);
    solution = max_flow(network).solution;
    for (std::size_t index = 0; index < network.arcs.size(); ++index) {
      if (network.arcs[index].tail == network.arcs[index].head) continue;
      for (const Amount change : {-1, 1}) {
        solution.flow[index] += change;
        EXPECT_NE(fault(), "") << "seed " << seed << ", arc " << index;
        solution.flow[index] -= change;
      }
    }
  }
}

}  // namespace
}  // namespace pulsegraph::testing
