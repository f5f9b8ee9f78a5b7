#include "sim/cuda/field.cuh"

#include <thrust/device_free.h>
#include <thrust/device_malloc.h>

#include "sim/cuda/check.cuh"

namespace pulsegraph::sim::cuda {

void* allocate(std::size_t bytes) {
  if (bytes == 0) return nullptr;
  return check_thrust("allocating", [=] { return thrust::device_malloc(bytes).get(); });
}

void release(void* memory) noexcept {
  try {
    thrust::device_free(thrust::device_pointer_cast(memory));
  } catch (const thrust::system_error&) {  // NOLINT(bugprone-empty-catch)
    // Only a device that has already failed refuses, and the next checked call reports that.
  }
}

}  // namespace pulsegraph::sim::cuda
