// The way into the maximum-flow kernels. It is declared for both back ends and needs no CUDA
// header.
#pragma once

#include <cstdint>

#include "kernels/hooks.hpp"
#include "kernels/maxflow/problem.hpp"

namespace pulsegraph::kernels::maxflow {

enum class Method : std::uint8_t { pulse, frontier };

template <class Flow>
Preflow<Flow> solve_on_cpu(const Problem<Flow>& problem, Method method, const Hooks& hooks,
                           int threads);

/// Throws sim::DeviceFailure when there is no usable GPU, or it fails.
template <class Flow>
Preflow<Flow> solve_on_cuda(const Problem<Flow>& problem, Method method, const Hooks& hooks);

}  // namespace pulsegraph::kernels::maxflow
