// What the cut of an infeasible problem shows, in the terms in which people are told of it.
#pragma once

#include <cstddef>
#include <vector>

#include "host/numbers/exact_network.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::mincost {

/// Each member can be taken over parts of a network, and the parts added.
template <class Sum>
struct BottleneckOf {
  static constexpr std::size_t most_listed = 10;

  /// Inside the cut, and outside.
  struct Side {
    std::size_t vertices = 0;
    Sum net_supply = 0;
    /// The first few.
    std::vector<Vertex> listed{};
  };

  Side senders;
  Side receivers;
  /// The most that the arcs can take out of the cut.
  Sum allowed = 0;

  void add_vertex(Vertex v, bool is_inside, const Sum& supply) {
    Side& side = is_inside ? senders : receivers;
    ++side.vertices;
    side.net_supply += supply;
    if (side.listed.size() < most_listed) side.listed.push_back(v);
  }

  void add_arc(const CostArc& arc, bool has_tail, bool has_head) {
    if (has_tail != has_head) allowed += has_tail ? arc.upper : -arc.lower;
  }
};

using Bottleneck = BottleneckOf<Total>;

inline Bottleneck find_bottleneck(const CostNetwork& network, const std::vector<Vertex>& cut) {
  std::vector<bool> inside(network.vertices);
  for (const Vertex v : cut) inside[v] = true;
  Bottleneck found;
  for (Vertex v = 0; v < network.vertices; ++v)
    found.add_vertex(v, inside[v], network.supply.empty() ? 0 : network.supply[v]);
  for (const CostArc& arc : network.arcs) found.add_arc(arc, inside[arc.tail], inside[arc.head]);
  return found;
}

inline BottleneckOf<numbers::Dyadic> find_bottleneck(const exact::Network& network,
                                                     const std::vector<Vertex>& cut) {
  const std::vector<bool> inside = exact::members(cut, network.vertices);
  BottleneckOf<numbers::Dyadic> found{{}, {}, capacity_of(network, inside)};
  for (Vertex v = 0; v < network.vertices; ++v) found.add_vertex(v, inside[v], network.supply[v]);
  return found;
}

}  // namespace pulsegraph::mincost
