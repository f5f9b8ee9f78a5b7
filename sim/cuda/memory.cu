#include "sim/cuda/memory.hpp"

#include <exception>

#include "sim/cuda/check.cuh"
#include "sim/cuda/stream.cuh"

namespace pulsegraph::sim::cuda {
namespace {

// Streams of the caller's may still be reading the memory, so this waits for all, as cudaFree does.
void release_lasting(void* memory, int gpu) noexcept {
  try {
    Stream stream(gpu);
    ignore(cudaDeviceSynchronize());
    stream.release(memory);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): a lost GPU has no memory
  }
}

void copy_and_wait(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind, int gpu) {
  const Stream stream(gpu);
  check(cudaMemcpyAsync(to, from, bytes, kind, stream.handle()), "copying an array");
  check(cudaStreamSynchronize(stream.handle()), "copying an array");
}

}  // namespace

// The stream waits for the allocation as it ends.
std::shared_ptr<void> allocate_lasting(std::size_t bytes, int gpu) {
  Stream stream(gpu);
  if (bytes == 0) return {};
  return {stream.allocate(bytes),
          [ordinal = stream.device().ordinal](void* unused) { release_lasting(unused, ordinal); }};
}

void copy_to_gpu(void* to, const void* from, std::size_t bytes, int gpu) {
  copy_and_wait(to, from, bytes, cudaMemcpyHostToDevice, gpu);
}

void copy_to_host(void* to, const void* from, std::size_t bytes, int gpu) {
  copy_and_wait(to, from, bytes, cudaMemcpyDeviceToHost, gpu);
}

}  // namespace pulsegraph::sim::cuda
