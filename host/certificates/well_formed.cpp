#include "host/certificates/well_formed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::certificates {

void require_well_formed(const FlowNetwork& network) {
  if (network.vertices > most_vertices || network.arcs.size() > most_arcs) {
    throw InputError(
        fmt::format("the network has {} vertices and {} arcs; the limits are {} and {}",
                    network.vertices, network.arcs.size(), most_vertices, most_arcs));
  }
  if (std::max(network.source, network.sink) >= network.vertices) {
    throw InputError(fmt::format("the source {} and the sink {} must be below {}, the vertex count",
                                 network.source, network.sink, network.vertices));
  }
  if (network.source == network.sink) {
    throw InputError(fmt::format("vertex {} is both the source and the sink", network.source));
  }
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    const Arc& arc = network.arcs[index];
    if (std::max(arc.tail, arc.head) >= network.vertices) {
      throw InputError(fmt::format("arcs[{}] joins {} to {}, but the last vertex is {}", index,
                                   arc.tail, arc.head, network.vertices - 1));
    }
    if (arc.capacity < 0 && arc.capacity != infinite) {
      throw InputError(fmt::format("arcs[{}] has the negative capacity {}", index, arc.capacity));
    }
  }
}

void require_well_formed(const Graph& graph) {
  if (graph.vertices > most_vertices || graph.edges.size() > most_arcs) {
    throw InputError(fmt::format("the graph has {} vertices and {} edges; the limits are {} and {}",
                                 graph.vertices, graph.edges.size(), most_vertices, most_arcs));
  }
  // Without an early exit, the usual case runs at the speed of memory.
  const auto is_stray = [&](Edge edge) { return std::max(edge.one, edge.other) >= graph.vertices; };
  if (std::count_if(graph.edges.begin(), graph.edges.end(), is_stray) == 0) return;
  const auto stray = std::find_if(graph.edges.begin(), graph.edges.end(), is_stray);
  throw InputError(fmt::format("edges[{}] joins {} to {}, but there are only {} vertices",
                               stray - graph.edges.begin(), stray->one, stray->other,
                               graph.vertices));
}

Graph graph_of_parents(const std::vector<Vertex>& parent) {
  if (parent.size() > most_arcs) {
    throw InputError(
        fmt::format("the tree has {} vertices; the limit is {}", parent.size(), most_arcs));
  }
  Graph graph{static_cast<Vertex>(parent.size())};
  graph.edges.reserve(parent.size());
  for (Vertex v = 0; v < graph.vertices; ++v) {
    if (parent[v] >= graph.vertices) {
      throw InputError(
          fmt::format("parent[{}] is {}, but there are only {} vertices; a root is its own parent",
                      v, parent[v], graph.vertices));
    }
    graph.edges.push_back({v, parent[v]});
  }
  return graph;
}

}  // namespace pulsegraph::certificates
