// The one source of both back ends' solvers.
#pragma once

#include <utility>

#include "kernels/maxflow/frontier.hpp"
#include "kernels/maxflow/pulse_loop.hpp"
#include "kernels/maxflow/solve.hpp"
#include "kernels/maxflow/state.hpp"

namespace pulsegraph::kernels::maxflow {

template <class Machine, class Flow>
Preflow<Flow> solve_on(Machine& machine, const Problem<Flow>& problem, Method method,
                       const Hooks& hooks) {
  State<Machine, Flow> state = build_state(machine, problem);
  if (hooks.built) hooks.built();

  machine.meter().restart(state.graph().processors);
  const Showing showing(hooks, [&] { return Bracket{flow_into_sink<Machine>(state.graph())}; });
  const Counters counters = method == Method::pulse ? run_pulses(machine, state, PlainPulse{})
                                                    : run_frontier(machine, state, Unobserved{});
  return download(machine, std::move(state), counters);
}

}  // namespace pulsegraph::kernels::maxflow
