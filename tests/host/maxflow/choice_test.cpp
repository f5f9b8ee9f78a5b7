// What `auto` does on networks that are large enough for it to choose, and to use threads.
#include <gtest/gtest.h>

#include <string>

#include "tests/host/maxflow/shapes.hpp"

namespace pulsegraph::testing::flow_shapes {
namespace {

/// Flow from one side of a square to the other, along paths that are many and long.
FlowNetwork grid_between_two_sides(Vertex side) {
  FlowNetwork network{side * side + 2, side * side, side * side + 1};
  Random random(1);
  const auto join = [&](Vertex v, Vertex w) {
    network.arcs.push_back({v, w, random.between(1, 1000)});
    network.arcs.push_back({w, v, random.between(1, 1000)});
  };
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) join(v - 1, v);
    if (v >= side) join(v - side, v);
    if (v % side == 0) network.arcs.push_back({network.source, v, infinite});
    if (v % side == side - 1) network.arcs.push_back({v, network.sink, infinite});
  }
  return network;
}

/// Each excess is next to a deficit, but most of it must go on down the path, one push at a time.
FlowNetwork leaking_path(Vertex length) {
  FlowNetwork network{length + 2, length, length + 1, {{0, length + 1, 1'000'000}}};
  for (Vertex v = 0; v < length; ++v) {
    if (v > 0) network.arcs.push_back({v, v - 1, 1'000'000});
    network.arcs.push_back(v % 2 == 1 ? Arc{network.source, v, 3} : Arc{v, network.sink, 1});
  }
  return network;
}

/// Also expects a proved answer that the threads do not change, and both cuts.
Report report_on(const FlowNetwork& network) {
  const MaxFlowResult alone = max_flow(network, {.device = Device::cpu, .threads = 1});
  const MaxFlowResult together = max_flow(network, {.device = Device::cpu, .threads = 3});
  EXPECT_TRUE(together.solution == alone.solution);
  EXPECT_EQ(together.report.counters, alone.report.counters);
  EXPECT_TRUE(is_tidy(network, together.solution.flow));
  for (const Cut cut : {Cut::largest, Cut::smallest}) {
    MaxFlowOptions options{.device = Device::cpu, .threads = 2, .cut = cut, .cut_only = true};
    const MaxFlowSolution chosen = max_flow(network, options).solution;
    options.algorithm = MaxFlowAlgorithm::frontier;
    EXPECT_TRUE(chosen == max_flow(network, options).solution);
  }
  return together.report;
}

void expect_choice(const generators::Recipe& recipe, const std::string& algorithm) {
  SCOPED_TRACE(recipe.family);
  const FlowNetwork network = generate(recipe);
  EXPECT_EQ(report_on(network).algorithm, algorithm);
  EXPECT_EQ(max_flow(shuffled(network), {.device = Device::cpu}).report.algorithm, algorithm);
}

TEST(MaxFlowChoice, PicturesGetTwoTrees) {
  expect_choice({"picture", {{"side", 120}}}, "two-trees");
  expect_choice({"volume", {{"side", 20}}}, "two-trees");
}

TEST(MaxFlowChoice, RegionsOfAPictureAreJoined) {
  EXPECT_EQ(report_on(generate({"picture", {{"side", 520}}})).algorithm, "two-trees");
}

