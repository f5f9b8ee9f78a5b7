// The memory and the copies of a grid on a GPU, as the virtual GPU counts them.
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "host/arrays/arrays.hpp"
#include "pulsegraph/closure.hpp"
#include "pulsegraph/expansion.hpp"
#include "sim/cuda/device.hpp"
#include "tests/host/grids/pulse_grids.hpp"
#include "tests/virtual_gpu/counts.hpp"

namespace pulsegraph::testing {
namespace {

/// Its cut is found in the first sweeps, which keeps the interpreter's time short.
Grid volume_on_gpu(std::size_t length) {
  std::vector<std::int32_t> pulls(length * length * length, 9);
  std::fill_n(pulls.begin(), pulls.size() / 2, -9);
  const Shape shape{length, length, length};
  const Array weights = arrays::moved_to(0, Array(pulls, shape));
  return {shape, weights, 0, {{{0, 0, 1}, 1}, {{0, 1, 0}, 1}, {{1, 0, 0}, 1}}};
}

TEST(GridCosts, AVolumeStaysOnTheGpuInAtMost56BytesACell) {
  const grids::Problem problem = grids::problem_of(volume_on_gpu(40));
  vgpu::counts() = {};
  const auto engine = grids::pulse_engine_on_gpu(0);
  engine->survey(problem);
  engine->load(problem, {false, 1, 1000, 6001}, nullptr);
  engine->change(problem, {}, [] {});
  Report report;
  engine->solve(Cut::largest, {}, report);
  EXPECT_EQ(engine->check(problem).fault, "");
  EXPECT_EQ(engine->answer(problem, {}).source_side.gpu, 0);

  const std::size_t callers_bytes = sizeof(std::int32_t) * problem.cells;
  EXPECT_LE(vgpu::counts().peak_device_bytes - callers_bytes, 56 * problem.cells);
  // Neither grows with the grid. The tables of one tile go up, and a few totals come down.
  EXPECT_LE(vgpu::counts().bytes_to_device, 32'000);
  EXPECT_LE(vgpu::counts().bytes_to_host, 2'000);
  EXPECT_EQ(vgpu::counts().calls_on_default_stream, 0);
}

TEST(GridCosts, AThinGridOnTheHostStaysOnTheCpu) {
  ASSERT_TRUE(sim::cuda::device().usable());
  const Grid strip{{50'000, 4}, 1, 0, {{{0, 1}, 1}, {{1, 0}, 1}}};
  EXPECT_EQ(grid_cut(strip).report.device, "cpu");
}

constexpr std::size_t picture_side = 96;

/// Random whole numbers, as `Number`. Along a first axis of `layers`, they rise.
template <class Number>
Array noise_on_gpu(const Shape& shape, std::size_t layers = 1) {
  sim::Random random(1);
  std::vector<Number> entries(1);
  for (const std::size_t length : shape) entries.resize(entries.size() * length);
  for (std::size_t at = 0, layer = entries.size() / layers; at < entries.size(); ++at) {
    entries[at] =
        at < layer ? static_cast<Number>(random.between(-50, 50)) : entries[at - layer] + 9;
  }
  return arrays::moved_to(0, Array(std::move(entries), shape));
}

/// Even one mask would be a byte for each cell.
void expect_no_mask_to_have_been_fetched() {
  EXPECT_LT(vgpu::counts().bytes_to_host, picture_side * picture_side);
}

TEST(GridCosts, AGridSolverKeepsItsWeightsOnTheGpu) {
  const Grid grid{{picture_side, picture_side},
                  noise_on_gpu<Amount>({picture_side, picture_side}),
                  0,
                  {{{0, 1}, 1}}};
  vgpu::counts() = {};
  GridSolver solver(grid);
  solver.solve();
  const std::vector<Vertex> cells{5, 700, 5};
  solver.set_terminals(cells, std::vector<double>{1, 2, 99.5}, 0);
  solver.set_neighbours(cells, {{{0, 1}, 2}});
  const Array mask = solver.solve().solution.source_side;
  EXPECT_EQ(solver.flows().front().gpu, 0);
  expect_no_mask_to_have_been_fetched();
  EXPECT_EQ(entries_of<std::uint8_t>(mask)[5], 1);
}

TEST(GridCosts, NestedClosuresStayOnTheGpu) {
  const Array values = noise_on_gpu<float>({2, picture_side / 8, 8, picture_side}, 2);
  const Offsets needs{{0, -1, 0}};
  vgpu::counts() = {};
  const auto found = nested_closures(values, needs).solution;
  expect_no_mask_to_have_been_fetched();
  const auto on_cpu = nested_closures(values, needs, {.device = Device::cpu}).solution;
  EXPECT_EQ(entries_of<std::int64_t>(found.first), entries_of<std::int64_t>(on_cpu.first));
}

TEST(GridCosts, LabelsStayOnTheGpu) {
  const LabelProblem problem{.unary = noise_on_gpu<float>({picture_side, picture_side, 2}),
                             .pairwise = Array(std::vector<double>{0, 0.7, 0.7, 0}, {2, 2}),
                             .cycles = 1};
  vgpu::counts() = {};
  const auto found = alpha_expansion(problem).solution;
  expect_no_mask_to_have_been_fetched();
  const auto on_cpu = alpha_expansion(problem, {.device = Device::cpu}).solution;
  EXPECT_EQ(found.value, on_cpu.value);
  EXPECT_EQ(entries_of<std::int64_t>(found.labels), entries_of<std::int64_t>(on_cpu.labels));
}

}  // namespace
}  // namespace pulsegraph::testing
