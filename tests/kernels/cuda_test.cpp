// The kernels on a GPU against the same kernels on the CPU: equal in every byte and every count.
#include <array>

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

/// The source and the sink each have an edge to every one of `spokes` vertices, which form a chain.
FlowNetwork fan(Vertex spokes, std::uint64_t seed) {
  Random random(seed);
  FlowNetwork network{spokes + 2, spokes, spokes + 1};
  for (Vertex v = 0; v < spokes; ++v) {
    network.arcs.push_back({network.source, v, random.below(9)});
    network.arcs.push_back({v, network.sink, random.below(9)});
    if (v > 0) network.arcs.push_back({v - 1, v, random.below(3)});
  }
  return network;
}

/// All the flow passes one vertex of this degree.
FlowNetwork funnel(Vertex degree, std::uint64_t seed) {
  Random random(seed);
  FlowNetwork network{degree + 2, degree, degree + 1, {{degree, 0, Amount{2} * degree}}};
  for (Vertex v = 1; v < degree; ++v) {
    network.arcs.push_back({0, v, random.below(9)});
    network.arcs.push_back({v, network.sink, random.below(5)});
  }
  return network;
}

TEST_P(KernelsOnGpu, NoArcAndOneArc) {
  expect_same_as_cpu({2, 0, 1});
  expect_same_as_cpu({2, 0, 1, {{0, 0, 7}}});
  expect_same_as_cpu({2, 0, 1, {{0, 1, 7}}});
}

TEST_P(KernelsOnGpu, TinyNetworksOfEveryWidth) {
  for (std::uint64_t tiny = 100 * seed(); tiny < 100 * seed() + 24; ++tiny) {
    SCOPED_TRACE(tiny);
    expect_same_as_cpu(tiny_network(tiny));
  }
}

// Lone vertices bring the number of processors to each size exactly.
TEST_P(KernelsOnGpu, ProcessorsAroundAWarpABlockAndATile) {
  for (const Vertex edge : {32U, 256U, 384U, 2304U}) {
    for (const Vertex processors : {edge - 1, edge, edge + 1}) {
      SCOPED_TRACE(processors);
      FlowNetwork network = fan(processors / 7, seed());
      network.vertices += processors % 7;
      expect_same_as_cpu(network);
    }
  }
}

TEST_P(KernelsOnGpu, DegreesAroundAWarpAndAHub) {
  for (const Vertex degree : {31U, 32U, 33U, 1023U, 1024U, 1025U}) {
    SCOPED_TRACE(degree);
    expect_same_as_cpu(funnel(degree, seed()));
  }
}

TEST_P(KernelsOnGpu, EveryFamily) {
  for (generators::Recipe recipe : small_families(1)) {
    recipe.seed = seed();
    SCOPED_TRACE(command_for(recipe));
    expect_same_as_cpu(generate(recipe));
  }
}

TEST_P(KernelsOnGpu, AStoppedSolveBracketsTheValue) {
  const FlowNetwork network = generate({"rmf", {{"side", 4}, {"frames", 3}}, seed()});
  const Total value = max_flow(network, {.device = Device::cpu}).solution.value;
  Total furthest = 0;
  for (int requests = 0;; ++requests) {
    const auto [solution, report] =
        max_flow(network, {.algorithm = MaxFlowAlgorithm::pulse,
                           .device = Device::cuda,
                           .stop = [left = requests]() mutable { return left-- == 0; }});
    if (solution.status != Status::stopped) break;
    furthest = report.reached.lower.value_or(-1);
    EXPECT_TRUE(0 <= furthest && furthest <= value && value <= report.reached.upper.value_or(-1));
  }
  EXPECT_TRUE(furthest > 0);
}

// Wide enough that all blocks share the steps, the hubs' too.
TEST_P(KernelsOnGpu, HugeSegments) { expect_same_as_cpu(funnel(18'000, seed())); }

TEST_P(KernelsOnGpu, HubsInEveryWidth) {
  FlowNetwork network = hub_network(seed(), 1500);
  const unsigned shift = std::array{0U, 32U, 51U}.at(seed() % 3);
  for (Arc& arc : network.arcs) arc.capacity <<= shift;
  // Parallel arcs of the largest capacity, for a total beyond 64 bits.
  if (shift > 32) network.arcs.resize(network.arcs.size() + 3, {0, 1, ~infinite});
  expect_same_as_cpu(network);
}

INSTANTIATE_TEST_SUITE_P(Cuda, KernelsOnGpu, ::testing::Values(1, 2, 3),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace pulsegraph::testing
