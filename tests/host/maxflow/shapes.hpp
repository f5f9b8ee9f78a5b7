// Networks whose shapes once made some algorithm slow. The source and the sink come last.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "tests/support/networks.hpp"

namespace pulsegraph::testing::flow_shapes {

inline constexpr Amount ample = 100'000'000;

inline FlowNetwork without_arcs(Vertex inner) { return {inner + 2, inner, inner + 1}; }

inline void join(FlowNetwork& network, Vertex v, Vertex w, Amount capacity) {
  network.arcs.insert(network.arcs.end(), {{v, w, capacity}, {w, v, capacity}});
}

/// Gives every vertex a random supply and a random demand.
inline FlowNetwork with_trade(FlowNetwork network) {
  Random random(2);
  for (Vertex v = 0; v < network.source; ++v) {
    network.arcs.push_back({network.source, v, random.below(100)});
    network.arcs.push_back({v, network.sink, random.below(100)});
  }
  return network;
}

/// The same network with other vertex numbers, and its arcs in another order.
inline FlowNetwork shuffled(FlowNetwork network) {
  std::vector<Vertex> name(network.vertices);
  std::iota(name.begin(), name.end(), 0);
  Random random(3);
  for (Vertex v = 1; v < network.vertices; ++v)
    std::swap(name[v], name[static_cast<Vertex>(random.below(v + 1))]);
  network.source = name[network.source];
  network.sink = name[network.sink];
  for (Arc& arc : network.arcs) arc = {name[arc.tail], name[arc.head], arc.capacity};
  std::ranges::sort(network.arcs, {},
                    [](const Arc& arc) { return std::tuple(arc.tail, arc.head, arc.capacity); });
  return network;
}

/// The same network with every arc turned round, and the terminals exchanged.
inline FlowNetwork mirrored(FlowNetwork network) {
  std::swap(network.source, network.sink);
  for (Arc& arc : network.arcs) std::swap(arc.tail, arc.head);
  return network;
}

/// Stores that carry goods forward only, and can pass a little to the next store in each period.
inline FlowNetwork stores(Vertex count, Vertex periods) {
  FlowNetwork network = without_arcs(count * periods);
  Random random(1);
  for (Vertex v = 0; v < count * periods; ++v) {
    if (v >= count) network.arcs.push_back({v - count, v, ample});
    if (v % count > 0) join(network, v - 1, v, random.between(1, 60));
  }
  return with_trade(std::move(network));
}

/// Arcs both ways between the cells, with no arcs at the terminals yet.
inline FlowNetwork mesh(Vertex width, Vertex length, Amount least, Amount most) {
  FlowNetwork network = without_arcs(width * length);
  Random random(1);
  for (Vertex v = 0; v < width * length; ++v) {
    if (v % width > 0) join(network, v - 1, v, random.between(least, most));
    if (v >= width) join(network, v - width, v, random.between(least, most));
  }
  return network;
}

/// A wide main that is fed at one end, and has a small demand at every vertex.
inline FlowNetwork feeder(Vertex width, Vertex length) {
  FlowNetwork network = mesh(width, length, ample, ample);
  network.arcs.push_back({network.source, 0, ample});
  for (Vertex v = 1; v < network.source; ++v) network.arcs.push_back({v, network.sink, 1 + v % 7});
  return network;
}

inline std::uint64_t work(const Report& report) {
  return report.counters.at("edge_scans") + report.counters.at("tree_steps");
}

inline std::uint64_t work_per_arc(const FlowNetwork& network,
                                  MaxFlowAlgorithm algorithm = MaxFlowAlgorithm::automatic) {
  return work(max_flow(network, {algorithm, Device::cpu}).report) / network.arcs.size();
}

}  // namespace pulsegraph::testing::flow_shapes
