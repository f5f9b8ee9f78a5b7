#include "host/mincost/feasibility.hpp"

#include <algorithm>

#include "host/maxflow/maximum_preflow.hpp"

namespace pulsegraph::mincost {

void add_capacity(FlowNetwork& network, Vertex tail, Vertex head, Total capacity) {
  for (; capacity > 0; capacity -= largest_amount) {
    network.arcs.push_back(
        {tail, head, static_cast<Amount>(std::min<Total>(capacity, largest_amount))});
  }
}

std::optional<std::vector<Vertex>> find_overfull_set(
    Vertex vertices, std::span<const kernels::mincost::InputArc> arcs,
    const std::function<Total(Vertex)>& excess_at, const kernels::Hooks& hooks) {
  hooks.poll();
  FlowNetwork network{vertices + 2, vertices, vertices + 1};
  network.arcs.reserve(arcs.size() + vertices);
  sim::cpu::prefer_huge_pages(network.arcs.data(), network.arcs.capacity() * sizeof(Arc));
  Total to_send = 0;
  for (Vertex v = 0; v < vertices; ++v) {
    const Total excess = excess_at(v);
    add_capacity(network, network.source, v, excess);
    add_capacity(network, v, network.sink, -excess);
    to_send += std::max<Total>(excess, 0);
  }
  if (to_send == 0) return std::nullopt;
  for (const auto& arc : arcs) {
    if (arc.upper == infinite) {
      network.arcs.push_back({arc.tail, arc.head, infinite});
    } else {
      add_capacity(network, arc.tail, arc.head, Total{arc.upper} - arc.lower);
    }
  }

  // The list of arcs is dropped once the solver has its graph, since the race needs the memory.
  const kernels::Hooks own_hooks{.stop = hooks.poller(),
                                 .built = [&] { network.arcs = std::vector<Arc>(); }};
  const maxflow::FlowBounds bounds = maxflow::bound_flow(network, 1);
  Report unread;
  const maxflow::MaxFlowPlan plan = maxflow::plan_max_flow(
      {network.arcs.size(), bounds.terminal_arcs}, {.device = Device::cpu, .threads = 1}, unread);
  const auto most =
      maxflow::find_folded_preflow({network, bounds, plan, own_hooks, Cut::largest, false, unread});
  if (most->value() == to_send) return std::nullopt;
  std::vector<Vertex> overfull = most->source_side(Cut::largest);
  std::erase(overfull, network.source);
  return overfull;
}

}  // namespace pulsegraph::mincost
