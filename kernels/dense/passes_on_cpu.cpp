#include "kernels/dense/passes_on.hpp"
#include "sim/cpu/tile_machine.hpp"

namespace pulsegraph::kernels::dense {

std::unique_ptr<Passes> passes_on_cpu(int threads) {
  return std::make_unique<PassesOn<sim::cpu::TileMachine>>(threads);
}

}  // namespace pulsegraph::kernels::dense
