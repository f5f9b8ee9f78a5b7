#include "kernels/mincost/solve_on.hpp"
#include "sim/cuda/machine.cuh"

namespace pulsegraph::kernels::mincost {

template <class Word>
void solve_on_cuda(const Problem<Word>& problem, Pseudoflow<Word>& flow, const Hooks& hooks) {
  sim::cuda::Machine machine(hooks.stop);
  solve_on(machine, problem, flow, hooks);
}

template void solve_on_cuda(const Problem<std::int32_t>&, Pseudoflow<std::int32_t>&, const Hooks&);
template void solve_on_cuda(const Problem<std::int64_t>&, Pseudoflow<std::int64_t>&, const Hooks&);
template void solve_on_cuda(const Problem<sim::SignedWide>&, Pseudoflow<sim::SignedWide>&,
                            const Hooks&);

}  // namespace pulsegraph::kernels::mincost
