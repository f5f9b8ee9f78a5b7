// Launches, synchronizations and allocations, as the virtual GPU counts them. Rounds are many and
// short, so these decide the time on a real one. Each total includes the set-up.
#include <gtest/gtest.h>

#include <cstdint>
#include <set>

#include "tests/support/cost_networks.hpp"
#include "tests/support/networks.hpp"
#include "tests/virtual_gpu/counts.hpp"

namespace pulsegraph::testing {
namespace {

struct Cost {
  vgpu::Counts counts;
  std::uint64_t pulses;
  /// Pulses and search levels.
  std::uint64_t rounds;
};

/// `options` names a GPU, and `levels` is the counter of the searches' rounds.
template <class Network, class Options, class Solve>
Cost cost_of(const Network& network, Options options, Solve solve, const char* levels) {
  vgpu::counts() = {};
  // The machine asks whether to stop before each batch of rounds.
  std::set<std::uint64_t> allocations_between_batches;
  options.stop = [&] {
    const vgpu::Counts& now = vgpu::counts();
    if (now.frees < now.allocations) allocations_between_batches.insert(now.allocations);
    return false;
  };
  const auto [solution, report] = solve(network, options);
  EXPECT_TRUE(solution == solve(network, {options.algorithm, Device::cpu}).solution);
  EXPECT_EQ(allocations_between_batches.size(), 1);
  EXPECT_EQ(vgpu::counts().frees, vgpu::counts().allocations);
  const std::uint64_t pulses = report.counters.at("pulses");
  return {vgpu::counts(), pulses, pulses + report.counters.at(levels)};
}

Cost cost_of(const FlowNetwork& network, MaxFlowAlgorithm algorithm) {
  return cost_of(network, MaxFlowOptions{algorithm, Device::cuda}, max_flow, "search_levels");
}

Cost cost_of(const CostNetwork& network) {
  return cost_of(network, MinCostOptions{MinCostAlgorithm::pulse, Device::cuda}, min_cost_flow,
                 "search_rounds");
}

/// The parameter is the seed of sequence (a) or (b).
class FirstRowOfTable31 : public ::testing::TestWithParam<std::uint64_t> {
 protected:
  static FlowNetwork pipe() { return generate({"pipe", {{"side", 23}}, GetParam()}); }
};

TEST_P(FirstRowOfTable31, PulseWaitsSeldomAndLaunchesLittle) {
  const Cost cost = cost_of(pipe(), MaxFlowAlgorithm::pulse);
  EXPECT_LE(16 * cost.counts.synchronizations, cost.rounds);
  EXPECT_LE(cost.counts.launches, 16 * cost.pulses);
}

TEST_P(FirstRowOfTable31, FrontierStaysInOneBlock) {
  const Cost cost = cost_of(pipe(), MaxFlowAlgorithm::frontier);
  EXPECT_LE(16 * cost.counts.synchronizations, cost.rounds);
  EXPECT_LT(4 * cost.counts.launches, cost.rounds);
}

INSTANTIATE_TEST_SUITE_P(Seed, FirstRowOfTable31, ::testing::Values(1, 2),
                         ::testing::PrintToStringParamName());

TEST(FixedCosts, WideRoundsOfTheFrontierTakeFewLaunches) {
  // Paths side by side, so that every pulse and every level is too wide for one block.
  constexpr Vertex paths = 6000;
  constexpr Vertex inner = paths * 40;
  FlowNetwork network{inner + 2, inner, inner + 1};
  for (Vertex v = 0; v < inner; ++v) {
    if (v < paths) network.arcs.push_back({network.source, v, 1});
    network.arcs.push_back({v, v + paths < inner ? v + paths : network.sink, 2});
  }
  const Cost cost = cost_of(network, MaxFlowAlgorithm::frontier);
  EXPECT_GE(cost.counts.launches, cost.rounds) << "the rounds were not wide";
  EXPECT_LE(cost.counts.launches, 3 * cost.rounds);
}

TEST(FixedCosts, WideRoundsOfTheFrontierKeepMostLanesActive) {
  for (const generators::Recipe& recipe :
       {generators::Recipe{"picture", {{"side", 120}}}, {"power-law", {{"vertices", 20'000}}}}) {
    vgpu::KernelCounts steps;
    for (const auto& [name, own] :
         cost_of(generate(recipe), MaxFlowAlgorithm::frontier).counts.kernels) {
      if (name.starts_with("take_steps<Frontier")) steps = own;
    }
    EXPECT_GT(100 * steps.wide_thread_instructions, 60 * 32 * steps.wide_warp_instructions)
        << recipe.family;
  }
}

TEST(FixedCosts, NarrowRoundsOfTheMinCostPulseStayInOneBlock) {
  const Cost cost = cost_of(generate_costs({"sparse", {{"vertices", 128}}}));
  EXPECT_LE(16 * cost.counts.synchronizations, cost.rounds);
  EXPECT_LT(4 * cost.counts.launches, cost.rounds);
}

TEST(FixedCosts, WideRoundsOfTheMinCostPulseTakeFewLaunches) {
  constexpr Vertex paths = 6000;
  constexpr Vertex vertices = paths * 30;
  CostNetwork network{vertices, std::vector<Amount>(vertices)};
  for (Vertex v = 0; v + paths < vertices; ++v) network.arcs.push_back({v, v + paths, 0, 2, 0});
  for (Vertex path = 0; path < paths; ++path) {
    network.supply[path] = 1;
    network.supply[vertices - 1 - path] = -1;
  }
  const Cost cost = cost_of(network);
  EXPECT_GE(cost.counts.launches, cost.rounds) << "the rounds were not wide";
  EXPECT_LE(cost.counts.launches, 3 * cost.rounds);
}

}  // namespace
}  // namespace pulsegraph::testing
