#include "tests/support/graphs.hpp"

#include <algorithm>
#include <cmath>

namespace pulsegraph::testing {

Graph random_graph(std::uint64_t seed, Vertex most) {
  Random random(seed);
  Graph graph{static_cast<Vertex>(random.between(1, most))};
  const std::int64_t density = seed % 4 == 0 ? graph.vertices : 4;
  graph.edges.resize(static_cast<std::size_t>(random.below(density * graph.vertices)));
  for (Edge& edge : graph.edges) {
    edge = {static_cast<Vertex>(random.below(graph.vertices)),
            static_cast<Vertex>(random.below(graph.vertices))};
  }
  return graph;
}

Graph planar_graph(std::uint64_t seed, Vertex most) {
  Random random(seed);
  const std::int64_t vertices = random.between(10, most);
  const std::int64_t flips = random.below(200);
  const std::int64_t side = std::lround(std::sqrt(vertices));
  std::vector<generators::Recipe> recipes{
      {"sphere", {{"frequency", side / 3}, {"flips", flips}}},
      {"sphere", {{"frequency", side / 3}, {"flips", 0}}},
      {"triangulation", {{"vertices", vertices}, {"flips", flips}}},
      {"mesh", {{"side", side}}}};
  generators::Recipe& recipe = recipes[seed % recipes.size()];
  recipe.seed = seed;
  recipe.arguments["shuffle"] = random.below(4) > 0 ? 1 : 0;
  Graph graph = generate_graph(recipe);
  if (random.below(4) == 0) std::erase_if(graph.edges, [&](Edge) { return random.below(10) == 0; });
  return graph;
}

std::vector<Vertex> random_parents(std::uint64_t seed, Vertex most) {
  Random random(seed);
  const std::int64_t size = random.between(1, most);
  std::vector<Vertex> parent(static_cast<std::size_t>(size));
  for (Vertex v = 0; v < parent.size(); ++v) {
    parent[v] = static_cast<Vertex>(seed % 2 == 0 ? random.below(size)
                                                  : (v + size + random.between(-1, 2)) % size);
  }
  return parent;
}

Graph clique(Vertex vertices) { return band(vertices, vertices); }

Graph wheel(Vertex spokes) {
  Graph graph{spokes + 1};
  for (Vertex v = 0; v < spokes; ++v) {
    graph.edges.insert(graph.edges.end(), {{0, 1 + v}, {1 + v, 1 + (v + 1) % spokes}});
  }
  return graph;
}

Graph band(Vertex vertices, Vertex width) {
  Graph graph{vertices};
  for (Vertex v = 0; v < vertices; ++v) {
    for (Vertex w = v + 1; w < vertices && w <= v + width; ++w) graph.edges.push_back({v, w});
  }
  return graph;
}

std::vector<generators::Recipe> small_graph_families(std::int64_t vertices) {
  const std::int64_t side = std::lround(std::sqrt(vertices));
  return {{"tree", {{"vertices", vertices}}},
          {"bounded-degree", {{"vertices", vertices}}},
          {"mesh", {{"side", side}}},
          {"triangulation", {{"vertices", vertices}}},
          {"sphere", {{"frequency", side / 3}, {"shuffle", 1}}},
          {"power-law-graph", {{"vertices", vertices}, {"links", 3}}}};
}

std::vector<std::set<Vertex>> neighbours_in(const Graph& graph) {
  std::vector<std::set<Vertex>> neighbours(graph.vertices);
  for (const auto [v, w] : graph.edges) {
    if (v == w) continue;
    neighbours[v].insert(w);
    neighbours[w].insert(v);
  }
  return neighbours;
}

std::size_t largest_degree(const Graph& graph) {
  std::size_t largest = 0;
  for (const std::set<Vertex>& neighbours : neighbours_in(graph))
    largest = std::max(largest, neighbours.size());
  return largest;
}

kernels::coloring::Problem as_problem(const Graph& graph) {
  return {graph.vertices,
          {reinterpret_cast<const kernels::Edge*>(graph.edges.data()), graph.edges.size()},
          {}};
}

std::vector<kernels::coloring::Method> graph_methods(bool planar_too) {
  using kernels::coloring::Method;
  std::vector<Method> methods;
  for (int number = 0; number <= static_cast<int>(Method::color_smallest_last); ++number) {
    const auto method = static_cast<Method>(number);
    if (!is_for_trees(method) && (planar_too || !is_planar(method))) methods.push_back(method);
  }
  return methods;
}

}  // namespace pulsegraph::testing
