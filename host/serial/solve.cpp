#include "host/serial/solve.hpp"

#include <utility>

#include "host/serial/fifo.hpp"
#include "host/serial/highest_label.hpp"

namespace pulsegraph::serial {

using kernels::Hooks;
using kernels::maxflow::Preflow;
using kernels::maxflow::Problem;

template <class Flow>
Preflow<Flow> solve(const Problem<Flow>& problem, Method method, const Hooks& hooks) {
  sim::cpu::Machine machine(1);
  State<Flow> state = build_state(machine, problem);
  if (hooks.built) hooks.built();

  saturate_source(machine, state);
  const Counters counters =
      method == Method::fifo ? run_fifo(state, hooks.stop) : run_highest_label(state, hooks.stop);
  return download(machine, std::move(state), counters);
}

template Preflow<std::uint32_t> solve(const Problem<std::uint32_t>&, Method, const Hooks&);
template Preflow<std::uint64_t> solve(const Problem<std::uint64_t>&, Method, const Hooks&);
template Preflow<sim::Wide> solve(const Problem<sim::Wide>&, Method, const Hooks&);

}  // namespace pulsegraph::serial
