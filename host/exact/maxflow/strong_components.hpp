// The strongly connected components of a directed graph, by two searches (Sharir, 1981).
#pragma once

#include <utility>
#include <vector>

#include "host/numbers/exact_network.hpp"
#include "host/structures/adjacency.hpp"

namespace pulsegraph::exact {

/// The vertices in the order in which a depth-first search finishes them.
inline std::vector<Vertex> postorder(Vertex vertices, const std::vector<Ends>& edges) {
  const Adjacency adjacency(vertices, edges.size(), [&](std::size_t e) { return edges[e].tail; });
  std::vector<Vertex> order;
  std::vector<bool> is_seen(vertices);
  std::vector<std::pair<Vertex, std::size_t>> path;
  const auto enter = [&](Vertex v) {
    if (!is_seen[v]) path.emplace_back(v, 0);
    is_seen[v] = true;
  };
  for (Vertex start = 0; start < vertices; ++start) {
    for (enter(start); !path.empty();) {
      auto& [v, edges_done] = path.back();
      if (edges_done < adjacency.leaving(v).size()) {
        enter(edges[adjacency.leaving(v)[edges_done++]].head);
      } else {
        order.push_back(v);
        path.pop_back();
      }
    }
  }
  return order;
}

/// Returns the component of each vertex. They are numbered from 0.
inline std::vector<Vertex> strong_components(Vertex vertices, const std::vector<Ends>& edges) {
  const Adjacency backward(vertices, edges.size(), [&](std::size_t e) { return edges[e].head; });
  const Vertex none = vertices;
  std::vector<Vertex> component(vertices, none);
  std::vector<Vertex> stack;
  Vertex components = 0;
  const auto reach = [&](Vertex v) {
    if (component[v] != none) return;
    component[v] = components;
    stack.push_back(v);
  };
  for (std::vector<Vertex> order = postorder(vertices, edges); !order.empty(); order.pop_back()) {
    if (component[order.back()] != none) continue;
    for (reach(order.back()); !stack.empty();) {
      const Vertex v = stack.back();
      stack.pop_back();
      for (const std::uint32_t e : backward.leaving(v)) reach(edges[e].tail);
    }
    ++components;
  }
  return component;
}

}  // namespace pulsegraph::exact
