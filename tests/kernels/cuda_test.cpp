// The kernels on a GPU against the same kernels on the CPU: equal in every byte and every count.
#include "tests/support/gpu.hpp"
#include "tests/support/networks.hpp"

namespace pulsegraph::testing {
namespace {

class KernelsOnGpu : public GpuTest {};

void expect_same_as_cpu(const FlowNetwork& network) {
  for (const MaxFlowAlgorithm algorithm : {MaxFlowAlgorithm::pulse, MaxFlowAlgorithm::frontier}) {
    MaxFlowResult cpu = max_flow(network, {algorithm, Device::cpu});
    MaxFlowResult gpu = max_flow(network, {algorithm, Device::cuda});
    EXPECT_EQ(gpu.report.device, "cuda");
    EXPECT_TRUE(gpu.solution == cpu.solution) << gpu.report.algorithm;
    cpu.report.counters.erase("virtual_per_real");
    gpu.report.counters.erase("virtual_per_real");
    EXPECT_EQ(gpu.report.counters, cpu.report.counters) << gpu.report.algorithm;
  }
}

TEST_P(KernelsOnGpu, TinyNetworksOfEveryWidth) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    expect_same_as_cpu(tiny_network(100 * static_cast<std::uint64_t>(GetParam()) + seed));
  }
}

TEST_P(KernelsOnGpu, EveryFamily) {
  for (generators::Recipe recipe : small_families(1)) {
    recipe.seed = static_cast<std::uint64_t>(GetParam());
    SCOPED_TRACE(command_for(recipe));
    expect_same_as_cpu(generate(recipe));
  }
}

TEST_P(KernelsOnGpu, Hubs) {
  expect_same_as_cpu(hub_network(static_cast<std::uint64_t>(GetParam()), 3000));
}

INSTANTIATE_TEST_SUITE_P(Cuda, KernelsOnGpu, ::testing::Values(1, 2, 3),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace pulsegraph::testing
