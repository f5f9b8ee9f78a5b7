#include "host/mincost/feasibility.hpp"

#include <algorithm>
#include <utility>

#include "pulsegraph/max_flow.hpp"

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

  MaxFlowSolution most = max_flow(network, {.device = Device::cpu,
                                            .threads = 1,
                                            .cut_only = true,
                                            .verify = false,
                                            .stop = hooks.poller()})
                             .solution;
  if (most.status == Status::stopped) throw sim::Stopped();
  if (most.value == to_send) return std::nullopt;
  std::erase(most.source_side, network.source);
  return std::move(most.source_side);
}

}  // namespace pulsegraph::mincost
