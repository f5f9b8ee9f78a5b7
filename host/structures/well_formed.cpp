#include "host/structures/well_formed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::structures {
namespace {

void require_within_limits(Vertex vertices, std::size_t arcs) {
  if (vertices <= most_vertices && arcs <= most_arcs) return;
  throw InputError(fmt::format("the network has {} vertices and {} arcs; the limits are {} and {}",
                               vertices, arcs, most_vertices, most_arcs));
}

void require_terminals(Vertex vertices, Vertex source, Vertex sink) {
  if (std::max(source, sink) >= vertices) {
    throw InputError(fmt::format("the source {} and the sink {} must be below {}, the vertex count",
                                 source, sink, vertices));
  }
  if (source == sink) {
    throw InputError(fmt::format("vertex {} is both the source and the sink", source));
  }
}

void require_supplies(const CostNetwork& network) {
  if (!network.supply.empty()) require_supply_count(network.vertices, network.supply.size());
  for (std::size_t v = 0; v < network.supply.size(); ++v) {
    if (network.supply[v] == infinite) {
      throw InputError(fmt::format("supply[{}] is infinite, which only an upper bound may be", v));
    }
    if (network.terminals && network.supply[v] != 0) {
      throw InputError(fmt::format("supply[{}] is {}, but a network with terminals has no supplies",
                                   v, network.supply[v]));
    }
  }
}

}  // namespace

void require_size_and_terminals(Vertex vertices, std::size_t arcs,
                                std::optional<Terminals> terminals) {
  require_within_limits(vertices, arcs);
  if (terminals) require_terminals(vertices, terminals->source, terminals->sink);
}

void require_size_and_terminals(const FlowNetwork& network) {
  require_size_and_terminals(network.vertices, network.arcs.size(),
                             Terminals{network.source, network.sink});
}

void require_ends(Vertex vertices, std::size_t index, Vertex tail, Vertex head) {
  if (std::max(tail, head) < vertices) return;
  throw InputError(fmt::format("arcs[{}] joins {} to {}, but the last vertex is {}", index, tail,
                               head, Amount{vertices} - 1));
}

void require_supply_count(Vertex vertices, std::size_t supplies) {
  if (supplies == vertices) return;
  throw InputError(fmt::format("there are supplies for {} vertices, but the network has {}",
                               supplies, vertices));
}

void require_well_formed(const FlowNetwork& network) {
  require_size_and_terminals(network);
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    const Arc& arc = network.arcs[index];
    require_ends(network.vertices, index, arc.tail, arc.head);
    if (arc.capacity < 0 && arc.capacity != infinite) {
      throw InputError(fmt::format("arcs[{}] has the negative capacity {}", index, arc.capacity));
    }
  }
}

void require_well_formed(const CostNetwork& network) {
  require_size_and_terminals(network.vertices, network.arcs.size(), network.terminals);
  require_supplies(network);
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    const CostArc& arc = network.arcs[index];
    require_ends(network.vertices, index, arc.tail, arc.head);
    if (arc.lower == infinite || arc.cost == infinite) {
      throw InputError(fmt::format("arcs[{}] has an infinite {}, which only an upper bound may be",
                                   index, arc.cost == infinite ? "cost" : "lower bound"));
    }
    if (arc.upper != infinite && arc.upper < arc.lower) {
      throw InputError(fmt::format("arcs[{}] has the upper bound {}, below its lower bound {}",
                                   index, arc.upper, arc.lower));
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

}  // namespace pulsegraph::structures
