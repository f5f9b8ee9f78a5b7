#include "kernels/mincost/solve_on.hpp"
#include "sim/cpu/machine.hpp"

namespace pulsegraph::kernels::mincost {

template <class Word>
void solve_on_cpu(const Problem<Word>& problem, Pseudoflow<Word>& flow, Method method,
                  const Hooks& hooks, int threads) {
  sim::cpu::Machine machine(threads, hooks.stop);
  solve_on(machine, problem, flow, method, hooks);
}

template void solve_on_cpu(const Problem<std::int32_t>&, Pseudoflow<std::int32_t>&, Method,
                           const Hooks&, int);
template void solve_on_cpu(const Problem<std::int64_t>&, Pseudoflow<std::int64_t>&, Method,
                           const Hooks&, int);
template void solve_on_cpu(const Problem<sim::SignedWide>&, Pseudoflow<sim::SignedWide>&, Method,
                           const Hooks&, int);

}  // namespace pulsegraph::kernels::mincost
