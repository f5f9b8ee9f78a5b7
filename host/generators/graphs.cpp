// The families of graphs that need no embedding.
#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "host/generators/graph_families.hpp"

namespace pulsegraph::generators {
namespace {

void join(Graph& graph, Number one, Number other) {
  graph.edges.push_back({static_cast<Vertex>(one), static_cast<Vertex>(other)});
}

std::vector<Vertex> permutation(Vertex count, Random& random) {
  std::vector<Vertex> order(count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return order;
}

}  // namespace

Graph empty_graph(Total vertices, Total edges) {
  if (vertices > most_vertices || edges > Total{most_arcs}) {
    throw InputError(
        fmt::format("that needs {} vertices and up to {} edges; the limits are {} and {}", vertices,
                    edges, most_vertices, most_arcs));
  }
  Graph graph{static_cast<Vertex>(vertices)};
  graph.edges.reserve(static_cast<std::size_t>(edges));
  return graph;
}

void shuffle(Graph& graph, Random& random) {
  const std::vector<Vertex> number = permutation(graph.vertices, random);
  for (Edge& edge : graph.edges) edge = {number[edge.one], number[edge.other]};
}

Graph tree(Number vertices, Number reach, Random& random) {
  Graph graph = empty_graph(vertices, vertices - 1);
  for (Number v = 1; v < vertices; ++v) {
    join(graph, v - 1 - random.below(reach == 0 ? v : std::min(v, reach)), v);
  }
  return graph;
}

// A union of random perfect matchings.
Graph bounded_degree(Number vertices, Number degree, Random& random) {
  Graph graph = empty_graph(vertices, Total{vertices / 2} * degree);
  for (Number matching = 0; matching < degree; ++matching) {
    const std::vector<Vertex> order = permutation(graph.vertices, random);
    for (Vertex at = 1; at < graph.vertices; at += 2) {
      join(graph, std::min(order[at - 1], order[at]), std::max(order[at - 1], order[at]));
    }
  }
  std::ranges::sort(graph.edges, {},
                    [](Edge edge) { return std::uint64_t{edge.one} << 32U | edge.other; });
  graph.edges.erase(std::unique(graph.edges.begin(), graph.edges.end()), graph.edges.end());
  return graph;
}

// Barabási and Albert's preferential attachment: a random end of a random edge follows the degrees.
Graph power_law_graph(Number vertices, Number links, Random& random) {
  Graph graph = empty_graph(vertices, Total{vertices} * links);
  std::vector<Number> last_linked(graph.vertices);
  if (vertices > 1) join(graph, 0, 1);
  for (Number v = 2; v < vertices; ++v) {
    const auto ends = static_cast<Number>(2 * graph.edges.size());
    for (Number link = 0; link < links; ++link) {
      const auto end = static_cast<std::size_t>(random.below(ends));
      const Vertex other = end % 2 == 0 ? graph.edges[end / 2].one : graph.edges[end / 2].other;
      if (std::exchange(last_linked[other], v) != v) join(graph, other, v);
    }
  }
  return graph;
}

Graph mesh(Number side, Number diagonals, Random& random) {
  Graph graph = empty_graph(Total{side} * side, Total{side} * side * 3);
  for (Number v = 0; v < side * side; ++v) {
    const bool has_right = v % side + 1 < side;
    const bool has_below = v + side < side * side;
    if (has_right) join(graph, v, v + 1);
    if (has_below) join(graph, v, v + side);
    if (!has_right || !has_below || random.below(100) >= diagonals) continue;
    const Number rises = random.below(2);
    join(graph, v + rises, v + side + 1 - rises);
  }
  return graph;
}

}  // namespace pulsegraph::generators
