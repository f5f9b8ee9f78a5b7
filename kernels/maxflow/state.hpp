// The fields that every push-relabel method shares, and the preflow it starts from (Figure 1.2).
#pragma once

#include <utility>

#include "kernels/layout/build.hpp"
#include "kernels/maxflow/capacities.hpp"
#include "kernels/maxflow/problem.hpp"

namespace pulsegraph::kernels::maxflow {

template <class Machine, class Flow>
struct State {
  template <class T>
  using Field = FieldOf<Machine, T>;

  Layout<Machine::template Field> layout;
  Terminals terminals;
  Field<Flow> residual;
  Field<Flow> excess;
  Field<Label> label;

  Residual<Flow> graph() const { return {layout.graph(), terminals, residual.data()}; }
};

/// Tests look at the state between pulses by passing something else in place of this.
struct Unobserved {
  template <class Program>
  Program operator()(Program program) const {
    return program;
  }
};

/// The residual graph of the zero flow, complete on return. Excesses and labels are undefined.
template <class Machine, class Flow>
State<Machine, Flow> build_state(Machine& machine, const Problem<Flow>& problem) {
  const auto arcs = machine.upload(problem.arcs);
  const auto arc_count = static_cast<Index>(arcs.size());

  State<Machine, Flow> state;
  state.layout = build_layout(machine, problem.vertices, arcs.data(), arc_count);
  state.terminals = problem.terminals;
  state.residual = decltype(state.residual)(state.layout.links.size());
  state.excess = decltype(state.excess)(problem.vertices);
  state.label = decltype(state.label)(problem.vertices);

  const PlacedArcs<Flow> placed{arcs.data(), state.layout.places.data(), arc_count,
                                problem.terminals, problem.ceiling};
  merge_capacities(machine, placed, state.graph().processors, state.residual.data());
  machine.wait();
  return state;
}

/// Saturates the source's edges. The source is dead from here on, so they stay saturated.
template <class Machine, class Flow>
void saturate_source(Machine& machine, const State<Machine, Flow>& state) {
  const Residual<Flow> graph = state.graph();
  Flow* const excess = state.excess.data();
  machine.for_each(graph.vertices, [=] SIM_FN(Index v) { excess[v] = 0; });
  machine.for_each(graph.vertices, [=] SIM_FN(Index nth) {
    const Range edges = graph.edges(graph.terminals.source);
    if (nth >= edges.size()) return;
    const Index edge = edges.begin + nth;
    excess[graph.head(edge)] = graph.residual[edge];
    graph.push(edge, graph.residual[edge]);
  });
}

template <class Machine, class Flow>
Preflow<Flow> download(Machine& machine, State<Machine, Flow> state, const Counters& counters) {
  auto [address, links, places, residual, excess, label] =
      machine.download(std::move(state.layout.address), std::move(state.layout.links),
                       std::move(state.layout.places), std::move(state.residual),
                       std::move(state.excess), std::move(state.label));
  return {{std::move(address), std::move(links), std::move(places)},
          std::move(residual),
          std::move(excess),
          std::move(label),
          counters,
          machine.meter()};
}

}  // namespace pulsegraph::kernels::maxflow
