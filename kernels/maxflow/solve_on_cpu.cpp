#include "kernels/maxflow/solve_on.hpp"
#include "sim/cpu/machine.hpp"

namespace pulsegraph::kernels::maxflow {

template <class Flow>
Preflow<Flow> solve_on_cpu(const Problem<Flow>& problem, Method method, const Hooks& hooks,
                           int threads) {
  sim::cpu::Machine machine(threads, hooks.stop);
  return solve_on(machine, problem, method, hooks);
}

template Preflow<std::uint32_t> solve_on_cpu(const Problem<std::uint32_t>&, Method, const Hooks&,
                                             int);
template Preflow<std::uint64_t> solve_on_cpu(const Problem<std::uint64_t>&, Method, const Hooks&,
                                             int);
template Preflow<sim::Wide> solve_on_cpu(const Problem<sim::Wide>&, Method, const Hooks&, int);

}  // namespace pulsegraph::kernels::maxflow
