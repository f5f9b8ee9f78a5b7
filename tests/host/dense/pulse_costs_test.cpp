// Where a matrix is solved, and its launches and copies, as the virtual GPU counts them.
#include <cstdlib>
#include <string>

#include "tests/host/dense/pulse_checks.hpp"
#include "tests/virtual_gpu/counts.hpp"

namespace pulsegraph::dense::testing {
namespace {

Array random_costs_on_gpu(const Shape& shape) {
  auto random = seeded(1);
  return arrays::moved_to(0, any_numbers(Array::Type::int32, shape, random));
}

TEST(MatrixCosts, ABatchTakesOneLaunchAndOnlyItsValuesCross) {
  constexpr std::size_t problems = 300;
  const Array costs = random_costs_on_gpu({problems, 4, 4});
  vgpu::counts() = {};
  EXPECT_EQ(assignment(costs).report.device, "cuda");
  EXPECT_EQ(vgpu::counts().launches, 1);
  EXPECT_LE(vgpu::counts().bytes_to_host, 32 * problems);
  EXPECT_EQ(vgpu::counts().bytes_to_device, 0);
  EXPECT_EQ(vgpu::counts().calls_on_default_stream, 0);
}

TEST(MatrixCosts, AWideMatrixStaysOnTheGpu) {
  const Array costs = random_costs_on_gpu({40, 2000});
  vgpu::counts() = {};
  EXPECT_TRUE(assignment(costs, {.device = Device::cuda}).report.verified);
  EXPECT_LE(vgpu::counts().bytes_to_host, costs.size() * sizeof(std::int32_t) / 10);
}

TEST(MatrixCosts, AutoLeavesLittleWorkToTheCpuAndAnswersOnTheGpu) {
  const Array costs = random_costs_on_gpu({3, 20, 20});
  const auto [found, report] = assignment(costs);
  EXPECT_EQ(report.device, "cpu");
  EXPECT_EQ(found.columns.gpu, 0);
  const Array ones(std::vector(20, 1));
  vgpu::counts() = {};
  const Transport shipped = transport(ones, ones, costs).solution;
  EXPECT_EQ(shipped.values, found.values);
  EXPECT_EQ(shipped.plan.gpu, 0);
  EXPECT_LE(vgpu::counts().bytes_to_device, shipped.plan.size() * sizeof(Amount) / 4);
}

TEST(MatrixCosts, TheCpuTakesOverFromAGpuWithoutRoom) {
  const Array costs = random_costs_on_gpu({300, 2, 2});
  const auto solve_without_room = [&](Device device) {
    setenv("VGPU_FAIL_ALLOCATION", std::to_string(vgpu::counts().allocations + 1).c_str(), 1);
    return assignment(costs, {.device = device});
  };
  EXPECT_THROW(solve_without_room(Device::cuda), DeviceError);
  const auto [found, report] = solve_without_room(Device::automatic);
  unsetenv("VGPU_FAIL_ALLOCATION");
  EXPECT_EQ(report.device, "cpu");
  EXPECT_EQ(report.notes.size(), 1);
  EXPECT_EQ(found.values, assignment(costs).solution.values);
}

}  // namespace
}  // namespace pulsegraph::dense::testing
