// Stands in for each *_on_cuda.cu in a build without the CUDA toolkit.
#include "kernels/coloring/solve.hpp"
#include "kernels/dense/passes.hpp"
#include "kernels/grids/layer_passes.hpp"
#include "kernels/grids/passes.hpp"
#include "kernels/maxflow/solve.hpp"
#include "kernels/mincost/solve.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph::kernels::coloring {

Answer solve_on_cuda(const Problem& /*problem*/, Method /*method*/, const Hooks& /*hooks*/,
                     const sim::cuda::Booking& /*booking*/) {
  throw sim::DeviceFailure(sim::cuda::device().obstacle);
}

}  // namespace pulsegraph::kernels::coloring

namespace pulsegraph::kernels::dense {

std::unique_ptr<Passes> passes_on_cuda(int /*gpu*/) {
  throw sim::DeviceFailure(sim::cuda::device().obstacle);
}

}  // namespace pulsegraph::kernels::dense

namespace pulsegraph::kernels::grids {

std::unique_ptr<Passes> passes_on_cuda(int /*gpu*/) {
  throw sim::DeviceFailure(sim::cuda::device().obstacle);
}

std::unique_ptr<LayerPasses> layer_passes_on_cuda(int /*gpu*/) {
  throw sim::DeviceFailure(sim::cuda::device().obstacle);
}

}  // namespace pulsegraph::kernels::grids

namespace pulsegraph::kernels::maxflow {

template <class Flow>
Preflow<Flow> solve_on_cuda(const Problem<Flow>& /*problem*/, const Task& /*task*/,
                            const Hooks& /*hooks*/, const sim::cuda::Booking& /*booking*/) {
  throw sim::DeviceFailure(sim::cuda::device().obstacle);
}

template Preflow<std::uint32_t> solve_on_cuda(const Problem<std::uint32_t>&, const Task&,
                                              const Hooks&, const sim::cuda::Booking&);
template Preflow<std::uint64_t> solve_on_cuda(const Problem<std::uint64_t>&, const Task&,
                                              const Hooks&, const sim::cuda::Booking&);
template Preflow<sim::Wide> solve_on_cuda(const Problem<sim::Wide>&, const Task&, const Hooks&,
                                          const sim::cuda::Booking&);

}  // namespace pulsegraph::kernels::maxflow

namespace pulsegraph::kernels::mincost {

template <class Word>
void solve_on_cuda(const Problem<Word>& /*problem*/, Pseudoflow<Word>& /*flow*/,
                   const Task& /*task*/, const Hooks& /*hooks*/,
                   const sim::cuda::Booking& /*booking*/) {
  throw sim::DeviceFailure(sim::cuda::device().obstacle);
}

template void solve_on_cuda(const Problem<std::int32_t>&, Pseudoflow<std::int32_t>&, const Task&,
                            const Hooks&, const sim::cuda::Booking&);
template void solve_on_cuda(const Problem<std::int64_t>&, Pseudoflow<std::int64_t>&, const Task&,
                            const Hooks&, const sim::cuda::Booking&);
template void solve_on_cuda(const Problem<sim::SignedWide>&, Pseudoflow<sim::SignedWide>&,
                            const Task&, const Hooks&, const sim::cuda::Booking&);

}  // namespace pulsegraph::kernels::mincost
