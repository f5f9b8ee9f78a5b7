// The memory and the copies of a grid on a GPU, as the virtual GPU counts them.
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "host/arrays/arrays.hpp"
#include "tests/host/grids/pulse_grids.hpp"
#include "tests/virtual_gpu/counts.hpp"

namespace pulsegraph::testing {
namespace {

/// Its cut is found in the first sweeps, which keeps the interpreter's time short.
Grid volume_on_gpu(std::size_t side) {
  std::vector<std::int32_t> pulls(side * side * side, 9);
  std::fill_n(pulls.begin(), pulls.size() / 2, -9);
  const Shape shape{side, side, side};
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

}  // namespace
}  // namespace pulsegraph::testing
