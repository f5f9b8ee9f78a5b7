// Seeded properties of color, independent_set and maximal_matching. Each call also runs the
// checker, which throws on an invalid answer and has tests of its own.
#include <algorithm>
#include <map>

#include "tests/support/graphs.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

ColorResult color_within(const Graph& graph, ColorAlgorithm algorithm, std::size_t bound) {
  ColorResult result = color(graph, {algorithm});
  EXPECT_TRUE(result.report.verified);
  EXPECT_LE(result.solution.value, bound) << result.report.algorithm;
  EXPECT_EQ(*std::ranges::max_element(result.solution.color), result.solution.value - 1);
  return result;
}

std::uint64_t rounds_of(const Graph& graph, ColorAlgorithm algorithm) {
  return color(graph, {algorithm}).report.counters.at("rounds");
}

Graph graph_of(const std::vector<Vertex>& parent) {
  Graph graph{static_cast<Vertex>(parent.size())};
  for (Vertex v = 0; v < graph.vertices; ++v) graph.edges.push_back({parent[v], v});
  return graph;
}

TEST(Tree, ColorsAnyGraphOfOutDegreeOne) {
  std::uint64_t most_before_the_last_steps = 0;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    const std::vector<Vertex> parent = random_parents(seed, seed % 50 < 2 ? 5000 : 40);
    const ColorResult three = color_tree(parent);
    EXPECT_TRUE(three.report.verified && three.solution.value <= 3);
    const ColorResult rooted = color_within(graph_of(parent), ColorAlgorithm::tree, 3);
    EXPECT_EQ(rooted.report.counters.at("edges"),
              color(graph_of(parent)).report.counters.at("edges"));
    most_before_the_last_steps = std::max(most_before_the_last_steps,
                                          color_tree(parent, {.six_colors = true}).solution.value);
  }
  EXPECT_EQ(most_before_the_last_steps, 6U);
}

TEST(Tree, RefusesWhatItCannotRoot) {
  EXPECT_TRUE(holds(message_of<InputError>([] { color(clique(4), {ColorAlgorithm::tree}); }),
                    "not a forest"));
  const Graph two_triangles_and_a_bridge{6,
                                         {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 3}}};
  EXPECT_THROW(color(two_triangles_and_a_bridge, {ColorAlgorithm::tree}), InputError);
  EXPECT_TRUE(holds(message_of<InputError>([] { color_tree({0, 2}); }), "parent[1] is 2"));
  EXPECT_THROW(color_tree({0}, {ColorAlgorithm::planar5}), InputError);
  EXPECT_THROW(color(clique(2), {.six_colors = true}), InputError);
}

TEST(AnyGraph, GetsAtMostOneColorMoreThanItsDegreeAndMaximalSets) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = random_graph(seed, seed % 100 == 0 ? 150 : 25);
    color_within(graph, ColorAlgorithm::constant_degree, largest_degree(graph) + 1);
    color_within(graph, ColorAlgorithm::priority, largest_degree(graph) + 1);
    EXPECT_TRUE(independent_set(graph, {IndependentSetAlgorithm::constant_degree}).report.verified);
    EXPECT_TRUE(independent_set(graph).report.verified);
    EXPECT_TRUE(maximal_matching(graph).report.verified);
  }
}

