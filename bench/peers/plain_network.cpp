#include "bench/peers/plain_network.hpp"

#include <algorithm>

#include "host/maxflow/bounds.hpp"

namespace pulsegraph::bench::peers {
namespace {

constexpr const char* too_wide = "peers cannot take a network whose flow may exceed 64 bits";

Amount narrowed(Total total) {
  if (total > largest_amount || total < -largest_amount) throw InputError(too_wide);
  return static_cast<Amount>(total);
}

void remove_lower_bounds(CostNetwork& network) {
  for (CostArc& arc : network.arcs) {
    network.supply[arc.tail] = narrowed(Total{network.supply[arc.tail]} - arc.lower);
    network.supply[arc.head] = narrowed(Total{network.supply[arc.head]} + arc.lower);
    if (arc.upper != infinite) arc.upper = narrowed(Total{arc.upper} - arc.lower);
    arc.lower = 0;
  }
}

bool gains_without_limit(const CostArc& arc) { return arc.upper == infinite && arc.cost < 0; }

/// Some optimal flow consists of paths from the supplies, and of cycles that each hold a finite arc
/// and an arc of negative cost.
Total most_on_any_arc(const CostNetwork& network) {
  Total supplied = 0;
  for (const Amount amount : network.supply) supplied += std::max<Amount>(amount, 0);
  Total finite = 0;
  Total negative = 0;
  for (const CostArc& arc : network.arcs) {
    if (arc.upper == infinite) continue;
    finite += arc.upper;
    if (arc.cost < 0) negative += arc.upper;
  }
  if (std::ranges::none_of(network.arcs, gains_without_limit)) return supplied + negative;
  if (min_cost_flow(network, {.device = Device::cpu}).solution.status == Status::unbounded)
    throw InputError("peers cannot take an unbounded problem");
  return supplied + finite;
}

}  // namespace

FlowNetwork plain(FlowNetwork network) {
  const maxflow::FlowBounds bounds = maxflow::bound_flow(network, 1);
  if (!bounds.unbounded_path.empty()) throw InputError(too_wide);
  const Amount ceiling = narrowed(bounds.ceiling);
  for (Arc& arc : network.arcs) {
    if (arc.capacity == infinite) arc.capacity = ceiling;
  }
  return network;
}

CostNetwork plain(CostNetwork network) {
  if (network.terminals) throw InputError("peers cannot take costs together with terminals");
  network.supply.resize(network.vertices);
  remove_lower_bounds(network);
  const Total ceiling = most_on_any_arc(network);
  for (CostArc& arc : network.arcs) {
    if (arc.upper == infinite) arc.upper = narrowed(ceiling);
  }
  return network;
}

}  // namespace pulsegraph::bench::peers
