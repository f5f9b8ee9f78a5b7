#include "sim/cuda/memory.hpp"

#include "sim/cuda/check.cuh"

namespace pulsegraph::sim::cuda {

std::shared_ptr<void> allocate_lasting(std::size_t bytes, int gpu) {
  const DeviceChoice choice(gpu);
  void* memory = nullptr;
  if (bytes > 0) check(cudaMalloc(&memory, bytes), "allocating");
  return {memory, [](void* unused) { ignore(cudaFree(unused)); }};
}

// From pageable memory, a copy may return before it has arrived.
void copy_to_gpu(void* to, const void* from, std::size_t bytes, int gpu) {
  const DeviceChoice choice(gpu);
  check(cudaMemcpy(to, from, bytes, cudaMemcpyHostToDevice), "copying to the GPU");
  check(cudaStreamSynchronize(nullptr), "copying to the GPU");
}

void copy_to_host(void* to, const void* from, std::size_t bytes, int gpu) {
  const DeviceChoice choice(gpu);
  check(cudaMemcpy(to, from, bytes, cudaMemcpyDeviceToHost), "copying from the GPU");
}

}  // namespace pulsegraph::sim::cuda
