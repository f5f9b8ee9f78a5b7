// The one source of both back ends' solvers.
#pragma once

#include "kernels/mincost/phase_gauge.hpp"
#include "kernels/mincost/pulse.hpp"
#include "kernels/mincost/solve.hpp"

namespace pulsegraph::kernels::mincost {

/// Not a lambda, since nvcc takes no local type where device code is instantiated.
template <class Machine, class Word>
struct ToTheEnd {
  const PhaseGauge<Machine, Word>& gauge;

  bool operator()(int /*log_epsilon*/) const {
    gauge.end_phase();
    return false;
  }
};

template <class Machine, class Word>
void solve_on(Machine& machine, const Problem<Word>& problem, Pseudoflow<Word>& flow,
              const Hooks& hooks) {
  State<Machine, Word> state(machine, problem, flow);
  if (hooks.built) hooks.built();

  machine.meter().restart(state.graph().processors);
  {
    Scaling<Machine, Word> scaling(machine, state.graph(), flow.counters);
    PulseMethod<Machine, Word> method(machine, scaling.search(), flow.counters);
    const Schedule schedule = schedule_for(problem, flow.progress);
    const PhaseGauge<Machine, Word> gauge(problem, state, schedule, hooks);
    flow.progress = scaling.run(schedule, method, ToTheEnd<Machine, Word>{gauge});
  }
  flow.counters.routing_cycles = machine.meter().routing_cycles;
  state.store(flow);
}

}  // namespace pulsegraph::kernels::mincost