TEST(MaxFlowChoice, ShallowRandomNetworksGetFifo) {
  expect_choice({"matching", {{"side", 45'000}}}, "fifo");
  expect_choice({"power-law", {{"vertices", 40'000}}}, "fifo");
}

TEST(MaxFlowChoice, DeepNetworksAndMinesGetPseudoflow) {
  expect_choice({"levels", {{"width", 512}, {"length", 40}}}, "pseudoflow");
  expect_choice({"pit", {{"side", 24}, {"depth", 12}}}, "pseudoflow");
}

TEST(MaxFlowChoice, DenseNetworksGoStraightToPseudoflow) {
  const FlowNetwork network = generate({"pipe", {{"side", 31}}});
  EXPECT_EQ(report_on(network).counters,
            max_flow(network, {MaxFlowAlgorithm::pseudoflow}).report.counters);
}

TEST(MaxFlowChoice, AHubInAPictureCostsLinearWork) {
  constexpr Vertex side = 150;
  FlowNetwork network = generate({"picture", {{"side", side}, {"smoothness", 1}}});
  const Vertex hub = network.vertices++;
  for (Vertex v = 0; v < hub; ++v) {
    if (v != network.source && v != network.sink)
      network.arcs.insert(network.arcs.end(), {{hub, v, 1000}, {v, hub, 1000}});
  }
  const Report report = report_on(network);
  EXPECT_LT(report.counters.at("edge_scans"), 100 * network.arcs.size());
}

TEST(MaxFlowChoice, AnOrphanedHubCostsLinearWork) {
  // The hub feeds a path whose vertices all lead back to it, and is cut off by the first flow.
  constexpr Vertex length = 5000;
  constexpr Vertex hub = length;
  FlowNetwork network{length + 3, length + 1, length + 2, {{length + 1, hub, 1}, {hub, 0, 9}}};
  for (Vertex v = 1; v < length; ++v)
    network.arcs.insert(network.arcs.end(), {{v - 1, v, 9}, {v, hub, 9}});
  // A second path, twice as long, holds the sink's tree back.
  Vertex last = length - 1;
  for (Vertex nth = 0; nth < 2 * length; ++nth) {
    network.arcs.push_back({last, network.vertices, 9});
    last = network.vertices++;
  }
  network.arcs.push_back({last, network.sink, 9});
  const MaxFlowResult result = max_flow(network, {MaxFlowAlgorithm::two_trees});
  EXPECT_EQ(result.solution.value, 1);
  EXPECT_LT(work(result.report), 20 * network.arcs.size());
}

TEST(MaxFlowChoice, OppositeArcsNeedNotBeNeighboursInTheList) {
  // Eight neighbours each, and a seed at every tenth vertex.
  constexpr Vertex side = 100;
  FlowNetwork network{side * side + 2, side * side, side * side + 1};
  for (Vertex v = side + 1; v < side * side; ++v) {
    for (const Vertex w : {v - 1, v - side - 1, v - side, v - side + 1})
      network.arcs.insert(network.arcs.end(), {{v, w, 50}, {w, v, 50}});
    if (v % 20 == 0) network.arcs.push_back({network.source, v, 9});
    if (v % 20 == 3) network.arcs.push_back({v, network.sink, 9});
  }
  EXPECT_EQ(report_on(network).algorithm, "two-trees");
  EXPECT_EQ(report_on(shuffled(network)).algorithm, "two-trees");
}

TEST(MaxFlowChoice, APhotoWithOnlySeedsStaysWithTwoTrees) {
  // A disc with a faint outline. The seeds are a spot inside it, and the border.
  constexpr Vertex side = 160;
  FlowNetwork network = mesh(side, side, 100, 1000);
  const auto is_within = [](Vertex v, int radius) {
    const int x = static_cast<int>(v % side) - 70;
    const int y = static_cast<int>(v / side) - 90;
    return x * x + y * y < radius * radius;
  };
  for (Arc& arc : network.arcs) {
    if (is_within(arc.tail, 50) != is_within(arc.head, 50)) arc.capacity /= 100;
  }
  for (Vertex v = 0; v < side * side; ++v) {
    if (is_within(v, 6)) network.arcs.push_back({network.source, v, ample});
    if (v < side || v % side == 0) network.arcs.push_back({v, network.sink, ample});
  }
  EXPECT_EQ(report_on(network).algorithm, "two-trees");
}

TEST(MaxFlowChoice, PushesAloneCanBeStopped) {
  int requests = 0;
  const MaxFlowOptions options{.algorithm = MaxFlowAlgorithm::fifo,
                               .stop = [&] { return ++requests > 5; }};
  EXPECT_EQ(max_flow(leaking_path(30'000), options).solution.status, Status::stopped);
}

TEST(MaxFlowChoice, AStoppedSolveNamesWhatRan) {
  int requests = 0;
  const MaxFlowOptions options{.device = Device::cpu, .stop = [&] { return ++requests > 4; }};
  const MaxFlowResult result = max_flow(generate({"power-law", {{"vertices", 40'000}}}), options);
  EXPECT_EQ(result.solution.status, Status::stopped);
  EXPECT_EQ(result.report.algorithm, "fifo");
}

TEST(MaxFlowChoice, ABadChoiceIsDropped) {
  const FlowNetwork network = grid_between_two_sides(200);
  const Report report = report_on(network);
  EXPECT_EQ(report.algorithm, "pseudoflow");
  EXPECT_NE(report.counters, max_flow(network, {MaxFlowAlgorithm::pseudoflow}).report.counters);
  EXPECT_LT(2 * work(report), work(max_flow(network, {MaxFlowAlgorithm::two_trees}).report));
}

}  // namespace
}  // namespace pulsegraph::testing::flow_shapes
