// The value and the two extreme minimum cuts of a maximum preflow.
#pragma once

#include <cstdint>
#include <vector>

#include "kernels/maxflow/problem.hpp"
#include "pulsegraph/network.hpp"

namespace pulsegraph::serial {

using kernels::maxflow::Preflow;
using kernels::maxflow::Terminals;

template <class Flow>
Total flow_value(const Preflow<Flow>& preflow, Terminals terminals) {
  // The sink's edges began without capacity, so what they have now is what came in.
  const kernels::Range edges = preflow.layout.graph().edges(terminals.sink);
  Total value = 0;
  for (kernels::Index edge = edges.begin; edge < edges.end; ++edge) {
    value += static_cast<Total>(preflow.residual[edge]);
  }
  return value;
}

/// The vertices that cannot reach the sink.
template <class Flow>
std::vector<Vertex> largest_source_side(const Preflow<Flow>& preflow) {
  const Vertex vertices = preflow.layout.graph().vertices;
  std::vector<Vertex> side;
  for (Vertex v = 0; v < vertices; ++v) {
    if (preflow.label[v] == vertices) side.push_back(v);
  }
  return side;
}

/// The vertices that the source could reach once all excess had been returned to it: those that it
/// or a vertex with excess can reach now.
template <class Flow>
std::vector<Vertex> smallest_source_side(const Preflow<Flow>& preflow, Terminals terminals) {
  const auto graph = preflow.graph(terminals);
  std::vector<std::uint8_t> reached(graph.vertices);
  std::vector<Vertex> side;
  const auto reach = [&](Vertex v) {
    reached[v] = 1;
    side.push_back(v);
  };

  for (Vertex v = 0; v < graph.vertices; ++v) {
    if (v == terminals.source || (v != terminals.sink && preflow.excess[v] > 0)) reach(v);
  }
  for (std::size_t next = 0; next < side.size();) {
    const kernels::Range edges = graph.edges(side[next++]);
    for (kernels::Index edge = edges.begin; edge < edges.end; ++edge) {
      if (graph.residual[edge] > 0 && reached[graph.head(edge)] == 0) reach(graph.head(edge));
    }
  }

  side.clear();
  for (Vertex v = 0; v < graph.vertices; ++v) {
    if (reached[v] != 0) side.push_back(v);
  }
  return side;
}

}  // namespace pulsegraph::serial
