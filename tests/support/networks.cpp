#include "tests/support/networks.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <optional>

namespace pulsegraph::testing {
namespace {

Vertex any_below(Random& random, Vertex bound) { return static_cast<Vertex>(random.below(bound)); }

std::optional<Total> cut_capacity(const FlowNetwork& network, std::uint32_t side) {
  const auto inside = [=](Vertex v) { return (side >> v & 1U) != 0; };
  if (!inside(network.source) || inside(network.sink)) return std::nullopt;
  Total capacity = 0;
  for (const Arc& arc : network.arcs) {
    if (!inside(arc.tail) || inside(arc.head)) continue;
    if (arc.capacity == infinite) return std::nullopt;
    capacity += arc.capacity;
  }
  return capacity;
}

std::vector<Vertex> members(std::uint32_t side) {
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < 32; ++v) {
    if ((side >> v & 1U) != 0) vertices.push_back(v);
  }
  return vertices;
}

}  // namespace

FlowNetwork random_network(std::uint64_t seed, Vertex most, Amount bound) {
  Random random(seed);
  FlowNetwork network;
  network.vertices = 2 + any_below(random, most - 1);
  network.source = any_below(random, network.vertices);
  network.sink = (network.source + 1 + any_below(random, network.vertices - 1)) % network.vertices;
  network.arcs.resize(any_below(random, 6 * network.vertices));
  for (Arc& arc : network.arcs) {
    arc.tail = random.below(8) == 0 ? network.source : any_below(random, network.vertices);
    arc.head = random.below(8) == 0 ? network.sink : any_below(random, network.vertices);
    arc.capacity = random.below(bound);
  }
  return network;
}

FlowNetwork tiny_network(std::uint64_t seed) {
  constexpr Amount largest = std::numeric_limits<Amount>::max();
  constexpr std::array<Amount, 6> bounds{
      2, 10, Amount{1} << 30U, Amount{1} << 45U, Amount{1} << 62U, largest};
  FlowNetwork network = random_network(seed, 9, bounds.at(seed % bounds.size()));
  Random random(~seed);
  const std::int64_t oddity = random.below(3);
  for (Arc& arc : network.arcs) {
    if (oddity == 0 || random.below(5) != 0) continue;
    // Infinite arcs among very wide ones could carry more than an Amount.
    arc.capacity = oddity == 1 && seed % bounds.size() < 4 ? infinite : largest;
  }
  return network;
}

FlowNetwork hub_network(std::uint64_t seed, Vertex spokes) {
  constexpr Vertex hubs = 3;
  constexpr Vertex first_spoke = 2 + hubs;
  Random random(seed);
  FlowNetwork network{first_spoke + spokes, 0, 1};
  const auto add = [&](Vertex tail, Vertex head, Amount bound) {
    network.arcs.push_back({tail, head, random.below(bound)});
  };
  for (Vertex hub = 2; hub < first_spoke; ++hub) add(0, hub, Amount{2} * spokes);
  for (Vertex spoke = first_spoke; spoke < network.vertices; ++spoke) {
    add(random.below(4) == 0 ? 2 + any_below(random, hubs) : 2, spoke, 6);
    if (random.below(3) == 0) add(spoke, 2 + any_below(random, hubs), 6);
    if (random.below(3) == 0) add(spoke, first_spoke + any_below(random, spokes), 4);
    if (random.below(2) == 0) add(spoke, 1, 5);
    if (random.below(9) == 0) add(0, spoke, 5);
  }
  return network;
}

std::vector<generators::Recipe> small_families(std::int64_t scale) {
  const std::int64_t vertices = 100 * scale * scale;
  return {{"pipe", {{"side", 5 + 4 * scale}}},
          {"rmf", {{"side", 4 * scale}, {"frames", 6}}},
          {"levels", {{"width", 10 * scale}, {"length", 10 * scale}}},
          {"picture", {{"side", 10 * scale}}},
          {"volume", {{"side", 3 + 2 * scale}}},
          {"matching", {{"side", vertices / 2}}},
          {"pit", {{"side", 5 * scale}, {"depth", 4}}},
          {"power-law", {{"vertices", vertices}}},
          {"ak", {{"k", 10 * scale}}},
          {"path", {{"vertices", 30 * scale}}}};
}

kernels::maxflow::Problem<std::uint64_t> as_problem(const FlowNetwork& network) {
  std::uint64_t ceiling = 1;
  for (const Arc& arc : network.arcs) {
    ceiling += static_cast<std::uint64_t>(std::max<Amount>(arc.capacity, 0));
  }
  return {
      network.vertices,
      {reinterpret_cast<const kernels::maxflow::Arc*>(network.arcs.data()), network.arcs.size()},
      {network.source, network.sink},
      ceiling};
}

// Minimum cuts are closed under union and intersection.
BruteForce brute_force(const FlowNetwork& network) {
  std::optional<Total> least;
  std::uint32_t in_all = 0;
  std::uint32_t in_any = 0;
  for (std::uint32_t side = 0; side < 1U << network.vertices; ++side) {
    const std::optional<Total> capacity = cut_capacity(network, side);
    if (!capacity || (least && *capacity > *least)) continue;
    if (capacity != least) in_all = in_any = side;
    least = capacity;
    in_all &= side;
    in_any |= side;
  }
  return {least.has_value(), least.value_or(0), members(in_all), members(in_any)};
}

bool is_tidy(const FlowNetwork& network, const std::vector<Amount>& flow) {
  std::vector<std::vector<Vertex>> heads(network.vertices);
  std::vector<int> entering(network.vertices);
  for (std::size_t index = 0; index < flow.size(); ++index) {
    if (flow[index] == 0) continue;
    heads[network.arcs[index].tail].push_back(network.arcs[index].head);
    ++entering[network.arcs[index].head];
  }
  if (entering[network.source] > 0 || !heads[network.sink].empty()) return false;

  std::vector<Vertex> order;
  for (Vertex v = 0; v < network.vertices; ++v) {
    if (entering[v] == 0) order.push_back(v);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Vertex w : heads[order[next]]) {
      if (--entering[w] == 0) order.push_back(w);
    }
  }
  return order.size() == network.vertices;
}

}  // namespace pulsegraph::testing
