// The way into the serial algorithms. They start from the same layout as the parallel ones.
#pragma once

#include <cstdint>

#include "kernels/maxflow/solve.hpp"

namespace pulsegraph::serial {

enum class Method : std::uint8_t { fifo, highest_label };

template <class Flow>
kernels::maxflow::Preflow<Flow> solve(const kernels::maxflow::Problem<Flow>& problem, Method method,
                                      const kernels::Hooks& hooks);

}  // namespace pulsegraph::serial
