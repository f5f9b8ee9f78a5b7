// From the kernels' residual graph back to a flow on each of the user's arcs.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "host/certificates/max_flow.hpp"
#include "host/serial/second_phase.hpp"
#include "kernels/maxflow/capacities.hpp"
#include "sim/cpu/machine.hpp"

namespace pulsegraph::drivers {

using certificates::Conservation;
using kernels::Index;
using kernels::maxflow::PlacedArcs;

/// Replaces each residual capacity by the flow on its edge, or by 0 if that goes the other way.
template <class Flow>
void residuals_to_flows(sim::cpu::Machine& machine, PlacedArcs<Flow> arcs,
                        sim::cpu::Field<Flow>& residual) {
  sim::cpu::Field<Flow> flows(residual.size());
  const auto processors = static_cast<Index>(residual.size());
  Flow* const flow = flows.data();
  merge_capacities(machine, arcs, processors, flow);
  machine.for_each(processors, [flow, left = residual.data()](Index p) {
    flow[p] -= sim::min(flow[p], left[p]);
  });
  residual = std::move(flows);
}

template <class Flow>
std::optional<std::vector<Amount>> split_flows(sim::cpu::Machine& machine, PlacedArcs<Flow> arcs,
                                               const Flow* flow) {
  constexpr Amount largest = std::numeric_limits<Amount>::max();
  std::vector<Amount> amounts;
  amounts.reserve(arcs.count);
  sim::cpu::prefer_huge_pages(amounts.data(), arcs.count * sizeof(Amount));
  amounts.resize(arcs.count);

  Index overflowed = 0;
  machine.for_each(arcs.count, [&](Index first) {
    const Index p = arcs.places[first].processor;
    if (p == kernels::nowhere) return;
    arcs.split(first, flow[p], [&](Index arc, Flow share) {
      amounts[arc] = static_cast<Amount>(share);
      if (sim::Wide{share} > largest) sim::atomic_add(overflowed, Index{1});
    });
  });
  if (overflowed > 0) return std::nullopt;
  return amounts;
}

/// Uses up the preflow's residual capacities and excesses. Gives nothing if an infinite arc would
/// carry more than an Amount.
template <class Flow>
std::optional<std::vector<Amount>> arc_flows(const kernels::maxflow::Problem<Flow>& problem,
                                             kernels::maxflow::Preflow<Flow>& preflow,
                                             Conservation conservation, int threads,
                                             const sim::StopRequest& stop) {
  sim::cpu::Machine machine(threads);
  const PlacedArcs<Flow> arcs{problem.arcs.data(), preflow.layout.places.data(),
                              static_cast<Index>(problem.arcs.size()), problem.terminals,
                              problem.ceiling};
  residuals_to_flows(machine, arcs, preflow.residual);
  if (conservation == Conservation::flow) {
    preflow.excess[problem.terminals.source] = preflow.excess[problem.terminals.sink] = 0;
    serial::return_excess(preflow.layout.graph(), preflow.residual.data(), preflow.excess.data(),
                          stop);
  }
  return split_flows(machine, arcs, preflow.residual.data());
}

}  // namespace pulsegraph::drivers