TEST(AnyGraph, MayNeedMoreColorsThanAWordHasBits) {
  for (const Vertex size : {63U, 64U, 65U, 66U, 200U}) {
    EXPECT_EQ(color(clique(size), {ColorAlgorithm::constant_degree}).solution.value, size);
    for (const auto algorithm : {ColorAlgorithm::priority, ColorAlgorithm::smallest_last,
                                 ColorAlgorithm::dsatur, ColorAlgorithm::greedy})
      EXPECT_EQ(color(clique(size), {algorithm}).solution.value, size);
  }
  color_within(wheel(50'000), ColorAlgorithm::constant_degree, 6);
}

TEST(AnyGraph, IgnoresDirectionRepeatsLoopsAndTheOrderOfEdges) {
  const Graph plain = planar_graph(2, 300);
  Graph messy{plain.vertices, {{3, 3}}};
  for (const auto [v, w] : plain.edges) messy.edges.insert(messy.edges.begin(), 1 + v % 3, {w, v});
  EXPECT_TRUE(color(messy).solution == color(plain).solution);
  EXPECT_TRUE(maximal_matching(messy).solution == maximal_matching(plain).solution);
}

TEST(AnyGraph, MayBeEmpty) {
  for (const Vertex vertices : {0U, 1U, 5U}) {
    for (const auto algorithm :
         {ColorAlgorithm::tree, ColorAlgorithm::constant_degree, ColorAlgorithm::planar7,
          ColorAlgorithm::planar5, ColorAlgorithm::priority, ColorAlgorithm::smallest_last,
          ColorAlgorithm::dsatur, ColorAlgorithm::greedy}) {
      const ColorResult result = color({vertices}, {algorithm});
      EXPECT_TRUE(result.report.verified && result.solution.value <= std::min(vertices, 2U));
    }
    EXPECT_EQ(independent_set({vertices}).solution.value, vertices);
    EXPECT_EQ(maximal_matching({vertices}, {MatchingAlgorithm::planar}).solution.value, 0U);
  }
}

TEST(AnyGraph, IsRefusedIfMalformed) {
  EXPECT_TRUE(holds(message_of<InputError>([] {
                      color({2, {{0, 1}, {1, 2}}});
                    }),
                    "edges[1] joins 1 to 2"));
  EXPECT_THROW(independent_set({2}, {.threads = -1}), InputError);
}

TEST(AnyGraph, StopsWhenAsked) {
  int asked = 0;
  const ColorResult result = color(planar_graph(0, 500), {.algorithm = ColorAlgorithm::planar5,
                                                          .stop = [&] { return ++asked == 30; }});
  EXPECT_TRUE(result.solution == Coloring{.status = Status::stopped});
  EXPECT_FALSE(result.report.verified);
}

TEST(Planar, GetsSevenColorsFiveColorsAndMaximalSets) {
  int with_flips = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = planar_graph(seed, seed % 100 < 4 ? 5000 : 300);
    color_within(graph, ColorAlgorithm::planar7, 7);
    const auto counters = color_within(graph, ColorAlgorithm::planar5, 5).report.counters;
    with_flips += counters.at("flips") > 0 && counters.at("dependencies") > 0 ? 1 : 0;
    EXPECT_TRUE(independent_set(graph, {IndependentSetAlgorithm::planar}).report.verified);
    EXPECT_TRUE(maximal_matching(graph, {MatchingAlgorithm::planar}).report.verified);
  }
  EXPECT_GT(with_flips, 500);
}

TEST(Planar, FlipsComponentsThatSeveralOthersDependOn) {
  const Graph sphere =
      generate_graph({"sphere", {{"frequency", 100}, {"flips", 0}, {"shuffle", 1}}});
  const auto counters = color_within(sphere, ColorAlgorithm::planar5, 5).report.counters;
  // If dependencies came in separate pairs, one flip would settle each.
  EXPECT_GT(counters.at("flips"), 100U);
  EXPECT_GT(counters.at("dependencies"), counters.at("flips"));
}

TEST(Planar, MatchesAroundAHub) {
  Graph star{1000};
  for (Vertex leaf = 1; leaf < star.vertices; ++leaf) star.edges.push_back({0, leaf});
  EXPECT_EQ(maximal_matching(star, {MatchingAlgorithm::planar}).solution.value, 1U);
  color_within(wheel(50'001), ColorAlgorithm::planar5, 5);
}

TEST(Planar, GivesOtherGraphsAValidAnswerOrAReason) {
  std::map<std::string, int> outcomes;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Graph graph = random_graph(seed, 40);
    ++outcomes[message_of<InputError>([&] { color_within(graph, ColorAlgorithm::planar5, 5); })];
    ++outcomes[message_of<InputError>([&] { color_within(graph, ColorAlgorithm::planar7, 7); })];
  }
  EXPECT_EQ(outcomes.size(), 3U);
  const auto reason = [](const Graph& graph) {
    return message_of<InputError>([&] { color(graph, {ColorAlgorithm::planar5}); });
  };
  EXPECT_TRUE(
      holds(reason(clique(8)), "not planar: in a part of it, every vertex has more than 6"));
  EXPECT_TRUE(holds(reason(clique(6)), "not planar: flips of color components"));
  EXPECT_TRUE(holds(reason(band(5000, 6)), "not planar: too few of its vertices"));
}

TEST(Priority, ColorsAGridWithTwoColors) {
  EXPECT_EQ(
      color(generate_graph({"mesh", {{"side", 300}, {"diagonals", 0}}}), {ColorAlgorithm::priority})
          .solution.value,
      2U);
  Graph strip{5 * 4000};
  for (Vertex v = 0; v < strip.vertices; ++v) {
    if (v % 5 > 0) strip.edges.push_back({v - 1, v});
    if (v >= 5) strip.edges.push_back({v - 5, v});
  }
  EXPECT_LE(color(strip, {ColorAlgorithm::priority}).solution.value, 3U);
}

TEST(Priority, PrefersSmallDegreesForSetsAndMatchings) {
  // Each vertex of a clique has a leaf of its own.
  Graph graph = clique(20);
  for (Vertex v = 0; v < 20; ++v) graph.edges.push_back({v, graph.vertices++});
  EXPECT_EQ(maximal_matching(graph).solution.value, 20U);
  EXPECT_EQ(independent_set(graph).solution.vertices.front(), 20U);
}

TEST(Rounds, StayFlatOnTreesAndConstantDegreeAndGrowSlowlyOnPlanarGraphs) {
  const auto growth = [](const char* family, ColorAlgorithm algorithm) {
    const auto at = [&](std::int64_t size) {
      return rounds_of(generate_graph({family, {{"vertices", size}}}), algorithm);
    };
    return static_cast<double>(at(100'000)) / static_cast<double>(at(1000));
  };
  EXPECT_EQ(growth("tree", ColorAlgorithm::tree), 1);
  EXPECT_LT(growth("bounded-degree", ColorAlgorithm::constant_degree), 1.15);
  EXPECT_LT(growth("triangulation", ColorAlgorithm::planar7), 5.0 / 3);
}

TEST(Rounds, AreFewOnALongPathOrBand) {
  const Graph path = band(200'000, 1);
  EXPECT_LT(rounds_of(path, ColorAlgorithm::priority), 40U);
  EXPECT_LT(independent_set(path).report.counters.at("rounds"), 40U);
  EXPECT_LT(maximal_matching(path).report.counters.at("rounds"), 40U);
  EXPECT_LT(rounds_of(band(200'000, 3), ColorAlgorithm::priority), 200'000U / 6);
}

}  // namespace
}  // namespace pulsegraph::testing
