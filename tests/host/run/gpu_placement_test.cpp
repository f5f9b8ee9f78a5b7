// When `auto` takes the GPU, and how it leaves one that fails or falls behind.
#include <cstdlib>
#include <string>

#include "host/maxflow/plan.hpp"
#include "host/mincost/plan.hpp"
#include "sim/cuda/device.hpp"
#include "tests/support/cost_networks.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/scratch.hpp"
#include "tests/virtual_gpu/counts.hpp"

namespace pulsegraph::testing {
namespace {

/// The smallest kind of network for which `auto` takes a GPU that has started.
FlowNetwork wide_network() { return generate({"picture", {{"side", 330}}}); }

std::string device_for(std::size_t arcs, std::size_t terminal_arcs) {
  Report report;
  maxflow::plan_max_flow({arcs, terminal_arcs}, {}, report);
  return report.device;
}

/// Runs the checks in a child, whose failures count. What it does to the GPU ends with it.
template <class Checks>
void in_a_child(const char* style, Checks checks) {
  GTEST_FLAG_SET(death_test_style, style);
  EXPECT_EXIT((checks(), std::_Exit(::testing::Test::HasFailure() ? 1 : 0)),
              ::testing::ExitedWithCode(0), "");
}

constexpr const char* forked = "fast";
constexpr const char* afresh = "threadsafe";

TEST(GpuPlacement, AColdStartNeedsALargerNetwork) {
  in_a_child(afresh, [] {
    EXPECT_EQ(device_for(2'000'000, 100'000), "cpu");
    EXPECT_FALSE(sim::cuda::has_started());
    EXPECT_EQ(device_for(20'000'000, 100'000), "cuda");
    EXPECT_EQ(device_for(2'000'000, 100'000), "cuda");
    EXPECT_EQ(device_for(200'000, 100'000), "cpu");
    EXPECT_EQ(device_for(20'000'000, 2), "cpu");
  });
}

TEST(GpuPlacement, OnlyALargeFileStartsCudaEarly) {
  in_a_child(afresh, [] {
    constexpr std::uintmax_t large = 200'000'000;
    EXPECT_FALSE(maxflow::start_gpu_for({}, large / 100).joinable());
    EXPECT_FALSE(maxflow::start_gpu_for({.device = Device::cpu}, large).joinable());
    EXPECT_FALSE(maxflow::start_gpu_for({MaxFlowAlgorithm::fifo}, large).joinable());
    EXPECT_FALSE(sim::cuda::has_started());
    const std::jthread starting = maxflow::start_gpu_for({}, large);
    EXPECT_EQ(device_for(2'000'000, 100'000), "cuda");
  });
}

TEST(GpuPlacement, MinimumCostTakesAGpuOnlyForANamedKernel) {
  const CostNetwork network{5'000'000};
  Report report;
  mincost::plan_min_cost(network, {}, report);
  EXPECT_EQ(report.device, "cpu");
  mincost::plan_min_cost(network, {MinCostAlgorithm::pulse}, report);
  EXPECT_EQ(report.device, "cuda");
}

TEST(GpuPlacement, OutOfMemoryMeansANewPlan) {
  const FlowNetwork network = wide_network();
  const MaxFlowResult expected = max_flow(network, {.device = Device::cpu});
  ASSERT_TRUE(sim::cuda::device().usable());
  vgpu::counts() = {};
  setenv("VGPU_FAIL_ALLOCATION", "5", 1);
  const auto [solution, report] = max_flow(network);
  unsetenv("VGPU_FAIL_ALLOCATION");
  EXPECT_TRUE(holds(report.notes.at(0), "the GPU is out of memory; solving on the CPU instead"));
  EXPECT_EQ(report.device, "cpu");
  EXPECT_EQ(report.device_name, "");
  EXPECT_EQ(report.algorithm, expected.report.algorithm);
  EXPECT_EQ(report.counters, expected.report.counters);
  EXPECT_TRUE(solution == expected.solution);
  EXPECT_TRUE(sim::cuda::device().usable());
}

TEST(GpuPlacement, AStickyErrorIsNamedAndTheGpuIsNotTriedAgain) {
  in_a_child(afresh, [] {
    const FlowNetwork network = wide_network();
    setenv("VGPU_FAIL_LAUNCH", "1", 1);
    const auto insist = [&] { max_flow(network, {.device = Device::cuda}); };
    const std::string first = message_of<DeviceError>(insist);
    EXPECT_TRUE(holds(first, "unspecified launch failure"));
    EXPECT_FALSE(holds(first, "out of memory"));
    EXPECT_TRUE(holds(message_of<DeviceError>(insist), "lost to this process, since " + first));
    const Report report = max_flow(network).report;
    EXPECT_EQ(report.device, "cpu");
    EXPECT_TRUE(report.notes.empty());
  });
}

TEST(GpuPlacement, AForkedChildTakesTheCpu) {
  const FlowNetwork network = wide_network();
  ASSERT_TRUE(sim::cuda::device().usable());
  in_a_child(forked, [&] {
    setenv("VGPU_REFUSE_FORKS", "1", 1);
    EXPECT_EQ(device_for(20'000'000, 100'000), "cpu");
    EXPECT_EQ(max_flow(network, {.threads = 1}).report.device, "cpu");
    EXPECT_TRUE(holds(message_of<DeviceError>([&] { max_flow(network, {.device = Device::cuda}); }),
                      "this process was forked after its parent had started CUDA"));
  });
}

/// All its flow has to go down a path, whose rounds are as narrow as can be.
FlowNetwork with_a_long_tail(FlowNetwork network, Amount capacity) {
  for (Vertex added = 0; added < 800; ++added) {
    network.arcs.push_back({network.sink, network.vertices, capacity});
    network.sink = network.vertices++;
  }
  return network;
}

TEST(GpuPlacement, AutoHandsANarrowTailToTheCpu) {
  for (const Amount capacity : {Amount{30}, Amount{1} << 40U, infinite}) {
    const FlowNetwork network =
        with_a_long_tail(generate({"rmf", {{"side", 4}, {"frames", 3}}}), capacity);
    for (const Cut cut : {Cut::largest, Cut::smallest}) {
      const auto [solution, report] = max_flow(network, {.device = Device::cuda, .cut = cut});
      EXPECT_TRUE(holds(report.notes.at(0), "finished on the CPU"));
      EXPECT_GT(report.counters.at("pulses"), 0);
      EXPECT_TRUE(report.verified && is_tidy(network, solution.flow));
      EXPECT_EQ(solution.source_side,
                max_flow(network, {.device = Device::cpu, .cut = cut}).solution.source_side);
    }
  }
}

TEST(GpuPlacement, AutoLeavesADeepNetworkBeforeAnyPulse) {
  const FlowNetwork network = generate({"path", {{"vertices", 5000}}});
  const auto [solution, report] = max_flow(network, {.device = Device::cuda});
  EXPECT_EQ(report.counters.at("pulses"), 0);
  EXPECT_GT(report.counters.at("search_levels"), 900);
  EXPECT_TRUE(solution == max_flow(network, {.device = Device::cpu}).solution);
}

TEST(GpuPlacement, MinimumCostStartsAgainOnTheCpu) {
  const CostNetwork network = generate_costs({"supply-grid", {{"side", 20}}});
  const MinCostResult cold = min_cost_flow(network, {.device = Device::cuda});
  EXPECT_TRUE(holds(cold.report.notes.at(0), " started again on the CPU"));
  EXPECT_GT(cold.report.counters.at("edge_scans_after_handover"), 0);
  EXPECT_TRUE(cold.solution == min_cost_flow(network, {.device = Device::cpu}).solution);
  EXPECT_TRUE(min_cost_flow(network, {MinCostAlgorithm::pulse, Device::cuda}).report.notes.empty());
}

TEST(GpuPlacement, ANamedKernelStaysOnItsDevice) {
  const FlowNetwork network = with_a_long_tail({2, 0, 1, {{0, 1, 9}}}, 5);
  EXPECT_TRUE(max_flow(network, {MaxFlowAlgorithm::frontier, Device::cuda}).report.notes.empty());
}

}  // namespace
}  // namespace pulsegraph::testing
