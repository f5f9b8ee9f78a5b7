// The one source of both back ends' solvers.
#pragma once

#include "kernels/mincost/pulse.hpp"
#include "kernels/mincost/scaling.hpp"
#include "kernels/mincost/solve.hpp"

namespace pulsegraph::kernels::mincost {

template <class Machine, class Word>
void solve_on(Machine& machine, const Problem<Word>& problem, Pseudoflow<Word>& flow,
              const Hooks& hooks) {
  State<Machine, Word> state(machine, problem, flow);
  if (hooks.built) hooks.built();

  machine.meter().restart(state.graph().processors);
  {
    Scaling<Machine, Word> scaling(machine, state.graph(), flow.counters);
    PulseMethod<Machine, Word> method(machine, scaling.search(), flow.counters);
    flow.progress = scaling.run(schedule_for(problem, flow.progress), method, ToTheEnd{});
  }
  flow.counters.routing_cycles = machine.meter().routing_cycles;
  state.store(flow);
}

}  // namespace pulsegraph::kernels::mincost
