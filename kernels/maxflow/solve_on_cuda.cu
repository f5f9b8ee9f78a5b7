#include "kernels/maxflow/solve_on.hpp"
#include "sim/cuda/machine.cuh"

namespace pulsegraph::kernels::maxflow {

template <class Flow>
Preflow<Flow> solve_on_cuda(const Problem<Flow>& problem, Method method, const Hooks& hooks) {
  sim::cuda::Machine machine(hooks.stop);
  return solve_on(machine, problem, method, hooks);
}

template Preflow<std::uint32_t> solve_on_cuda(const Problem<std::uint32_t>&, Method, const Hooks&);
template Preflow<std::uint64_t> solve_on_cuda(const Problem<std::uint64_t>&, Method, const Hooks&);
template Preflow<sim::Wide> solve_on_cuda(const Problem<sim::Wide>&, Method, const Hooks&);

}  // namespace pulsegraph::kernels::maxflow
