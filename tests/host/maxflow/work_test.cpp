// Counted work on networks that cannot be reduced, and on which some algorithm is quadratic.
#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "host/maxflow/cpu/folding.hpp"
#include "host/maxflow/cpu/turns.hpp"
#include "tests/host/maxflow/shapes.hpp"

namespace pulsegraph::testing::flow_shapes {
namespace {

/// Goods are made early and wanted late, and must pass through narrow steps of work on the way.
FlowNetwork production_line(Vertex steps, Vertex periods) {
  FlowNetwork network = without_arcs(steps * periods);
  Random random(1);
  for (Vertex v = 0; v < steps * periods; ++v) {
    if (v >= steps) network.arcs.push_back({v - steps, v, ample});
    if (v % steps > 0) network.arcs.push_back({v - 1, v, random.between(1, 60)});
    if (v % steps == 0)
      network.arcs.push_back(
          {network.source, v, random.below(1 + 120 * (periods - v / steps) / periods)});
    if (v % steps == steps - 1) network.arcs.push_back({v, network.sink, random.below(50)});
  }
  return network;
}

void expect_work_per_arc_below(std::uint64_t most, const FlowNetwork& network,
                               MaxFlowAlgorithm algorithm = MaxFlowAlgorithm::automatic) {
  EXPECT_LT(work_per_arc(network, algorithm), most);
  EXPECT_LT(work_per_arc(mirrored(network), algorithm), most) << "in the mirror";
}

TEST(MaxFlowWork, StaysLowOnLongThinNetworks) {
  expect_work_per_arc_below(45, stores(3, 6000));
  expect_work_per_arc_below(90, production_line(3, 6000));
  expect_work_per_arc_below(35, with_trade(mesh(4, 4000, 500, 3000)));
  expect_work_per_arc_below(12, feeder(4, 4000));
}

TEST(MaxFlowWork, PseudoflowDoesNotLetLabelsCreep) {
  expect_work_per_arc_below(60, stores(1, 20'000), MaxFlowAlgorithm::pseudoflow);
}

TEST(MaxFlowWork, PseudoflowDoesNotClimbAPathOnceForEachUnit) {
  // Each unit joins the path one vertex further from its end than the last.
  constexpr Vertex length = 10'000;
  FlowNetwork network = without_arcs(2 * length);
  network.arcs = {{network.source, length - 1, length}, {length, network.sink, ample}};
  for (Vertex v = 0; v < length; ++v) {
    network.arcs.push_back({v, length + v, 1});
    if (v > 0)
      network.arcs.insert(network.arcs.end(),
                          {{v, v - 1, ample}, {length + v, length + v - 1, ample}});
  }
  expect_work_per_arc_below(10, network, MaxFlowAlgorithm::pseudoflow);
  expect_work_per_arc_below(10, feeder(1, length), MaxFlowAlgorithm::pseudoflow);
}

TEST(MaxFlowWork, PseudoflowIsAsQuickOnAMineInTheMirror) {
  const FlowNetwork mine = generate({"pit", {{"side", 24}, {"depth", 12}}});
  const std::uint64_t forward = work_per_arc(mine, MaxFlowAlgorithm::pseudoflow);
  EXPECT_LE(work_per_arc(mirrored(mine), MaxFlowAlgorithm::pseudoflow), forward + 1);
}

TEST(MaxFlowWork, PseudoflowSweepsCorridorsWithFlatLabels) {
  expect_work_per_arc_below(110, generate({"ak", {{"k", 10'000}}}), MaxFlowAlgorithm::pseudoflow);
}

TEST(MaxFlowWork, PseudoflowTurnsRoundWhenItStalls) {
  const FlowNetwork network = generate({"rmf", {{"side", 50}, {"frames", 6}}});
  const Report report = max_flow(network, {MaxFlowAlgorithm::pseudoflow}).report;
  EXPECT_GT(report.counters.at("reversals"), 0U);
}

TEST(MaxFlowWork, EachAlgorithmGoesOnFromTheLastWhenBudgetsRunOut) {
  using enum MaxFlowAlgorithm;
  const FlowNetwork network = production_line(3, 3000);
  const maxflow::cpu::Folding<std::uint32_t> folding(network, ample, false, 1);
  const kernels::Hooks none;
  std::vector<MaxFlowAlgorithm> turns;
  maxflow::cpu::Solver<std::uint32_t> solver{
      folding.graph(), 1, none, [&](MaxFlowAlgorithm begun) { turns.push_back(begun); }};
  maxflow::cpu::Turns(solver).rotate(1);
  EXPECT_EQ(solver.graph.value(), max_flow(network).solution.value);
  turns.resize(4);
  EXPECT_EQ(turns, (std::vector{pseudoflow, two_trees, fifo, pseudoflow}));
}

}  // namespace
}  // namespace pulsegraph::testing::flow_shapes
