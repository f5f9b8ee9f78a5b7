#include "host/certificates/grid_cut.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <vector>

#include "host/arrays/arrays.hpp"
#include "host/certificates/closure.hpp"
#include "pulsegraph/closure.hpp"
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

TEST(GridCut, DiffusionLeavesFewPaths) {
  // The noise hides a slight pull to the source in the upper half, and to the sink in the lower.
  PlainGrid plain = noisy_picture(200);
  for (Vertex v = 0; v < plain.cells(); ++v) plain.arrays[v < plain.cells() / 2 ? 0 : 1][v] += 10;
  const auto [found, report] = grid_cut(plain.grid());
  expect_the_general_cut(plain, found, Cut::largest);
  EXPECT_LT(report.counters.at("augmentations"), plain.cells() / 100);
  // A single pass over all edges would take 4 for each cell.
  EXPECT_LT(report.counters.at("edge_scans"), 3 * plain.cells());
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
  PlainGrid plain = noisy_picture(200);
  for (const auto algorithm : {MaxFlowAlgorithm::two_trees, MaxFlowAlgorithm::pseudoflow}) {
    int polls_left = 0;
    GridSolver solver(plain.grid(),
                      {.algorithm = algorithm, .stop = [&] { return polls_left-- == 0; }});
    // The trees are done within one stretch of work, while pseudoflow is stopped in mid-round.
    const int stops = algorithm == MaxFlowAlgorithm::two_trees ? 2 : 3;
    for (int polls = 0; polls < stops; ++polls) {
      polls_left = polls;
      EXPECT_EQ(solver.solve().solution.status, Status::stopped);
      EXPECT_THROW(solver.flows(), InputError);
      const auto cell = static_cast<Vertex>(polls);
      plain.arrays[0][cell] = 500;
      plain.arrays[1][cell] = 0;
      solver.set_terminals({&cell, 1}, 500, 0);
    }
    polls_left = -1;
    expect_the_general_cut(plain, solver.solve().solution, Cut::largest);
  }
}

TEST(Closures, AreTheGeneralCuts) {
  for (std::uint64_t seed = 0; seed < 144; ++seed)
    expect_closures_to_be_the_general_cuts({}, seed, seed % 7 == 0 ? 800 : 60);
  // This one takes the lattice.
  for (std::uint64_t seed = 0; seed < 12; ++seed)
    expect_closures_to_be_the_general_cuts(by(MaxFlowAlgorithm::two_trees), seed, 60);
}

TEST(Closures, ManyNestedOnesTakeTheWorkOfAFew) {
  const Shape shape{12, 30, 30};
  constexpr std::size_t blocks = std::size_t{12} * 30 * 30;
  constexpr Amount sets = 20;
  std::vector<Amount> values;
  for (Amount price = 1; price <= sets; ++price) {
    Random random(1);
    for (std::size_t block = 0; block < blocks; ++block)
      values.push_back(price * (random.below(9) == 0 ? random.below(12) : 0) - 11);
  }
  const Offsets needs = slope_offsets(45, 8);
  const auto [nested, of_all] = nested_closures({values, {sets, 12, 30, 30}}, needs);
  const auto [last, of_one] = max_closure({std::span(values).last(blocks), shape}, needs);
  EXPECT_EQ(nested.values.back(), last.value);
  EXPECT_LT(of_all.counters.at("augmentations"), 4 * of_one.counters.at("augmentations"));
}

TEST(Closures, OnlyTheBestPassesTheCheck) {
  // The second block needs the first.
  const grids::Problem model = grids::problem_of({{2}, 0, 0, {{{-1}, 0}}});
  const auto fault = [&](std::array<std::uint8_t, 2> chosen, certificates::NeedFlow<Amount> flow) {
    std::array<Amount, 2> values{-2, 3};
    return certificates::check_closure<Amount>(model, chosen.data(), {&flow, 1}, values).fault;
  };
  EXPECT_EQ(fault({1, 1}, {1, 0, 2}), "");
  EXPECT_EQ(fault({0, 1}, {1, 0, 2}), "a chosen block needs one that is not chosen");
  EXPECT_EQ(fault({1, 0}, {1, 0, 3}), "flow enters the closure");
  EXPECT_EQ(fault({1, 1}, {0, 0, 2}), "flow runs where there is no need");
  EXPECT_EQ(fault({1, 1}, {1, 0, -2}), "flow runs where there is no need");
  EXPECT_EQ(fault({1, 1}, {1, 0, 1}), "a chosen block has a deficit, or another has an excess");
  EXPECT_EQ(fault({0, 0}, {1, 0, 2}), "a chosen block has a deficit, or another has an excess");
}

TEST(AlphaExpansion, NoMoveImprovesItsLabels) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) expect_no_move_to_improve_the_labels({}, seed);
}

}  // namespace
}  // namespace pulsegraph::testing
