#include <gtest/gtest.h>

#include <thread>

#include "tests/host/grids/pulse_checks.hpp"
#include "tests/support/gpu.hpp"

namespace pulsegraph::testing {
namespace {

using GridPulseOnGpu = GpuTest;

std::unique_ptr<grids::Engine> on_gpu() { return grids::pulse_engine_on_gpu(0); }

TEST_P(GridPulseOnGpu, AgreesWithTheGeneralSolverAndWithThreads) {
  sim::Random random(seed());
  for (const Layout& layout : pulse_layouts()) {
    const WholeGrid grid = WholeGrid::random(random, layout.shape, layout.offsets, layout.is_batch);
    const std::optional<int> gpu = random.below(2) == 0 ? std::optional(0) : std::nullopt;
    check_against_general_solver(on_gpu, grid, random, gpu);
  }
  check_against_general_solver(on_gpu, WholeGrid::with_two_seeds(random, {30, 40}), random);
}

TEST_P(GridPulseOnGpu, GoesOnFromAnotherThreadAfterAStop) {
  sim::Random random(seed());
  const WholeGrid grid = WholeGrid::with_two_seeds(random, {9, 9});
  const grids::Problem problem = grid.problem(random, false);
  const auto engine = on_gpu();
  engine->load(problem, grid.scale(false, false), nullptr);
  Report report;
  EXPECT_THROW(engine->solve(Cut::largest, {.stop = [] { return true; }}, report), sim::Stopped);
  const std::jthread other([&] {
    EXPECT_EQ(solve_and_check(*engine, problem).source_side, grid.minimum_cut(Cut::largest));
  });
}

TEST_P(GridPulseOnGpu, ChangesKeepTheFlow) {
  sim::Random random(seed());
  check_changes_keep_the_flow(on_gpu, random);
}

TEST_P(GridPulseOnGpu, RejectsWrongProofs) { check_wrong_proofs_are_rejected(on_gpu); }
TEST_P(GridPulseOnGpu, SurveysTheWeights) { check_survey(on_gpu); }
TEST_P(GridPulseOnGpu, FindsTheDoubtAndTheExactValueOfFloats) { check_rounded_floats(on_gpu); }

INSTANTIATE_TEST_SUITE_P(Seeds, GridPulseOnGpu, ::testing::Values(0, 1, 2),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace pulsegraph::testing
