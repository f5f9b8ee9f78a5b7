// smallest-last, dsatur and greedy against the plainest ways to do the same.
#include <algorithm>
#include <numeric>
#include <utility>

#include "tests/support/graphs.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using NeighbourSets = std::vector<std::set<Vertex>>;

/// Colors the vertex of the largest key(v, colors of its neighbours, uncolored neighbours) next.
template <class Key>
std::vector<Color> color_by_largest(const NeighbourSets& neighbours, Key key) {
  std::vector<Color> color(neighbours.size(), no_color);
  std::vector<std::set<Color>> seen(neighbours.size());
  NeighbourSets open = neighbours;
  std::vector<Vertex> left(neighbours.size());
  std::iota(left.begin(), left.end(), 0);
  while (!left.empty()) {
    const auto next = std::ranges::max_element(
        left, {}, [&](Vertex v) { return key(v, seen[v].size(), open[v].size()); });
    const Vertex v = *next;
    left.erase(next);
    for (color[v] = 0; seen[v].contains(color[v]);) ++color[v];
    for (const Vertex w : neighbours[v]) {
      seen[w].insert(color[v]);
      open[w].erase(v);
    }
  }
  return color;
}

std::size_t degeneracy_of(NeighbourSets neighbours) {
  std::vector<Vertex> left(neighbours.size());
  std::iota(left.begin(), left.end(), 0);
  std::size_t degeneracy = 0;
  while (!left.empty()) {
    const auto next =
        std::ranges::min_element(left, {}, [&](Vertex v) { return neighbours[v].size(); });
    degeneracy = std::max(degeneracy, neighbours[*next].size());
    for (const Vertex w : neighbours[*next]) neighbours[w].erase(*next);
    left.erase(next);
  }
  return degeneracy;
}

/// Some have a clique that needs more colors than a palette has, amid vertices of low degree.
Graph graph_for(std::uint64_t seed) {
  if (seed % 40 != 0) return random_graph(seed, 40);
  Random random(seed);
  Graph graph = clique(static_cast<Vertex>(random.between(66, 140)));
  graph.vertices = 200;
  for (int edge = 0; edge < 2000; ++edge)
    graph.edges.push_back(
        {static_cast<Vertex>(random.below(200)), static_cast<Vertex>(random.below(200))});
  return graph;
}

Graph strip(Vertex width, Vertex length) {
  Graph graph{width * length};
  for (Vertex v = 0; v < graph.vertices; ++v) {
    if (v % width > 0) graph.edges.push_back({v - 1, v});
    if (v >= width) graph.edges.push_back({v - width, v});
  }
  return graph;
}

TEST(SmallestLast, UsesAtMostOneColorMoreThanTheDegeneracy) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Graph graph = graph_for(seed);
    const auto [solution, report] = color(graph, {ColorAlgorithm::smallest_last});
    const std::size_t degeneracy = degeneracy_of(neighbours_in(graph));
    EXPECT_EQ(report.counters.at("degeneracy"), degeneracy) << seed;
    EXPECT_LE(solution.value, degeneracy + 1) << seed;
  }
}

TEST(Dsatur, FollowsBrelazUntilItsFlipsSaveAColor) {
  int saved = 0;
  int same = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Graph graph = graph_for(seed);
    const std::vector<Color> plain = color_by_largest(
        neighbours_in(graph),
        [](Vertex /*v*/, std::size_t colors, std::size_t open) { return std::pair(colors, open); });
    const Coloring found = color(graph, {ColorAlgorithm::dsatur}).solution;
    EXPECT_LE(found.value, std::ranges::max(plain) + 1) << seed;
    saved += found.value <= std::ranges::max(plain) ? 1 : 0;
    same += found.color == plain ? 1 : 0;
    // No flip can help a clique.
    EXPECT_TRUE(seed % 40 != 0 || found.color == plain) << seed;
  }
  EXPECT_GT(saved, 0);
  EXPECT_GT(same, 300);
}

TEST(Greedy, TakesTheBetterOfLargestFirstAndThePlainOrder) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Graph graph = graph_for(seed);
    const NeighbourSets neighbours = neighbours_in(graph);
    const auto colors_by = [&](auto key) {
      return 1 + std::ranges::max(color_by_largest(
                     neighbours, [&](Vertex v, auto... /*so_far*/) { return key(v); }));
    };
    const Color by_degree = colors_by([&](Vertex v) { return neighbours[v].size(); });
    const Color by_number = colors_by([](Vertex v) { return ~v; });
    EXPECT_EQ(color(graph).solution.value, std::min(by_degree, by_number)) << seed;
  }
}

TEST(Greedy, IsLargestFirstWhereThreadsShareIt) {
  // The path's vertices are those whose ties the kernel `priority` would scramble.
  Graph graph = generate_graph({"mesh", {{"side", 300}, {"shuffle", 1}}});
  const Vertex path = graph.vertices;
  for (graph.vertices += 1; graph.vertices < path + 100; ++graph.vertices)
    graph.edges.push_back({graph.vertices - 1, graph.vertices});
  const ColorResult alone = color(graph, {.threads = 1});
  EXPECT_LT(alone.report.counters.at("rounds"), 1000U);
  EXPECT_EQ(std::ranges::max(std::span(alone.solution.color).last(100)), 1U);
  EXPECT_TRUE(color(graph, {.threads = 3}).solution == alone.solution);
}

TEST(Greedy, KeepsThePatternOfAStripOrABand) {
  for (const Vertex width : {1U, 2U, 3U, 5U}) {
    EXPECT_EQ(color(strip(width, 30'000)).solution.value, 2U) << width;
    EXPECT_EQ(color(band(30'000, width)).solution.value, width + 1);
  }
}

TEST(CpuColorings, StopWhenAskedAndRefuseAGpu) {
  for (const auto algorithm : {ColorAlgorithm::greedy, ColorAlgorithm::dsatur}) {
    int asked = 0;
    const ColorOptions options{.algorithm = algorithm, .stop = [&] { return ++asked == 3; }};
    EXPECT_EQ(color(band(30'000, 2), options).solution.status, Status::stopped);
    EXPECT_TRUE(holds(message_of<InputError>([&] {
                        color(clique(3), {algorithm, Device::cuda});
                      }),
                      "runs on the CPU only"));
  }
}

}  // namespace
}  // namespace pulsegraph::testing
