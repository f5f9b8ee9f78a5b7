#include "pulsegraph/flow_terms.hpp"

#include <algorithm>
#include <random>

#include "host/certificates/flow_terms.hpp"
#include "host/formats/scaling/exact_file.hpp"
#include "host/terms/solve.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::terms {
namespace {

using testing::message_of;

/// Tries every flow of at most one unit on each arc. Vertices 0 and 1 supply, and 2 and 3 demand.
std::pair<Total, Total> best_shipment_by_trial(const CostNetwork& network, bool undirected) {
  std::pair<Total, Total> best{0, 0};
  std::vector<Amount> flow(network.arcs.size(), undirected ? -1 : 0);
  for (std::size_t raised = 0; raised < flow.size();) {
    std::vector<Amount> sent(network.vertices);
    Total cost = 0;
    for (std::size_t a = 0; a < flow.size(); ++a) {
      sent[network.arcs[a].tail] += flow[a];
      sent[network.arcs[a].head] -= flow[a];
      cost += Total{network.arcs[a].cost} * std::abs(flow[a]);
    }
    const auto is_within = [](Amount net, Amount supply) {
      return net >= std::min<Amount>(supply, 0) && net <= std::max<Amount>(supply, 0);
    };
    if (std::ranges::equal(sent, network.supply, is_within))
      best = std::min(best, std::pair<Total, Total>(-sent[0] - sent[1], cost));
    for (raised = 0; raised < flow.size() && ++flow[raised] > 1; ++raised)
      flow[raised] = undirected ? -1 : 0;
  }
  return {-best.first, best.second};
}

TEST(FlowTerms, ShipPartlyAsBruteForceDoes) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    const auto below = [&](Vertex end) { return static_cast<Vertex>(random() % end); };
    const bool undirected = seed % 2 == 0;
    CostNetwork network{5, {1 + below(2), below(3), -1, -Amount{below(3)}, 0}};
    for (int arc = 0; arc < 7; ++arc) network.arcs.push_back({below(5), below(5), 0, 1, below(6)});
    const Shipment found =
        min_cost_flow(network, {.undirected = undirected, .partial = true}, {}).solution;
    const auto [shipped, cost] = best_shipment_by_trial(network, undirected);
    EXPECT_TRUE(found.flow_value == shipped && found.value == cost) << seed;
    EXPECT_EQ(found.left[0] + found.left[1], network.supply[0] + network.supply[1] - shipped);
  }
}

TEST(FlowTerms, GiveTheCutAndThePaths) {
  const FlowNetwork roads{.vertices = 5, .arcs = {{0, 2, 4}, {1, 2, 4}, {3, 2, 9}, {1, 4, 2}}};
  const FlowTerms terms{{0, 1}, {3, 4}, {infinite, infinite, 4, infinite, infinite}, true};
  const MaxFlowWithCut found = max_flow(roads, terms, {}).solution;
  EXPECT_TRUE(found.value == 6);
  EXPECT_EQ(found.cut_edges, std::vector<std::size_t>{3});
  EXPECT_EQ(found.cut_vertices, std::vector<Vertex>{2});
  EXPECT_EQ(found.flow[2], -4);

  const std::vector<FlowPath> paths = paths_of(roads, std::vector<Amount>{3, 1, -4, 0});
  ASSERT_EQ(paths.size(), 2U);
  EXPECT_EQ(paths[1].vertices, (std::vector<Vertex>{1, 2, 3}));
  EXPECT_EQ(paths[1].amount, 1);
  EXPECT_EQ(message_of<InputError>([&] {
              max_flow(roads, {{0, 3}, {4, 3}}, {});
            }),
            "vertex 3 is both a source and a sink");
  EXPECT_EQ(message_of<InputError>([&] {
              max_flow(roads, {{0, 9}, {4}}, {});
            }),
            "the source 9 is not one of the 5 vertices");
}

TEST(FlowTerms, AreCheckedAsTheyWereGiven) {
  // Vertex 0 is the cheaper of the two that could serve vertex 2.
  const MinCostFile file{{3, {2, 2, -1}, {{0, 2, 0, 5, 1}, {2, 1, 0, 5, 3}}}};
  const Task task =
      task_of(numbers::exact_file_of(file).network, {.undirected = true, .partial = true});
  const auto fault_of = [&](Amount cost, std::vector<Amount> flow, std::vector<Dyadic> prices,
                            std::vector<Vertex> cut = {0, 1, 2}) {
    const Answer answer{
        {Status::optimal, cost, 1, Column(std::move(flow)), std::move(prices), std::move(cut)}};
    return certificates::verify_min_cost_on_terms(task, answer, {}).fault;
  };
  EXPECT_EQ(fault_of(1, {1, 0}, {1, 1, 0}), "");
  EXPECT_EQ(fault_of(2, {1, 0}, {1, 1, 0}), "the flow costs 1, not the stated 2");
  EXPECT_EQ(fault_of(0, {0, 0}, {0, 0, 0}), "the flow ships 0, not the stated 1");
  EXPECT_EQ(fault_of(2, {2, 0}, {1, 1, 0}), "vertex 2 has a net outflow of -2, but a supply of -1");
  EXPECT_EQ(fault_of(1, {1, 0}, {1, 1, 0}, {}), "the cut has a capacity of 4, not the stated 1");
  EXPECT_EQ(fault_of(3, {0, -1}, {3, 3, 0}),
            "arc 0 (from 0 to 2) carries 0, which the prices do not justify");
  EXPECT_EQ(fault_of(3, {0, -1}, {1, 3, 0}),
            "by the prices, vertex 0 should send in the place of vertex 1");
}

TEST(FlowTerms, HoldAFlowToTheCapacitiesOfVertices) {
  const MaxFlowFile file{{3, 0, 2, {{0, 1, 5}, {1, 2, 5}}}};
  const Task task =
      task_of(numbers::exact_file_of(file).network, {.vertex_capacity = {infinite, 4, infinite}});
  Answer answer = terms::max_flow(task, {}).solution;
  answer.value = 5;
  answer.flow = Column(std::vector<Amount>{5, 5});
  EXPECT_EQ(certificates::verify_max_flow_on_terms(task, answer, {}).fault,
            "vertex 1 passes 5, more than its capacity of 4");
}

}  // namespace
}  // namespace pulsegraph::terms
