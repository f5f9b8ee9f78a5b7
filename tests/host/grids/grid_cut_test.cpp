#include "host/certificates/grid_cut.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <vector>

#include "host/arrays/arrays.hpp"
#include "tests/host/grids/properties.hpp"

namespace pulsegraph::testing {
namespace {

Setting by(MaxFlowAlgorithm algorithm) {
  return {.options = {.algorithm = algorithm, .device = Device::cpu, .threads = 3}};
}

/// A noisy picture, on which most cells have a say.
PlainGrid noisy_picture(std::size_t side) {
  Random random(side);
  PlainGrid plain{{side, side}, {{0, 1}, {1, 0}}, Weighing::small};
  for (const Amount bound : {100, 100, 40, 40, 40, 40})
    std::ranges::generate(plain.arrays.emplace_back(side * side),
                          [&] { return static_cast<double>(random.below(bound)); });
  return plain;
}

TEST(GridCut, IsThatOfTheGeneralSolver) {
  for (std::uint64_t seed = 0; seed < 360; ++seed)
    expect_a_cut_to_be_the_general_one({}, seed, seed % 7 == 0 ? 600 : 40);
}

TEST(GridCut, IsTheSameByEveryAlgorithm) {
  using enum MaxFlowAlgorithm;
  for (const auto algorithm :
       {pseudoflow, two_trees, frontier, fifo, dynamic_trees, distributed_async}) {
    for (std::uint64_t seed = 0; seed < 18; ++seed)
      expect_a_cut_to_be_the_general_one(by(algorithm), seed, 40);
  }
}

TEST(GridCut, JoinsItsRegions) {
  const PlainGrid plain = noisy_picture(370);
  const auto [found, report] = grid_cut(plain.grid(), by(MaxFlowAlgorithm::automatic).options);
  EXPECT_EQ(report.algorithm, "two-trees");
  const GridCut wanted = grid_cut(plain.grid(), by(MaxFlowAlgorithm::pseudoflow).options).solution;
  EXPECT_EQ(found.value, wanted.value);
  EXPECT_EQ(integers_in(found.source_side), integers_in(wanted.source_side));
}

TEST(GridCut, ReadsArraysOfAnyTypeAndOrder) {
  // The columns of a picture of 2 x 3 from the right, and weights for just its pairs of rows.
  const std::vector<std::uint8_t> source{0, 0, 1, 4, 9, 9};
  Array turned(source, {2, 3});
  turned.data = &source[4];
  turned.strides = {1, -2};
  const std::vector<float> down{1.5, 0.25, 1};
  const Grid grid{{2, 3}, turned, std::int16_t{2}, {{{0, 1}, 1}, {{-1, 0}, {down, {1, 3}}}}};
  const GridCut found = grid_cut(grid).solution;
  EXPECT_EQ(integers_in(found.source_side), (std::vector<Amount>{1, 0, 0, 1, 1, 0}));
  EXPECT_EQ(found.value, (ArraySum{.nearest = 9.25}));
}

TEST(GridCut, InfiniteWeightsNeedNoListOfArcs) {
  PlainGrid plain = noisy_picture(30);
  std::ranges::fill(plain.arrays[2], std::numeric_limits<double>::infinity());
  plain.arrays[0][31] = plain.arrays[1][700] = std::numeric_limits<double>::infinity();
  const auto [found, report] = grid_cut(plain.grid());
  expect_the_general_cut(plain, found, Cut::largest);
  // Only a list of arcs is reduced.
  EXPECT_EQ(report.counters.at("eliminated"), 0);
  EXPECT_EQ(report.algorithm, "two-trees");
}

TEST(GridCut, ABatchHasAValueForEachGrid) {
  const std::vector<int> source{9, 1, 0, 0, 0, 5};
  const std::vector<int> sink{0, 2, 9, 1, 7, 0};
  for (const auto algorithm : {MaxFlowAlgorithm::automatic, MaxFlowAlgorithm::fifo}) {
    const GridCut found = grid_cut({{2, 3}, {source, {2, 3}}, {sink, {2, 3}}, {{{1}, 3}}, true},
                                   by(algorithm).options)
                              .solution;
    EXPECT_EQ(found.values, (std::vector<ArraySum>{{4, 4}, {3, 3}}));
    EXPECT_EQ(found.value, (ArraySum{7, 7}));
    EXPECT_EQ(integers_in(found.source_side), (std::vector<Amount>{1, 0, 0, 0, 0, 1}));
  }
}

TEST(GridCut, StopsWithBoundsAroundTheValue) {
  const Grid grid = noisy_picture(20).grid();
  const Total value = grid_cut(grid).solution.value.exact.value_or(0);
  const auto [solution, report] = grid_cut(grid, {.stop = [] { return true; }});
  EXPECT_EQ(solution.status, Status::stopped);
  EXPECT_LE(report.reached.lower.value_or(value + 1), value);
  EXPECT_GE(report.reached.upper.value_or(value - 1), value);
}

TEST(GridCut, TooManyNeighboursAreRefused) {
  EXPECT_THROW(grid_cut({{100'000}, 0, 0, {10'001, {{1}, 1}}}), InputError);
}

TEST(GridCut, OnlyTheMinimumPassesTheCheck) {
  const std::vector<int> source{5, 0};
  const std::vector<int> sink{0, 4};
  const grids::Problem problem = grids::problem_of({{2}, source, sink, {{{1}, 3, 1}}});
  const grids::StepReader weights{problem, {.link_ceiling = 99, .pull_ceiling = 199}};
  const auto fault = [&](std::array<std::uint8_t, 2> side, grids::Steps flow) {
    const certificates::GridChecker::ReadRoom read_room =
        [=](const grids::Run&, sim::Index, grids::Steps* room) { *room = 3 - flow; };
    return certificates::GridChecker(weights, side.data(), read_room).check({0, 2, {0}});
  };
  const std::string of_links =
      "among the cells 0 to 1, a link carries more than its weight, or is cut and not full";
  const std::string of_cells =
      "among the cells 0 to 1, the source's side has a deficit, or the sink's an excess";
  EXPECT_EQ(fault({1, 0}, 3), "");
  EXPECT_EQ(fault({1, 1}, 3), of_cells);
  EXPECT_EQ(fault({0, 0}, 3), of_cells);
  EXPECT_EQ(fault({1, 0}, 2), of_links);
  EXPECT_EQ(fault({0, 1}, 3), of_links);
  EXPECT_EQ(fault({1, 1}, 4), of_links);
  EXPECT_EQ(fault({1, 1}, -2), of_links);
}

TEST(GridSolver, UpdatesGiveTheGeneralCuts) {
  for (std::uint64_t seed = 0; seed < 120; ++seed)
    expect_updates_to_give_the_general_cuts({}, seed, seed % 5 == 0 ? 1500 : 100);
  for (std::uint64_t seed = 0; seed < 12; ++seed)
    expect_updates_to_give_the_general_cuts(by(MaxFlowAlgorithm::pseudoflow), seed, 100);
}

TEST(GridSolver, ItsWorkFollowsTheChange) {
  const auto work_of = [](const Report& report) {
    return report.counters.at("edge_scans") + report.counters.at("tree_steps");
  };
  GridSolver solver(noisy_picture(200).grid());
  const Report first = solver.solve().report;
  EXPECT_EQ(first.counters.at("checked_cells"), 200 * 200);
  solver.set_terminals(std::vector<Vertex>{20'100, 20'101, 20'102}, infinite, 0);
  const Report second = solver.solve().report;
  EXPECT_LT(work_of(second), work_of(first) / 100);
  EXPECT_LT(second.counters.at("checked_cells"), 200 * 200 / 5);
  EXPECT_EQ(solver.solve().report.counters.at("checked_cells"), 0);
}

TEST(GridSolver, GoesOnAfterEveryStop) {
  PlainGrid plain = noisy_picture(150);
  for (const auto algorithm : {MaxFlowAlgorithm::two_trees, MaxFlowAlgorithm::pseudoflow}) {
    int polls_left = 0;
    GridSolver solver(plain.grid(),
                      {.algorithm = algorithm, .stop = [&] { return polls_left-- == 0; }});
    for (const int polls : {0, 1, 2}) {
      polls_left = polls;
      EXPECT_EQ(solver.solve().solution.status, Status::stopped);
      EXPECT_THROW(solver.flows(), InputError);
      plain.arrays[0][static_cast<Vertex>(polls)] = 500;
      plain.arrays[1][static_cast<Vertex>(polls)] = 0;
      solver.set_terminals(std::vector{static_cast<Vertex>(polls)}, 500, 0);
    }
    expect_the_general_cut(plain, solver.solve().solution, Cut::largest);
  }
}

TEST(Closures, AreTheGeneralCuts) {
  for (std::uint64_t seed = 0; seed < 144; ++seed)
    expect_closures_to_be_the_general_cuts({}, seed, seed % 7 == 0 ? 800 : 60);
}

TEST(AlphaExpansion, NoMoveImprovesItsLabels) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) expect_no_move_to_improve_the_labels({}, seed);
}

}  // namespace
}  // namespace pulsegraph::testing
