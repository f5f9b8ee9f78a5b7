#include "kernels/dense/passes_on.hpp"
#include "sim/cuda/tile_machine.cuh"

namespace pulsegraph::kernels::dense {

std::unique_ptr<Passes> passes_on_cuda(int gpu) {
  return std::make_unique<PassesOn<sim::cuda::TileMachine>>(gpu);
}

}  // namespace pulsegraph::kernels::dense
