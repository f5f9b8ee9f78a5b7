// The reductions of `auto` must change no answer, and must settle thin networks on their own.
#include <gtest/gtest.h>

#include <array>

#include "tests/host/maxflow/shapes.hpp"

namespace pulsegraph::testing::flow_shapes {
namespace {

/// Grows by leaves, subdivided arcs, parallel arcs and detours, all of which can be reduced, and
/// by a few arcs at random, which cannot.
FlowNetwork nearly_reducible(std::uint64_t seed, Amount bound) {
  Random random(seed);
  const auto any_below = [&](std::size_t count) {
    return static_cast<Vertex>(random.below(static_cast<std::int64_t>(count)));
  };
  const Vertex inner = 2 + any_below(60);
  FlowNetwork network = without_arcs(inner);
  const auto link = [&](Vertex v, Vertex w) {
    if (random.below(2) == 0) std::swap(v, w);
    network.arcs.push_back({v, w, random.below(bound)});
    if (random.below(2) == 0) network.arcs.push_back({w, v, random.below(bound)});
  };
  link(0, 1);
  for (Vertex v = 2; v < inner; ++v) {
    const Vertex chosen = any_below(network.arcs.size());
    const Arc arc = network.arcs[chosen];
    const std::int64_t kind = random.below(4);
    link(arc.tail, v);
    if (kind == 1) link(arc.tail, arc.head);
    if (kind >= 2) link(v, arc.head);
    if (kind == 3) network.arcs.erase(network.arcs.begin() + chosen);
  }
  for (Vertex left = any_below(3) * any_below(inner); left > 0; --left)
    link(any_below(inner), any_below(inner));
  for (Vertex left = 1 + any_below(inner); left > 0; --left) {
    network.arcs.push_back({network.source, any_below(inner), random.below(bound)});
    network.arcs.push_back({any_below(inner), network.sink, random.below(bound)});
  }
  return network;
}

/// Expects a proved and tidy flow, and the same two cuts as an algorithm without reductions.
Report expect_plain_answers(const FlowNetwork& network) {
  const MaxFlowResult whole = max_flow(network, {.device = Device::cpu});
  EXPECT_TRUE(whole.report.verified && is_tidy(network, whole.solution.flow));
  for (const Cut cut : {Cut::largest, Cut::smallest}) {
    MaxFlowOptions options{.device = Device::cpu, .cut = cut, .cut_only = true};
    const MaxFlowSolution reduced = max_flow(network, options).solution;
    options.algorithm = MaxFlowAlgorithm::highest_label;
    EXPECT_TRUE(reduced == max_flow(network, options).solution);
  }
  return whole.report;
}

TEST(MaxFlowReductions, ChangeNoAnswerAtAnyWidth) {
  // Near 2^31 and 2^62, parallel edges are too wide to merge.
  constexpr std::array<Amount, 7> bounds{
      2, 10, 1000, Amount{1} << 31U, Amount{1} << 45U, Amount{1} << 59U, largest_amount};
  int solved_alone = 0;
  for (std::uint64_t seed = 0; seed < 1400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Report report = expect_plain_answers(nearly_reducible(seed, bounds.at(seed % 7)));
    solved_alone += report.counters.at("relabels") == 0 ? 1 : 0;
  }
  EXPECT_GT(solved_alone, 300);
  EXPECT_LT(solved_alone, 1100);
}

TEST(MaxFlowReductions, LeaveParallelEdgesWhoseSumWouldNotFit) {
  for (const Amount wide : {(Amount{1} << 31U) - 1, (Amount{1} << 62U) - 1}) {
    FlowNetwork network{4, 2, 3, {{2, 0, wide}, {1, 3, wide}}};
    for (int copy = 0; copy < 5; ++copy) join(network, 0, 1, wide);
    expect_plain_answers(network);
  }
}

// Two-trees knows the cuts without a search, and the vertices that come back must be fitted in.
TEST(MaxFlowReductions, ExtendTheCutsOfAGridToItsFringe) {
  for (const Vertex fringe : {500U, 9000U}) {
    FlowNetwork network = mesh(70, 70, 0, 40);
    Random random(fringe);
    const auto any = [&](Vertex bound) { return static_cast<Vertex>(random.below(bound)); };
    network.source += fringe;
    network.sink += fringe;
    network.vertices += fringe;
    for (Vertex v = 70 * 70; v < network.source; ++v) {
      const Vertex cell = any(70 * 70 - 1);
      join(network, cell, v, random.below(40));
      if (v % 2 == 0) join(network, cell + 1, v, random.below(40));
    }
    const Report report = expect_plain_answers(with_trade(network));
    EXPECT_EQ(report.algorithm, "two-trees");
    EXPECT_GE(report.counters.at("eliminated"), fringe * 9 / 10);
  }
}

TEST(MaxFlowReductions, RenumberAShuffledMesh) { expect_plain_answers(shuffled(stores(5, 2000))); }

void expect_settled_in_linear_work(const FlowNetwork& network) {
  for (const FlowNetwork& variant : {network, shuffled(mirrored(network))}) {
    const Report report = max_flow(variant, {.device = Device::cpu}).report;
    EXPECT_EQ(report.counters.at("relabels") + report.counters.at("augmentations"), 0U);
    EXPECT_LE(work(report), 4 * variant.arcs.size());
  }
}

TEST(MaxFlowReductions, SettlePathsAndLadders) {
  expect_settled_in_linear_work(stores(1, 10'000));
  expect_settled_in_linear_work(stores(2, 5000));
  expect_settled_in_linear_work(feeder(2, 5000));
}

TEST(MaxFlowReductions, WaitForAGlanceIfTheTerminalsAreFew) {
  FlowNetwork easy = mesh(80, 80, 1, 1000);
  easy.arcs.insert(easy.arcs.end(), {{easy.source, 900, ample}, {5000, easy.sink, ample}});
  EXPECT_EQ(expect_plain_answers(shuffled(easy)).counters.at("eliminated"), 0U);

  const FlowNetwork hard = generate({"ak", {{"k", 3000}}});
  const Report report = max_flow(hard, {.device = Device::cpu}).report;
  EXPECT_GT(report.counters.at("eliminated"), 0U);
  EXPECT_LT(work(report), 20 * hard.arcs.size());
}

TEST(MaxFlowReductions, SettleRingsCombsAndTrees) {
  constexpr Vertex size = 10'000;
  FlowNetwork ring = without_arcs(size);
  FlowNetwork comb = ring;
  FlowNetwork tree = ring;
  Random random(1);
  join(ring, 0, size - 1, 500);
  for (Vertex v = 1; v < size; ++v) {
    join(ring, v - 1, v, 500);
    comb.arcs.push_back(v % 10 == 0 ? Arc{v - 10, v, ample} : Arc{v - 1, v, 5 + v % 13});
    join(tree, static_cast<Vertex>(random.below(v)), v, random.below(300));
  }
  for (const FlowNetwork& network : {ring, comb, tree})
    expect_settled_in_linear_work(with_trade(network));
}

TEST(MaxFlowReductions, SettleBundlesOfParallelArcs) {
  FlowNetwork network = without_arcs(201);
  for (Vertex nth = 0; nth < 20'000; ++nth)
    network.arcs.push_back({nth % 200, nth % 200 + 1, nth % 3});
  expect_settled_in_linear_work(with_trade(network));
}

TEST(MaxFlowReductions, SettleAPathWithAFewParallelArcs) {
  FlowNetwork network = stores(1, 10'000);
  for (Vertex v = 1; v < network.source; v += 7) network.arcs.push_back({v - 1, v, 9});
  expect_settled_in_linear_work(network);
}

TEST(MaxFlowReductions, CanBeStopped) {
  int requests = 0;
  const MaxFlowOptions options{.device = Device::cpu, .stop = [&] { return ++requests > 2; }};
  EXPECT_EQ(max_flow(stores(1, 100'000), options).solution.status, Status::stopped);
}

}  // namespace
}  // namespace pulsegraph::testing::flow_shapes
