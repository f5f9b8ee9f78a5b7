// Chapter 4's kernels on a GPU against the same on the CPU: equal in every byte and every count.
#include <algorithm>

#include "tests/support/gpu.hpp"
#include "tests/support/graphs.hpp"

namespace pulsegraph::testing {
namespace {

using kernels::coloring::Method;

class ColoringOnGpu : public GpuTest {};

kernels::coloring::Counters expect_same_as_cpu(const kernels::coloring::Problem& problem,
                                               Method method) {
  const auto cpu = solve_on_cpu(problem, method, {}, 1);
  const auto gpu = solve_on_cuda(problem, method, {});
  EXPECT_TRUE(std::ranges::equal(gpu.values.span(), cpu.values.span())) << static_cast<int>(method);
  EXPECT_TRUE(gpu.counters == cpu.counters) << static_cast<int>(method);
  return gpu.counters;
}

void expect_all_same_as_cpu(const Graph& graph, bool is_planar) {
  SCOPED_TRACE(graph.vertices);
  for (const Method method : graph_methods(is_planar))
    expect_same_as_cpu(as_problem(graph), method);
}

TEST_P(ColoringOnGpu, NoEdgeAndOneEdge) {
  expect_all_same_as_cpu({1}, true);
  expect_all_same_as_cpu({2, {{1, 1}}}, true);
  expect_all_same_as_cpu({2, {{1, 0}, {0, 1}}}, true);
}

TEST_P(ColoringOnGpu, Trees) {
  for (const Vertex most : {1U, 40U, 300U, 5000U}) {
    const std::vector<Vertex> parent = random_parents(seed(), most);
    for (const Method method : {Method::six_color_tree, Method::three_color_tree}) {
      expect_same_as_cpu({static_cast<Vertex>(parent.size()), {}, parent}, method);
    }
  }
}

TEST_P(ColoringOnGpu, DegreesAndSizesAroundAWarpAndABlock) {
  for (const Vertex edge : {32U, 256U, 384U}) {
    for (const Vertex spokes : {edge - 1, edge, edge + 1})
      expect_all_same_as_cpu(wheel(spokes), true);
  }
}

TEST_P(ColoringOnGpu, OneHugeSegment) {
  const Graph graph = wheel(9000);
  for (const Method method :
       {Method::color_by_priority, Method::match_by_priority, Method::seven_color_planar}) {
    expect_same_as_cpu(as_problem(graph), method);
  }
}

TEST_P(ColoringOnGpu, RandomGraphsAndMoreColorsThanAPalette) {
  for (std::uint64_t graph = 4 * seed(); graph < 4 * seed() + 4; ++graph)
    expect_all_same_as_cpu(random_graph(graph, 60), false);
  expect_all_same_as_cpu(clique(67), false);
}

TEST_P(ColoringOnGpu, PlanarGraphs) {
  for (std::uint64_t graph = 4 * seed(); graph < 4 * seed() + 4; ++graph)
    expect_all_same_as_cpu(planar_graph(graph, 300), true);
}

TEST_P(ColoringOnGpu, FlipsOfDependentComponents) {
  const Graph sphere = generate_graph({"sphere", {{"frequency", 16}, {"shuffle", 1}}, seed()});
  const auto counters = expect_same_as_cpu(as_problem(sphere), Method::five_color_planar);
  EXPECT_TRUE(counters.flips > 0 && counters.dependencies > 0);
}

TEST_P(ColoringOnGpu, AChainThatIsTooDeep) {
  expect_same_as_cpu(as_problem(band(4300, 2)), Method::color_by_priority);
}

TEST_P(ColoringOnGpu, PeelingWithALimitThatRises) {
  const Graph graph = generate_graph({"power-law-graph", {{"vertices", 1500}}, seed()});
  EXPECT_GT(expect_same_as_cpu(as_problem(graph), Method::color_smallest_last).layers, 5U);
  EXPECT_EQ(color(wheel(7), {.device = Device::cuda}).report.algorithm, "priority");
}

TEST_P(ColoringOnGpu, AGraphThatIsNotPlanar) {
  EXPECT_THROW(color(clique(6), {ColorAlgorithm::planar5, Device::cuda}), InputError);
  EXPECT_EQ(color(clique(6), {ColorAlgorithm::planar7, Device::cuda}).report.device, "cuda");
}

INSTANTIATE_TEST_SUITE_P(Cuda, ColoringOnGpu, ::testing::Values(1, 2, 3),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace pulsegraph::testing
