#include "kernels/coloring/solve_on.hpp"
#include "sim/cuda/machine.cuh"

namespace pulsegraph::kernels::coloring {

Answer solve_on_cuda(const Problem& problem, Method method, const Hooks& hooks) {
  sim::cuda::Machine machine(hooks.stop);
  return solve_on(machine, problem, method, hooks);
}

}  // namespace pulsegraph::kernels::coloring
