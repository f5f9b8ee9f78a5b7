#include <gtest/gtest.h>

#include "tests/host/grids/pulse_checks.hpp"

namespace pulsegraph::testing {
namespace {

std::unique_ptr<grids::Engine> on_threads() { return grids::pulse_engine_on_threads(3); }

TEST(GridPulse, AgreesWithTheGeneralSolver) {
  sim::Random random(1);
  for (const Layout& layout : pulse_layouts()) {
    for (int round = 0; round < 12; ++round) {
      check_against_general_solver(
          on_threads, WholeGrid::random(random, layout.shape, layout.offsets, layout.is_batch),
          random);
    }
  }
  for (const Shape& shape : {Shape{90, 100}, Shape{3, 900}, Shape{20, 21, 22}})
    check_against_general_solver(on_threads, WholeGrid::with_two_seeds(random, shape), random);
}

TEST(GridPulse, NoCutOfATinyGridIsLighter) {
  sim::Random random(2);
  for (int round = 0; round < 30; ++round) {
    WholeGrid grid = WholeGrid::with_two_seeds(random, {3, 3});
    for (Amount& weight : grid.source) weight = random.between(-99, 300);
    for (Amount& weight : grid.sink) weight = random.between(-99, 300);
    const grids::Problem problem = grid.problem(random, false);
    const auto engine = on_threads();
    engine->load(problem, grid.scale(false, false), nullptr);
    const Total found = grid.weights_of(solve_and_check(*engine, problem).source_side).front();
    for (unsigned chosen = 0; chosen < 1U << problem.cells; ++chosen) {
      std::vector<std::uint8_t> side(problem.cells);
      for (Vertex cell = 0; cell < problem.cells; ++cell) side[cell] = chosen >> cell & 1U;
      ASSERT_TRUE(found <= grid.weights_of(side).front());
    }
  }
}

TEST(GridPulse, SweepsGrowOnlyLinearlyAlongAStrip) {
  const auto sweeps = [](std::size_t length) {
    sim::Random random(3);
    const WholeGrid grid = WholeGrid::with_two_seeds(random, {length, 4});
    const grids::Problem problem = grid.problem(random, false);
    const auto engine = on_threads();
    engine->load(problem, grid.scale(false, false), nullptr);
    return solve_and_check(*engine, problem).counters.at("sweeps");
  };
  EXPECT_LT(sweeps(4000), 8 * sweeps(1000));
}

TEST(GridPulse, GoesOnAfterAStopAtAnySweep) {
  sim::Random random(4);
  const WholeGrid grid = WholeGrid::with_two_seeds(random, {50, 50});
  const grids::Problem problem = grid.problem(random, false);
  for (int sweeps = 0; sweeps < 20; ++sweeps) {
    const auto engine = on_threads();
    engine->load(problem, grid.scale(false, false), nullptr);
    Report report;
    int asked = 0;
    EXPECT_THROW(engine->solve(Cut::largest, {.stop = [&] { return asked++ == sweeps; }}, report),
                 sim::Stopped);
    engine->change(problem, {}, [] {});
    EXPECT_EQ(solve_and_check(*engine, problem).source_side, grid.minimum_cut(Cut::largest));
  }
}

TEST(GridPulse, ChangesKeepTheFlow) {
  sim::Random random(5);
  for (int round = 0; round < 6; ++round) check_changes_keep_the_flow(on_threads, random);
}

TEST(GridPulse, RejectsWrongProofs) { check_wrong_proofs_are_rejected(on_threads); }
TEST(GridPulse, SurveysTheWeights) { check_survey(on_threads); }
TEST(GridPulse, FindsTheDoubtAndTheExactValueOfFloats) { check_rounded_floats(on_threads); }

}  // namespace
}  // namespace pulsegraph::testing
