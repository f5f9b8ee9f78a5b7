// GPU memory that outlives a machine, for results and for solvers that keep their state. This
// header needs no CUDA toolkit. All of it throws DeviceFailure.
#pragma once

#include <cstddef>
#include <memory>

namespace pulsegraph::sim::cuda {

/// The bytes start undefined. Any stream may use them at once, and any thread may let go of them.
std::shared_ptr<void> allocate_lasting(std::size_t bytes, int gpu);

/// These return once the copy has ended.
void copy_to_gpu(void* to, const void* from, std::size_t bytes, int gpu);
void copy_to_host(void* to, const void* from, std::size_t bytes, int gpu);

}  // namespace pulsegraph::sim::cuda
