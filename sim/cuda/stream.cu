#include "sim/cuda/stream.cuh"

#include <algorithm>
#include <cstdint>
#include <map>
#include <mutex>

namespace pulsegraph::sim::cuda {
namespace {

/// Between solves the pool keeps this much spare, so that the next need not go to the driver.
/// Mapping fresh memory for a grid takes about as long as cutting it.
std::size_t idle_pool_bytes(const Device& device) {
  constexpr std::size_t on_any_gpu = std::size_t{64} << 20U;
  constexpr std::size_t share_of_the_memory = 256;
  return std::max(on_any_gpu, device.memory_bytes / share_of_the_memory);
}

thread_local Stream* innermost = nullptr;

Device usable_device(int gpu) {
  Device found = device(gpu);
  if (!found.usable()) throw DeviceFailure(found.obstacle);
  return found;
}

/// We make a pool of our own, because the settings of the GPU's default pool belong to the host
/// program.
cudaMemPool_t pool_of(int ordinal) {
  static std::mutex lock;
  static std::map<int, cudaMemPool_t> pools;
  const std::lock_guard held(lock);
  cudaMemPool_t& pool = pools[ordinal];
  if (pool != nullptr) return pool;

  cudaMemPoolProps properties{};
  properties.allocType = cudaMemAllocationTypePinned;
  properties.location = {cudaMemLocationTypeDevice, ordinal};
  check(cudaMemPoolCreate(&pool, &properties), "making a memory pool");
  // Otherwise each wait would give back what the next allocation needs.
  std::uint64_t keep_all = UINT64_MAX;
  check(cudaMemPoolSetAttribute(pool, cudaMemPoolAttrReleaseThreshold, &keep_all),
        "making a memory pool");
  return pool;
}

}  // namespace

Stream::Stream(int gpu)
    : device_(usable_device(gpu)),
      choice_(device_.ordinal),
      pool_(device_.has_memory_pools ? pool_of(device_.ordinal) : nullptr),
      outer_(innermost) {
  check(cudaStreamCreateWithFlags(&handle_, cudaStreamNonBlocking), "making a stream");
  innermost = this;
}

// Only a GPU that has already failed refuses to clean up, and that failure has been reported.
Stream::~Stream() {
  innermost = outer_;
  ignore(cudaStreamSynchronize(handle_));
  std::uint64_t in_use = 0;
  if (pool_ != nullptr) {
    ignore(cudaMemPoolGetAttribute(pool_, cudaMemPoolAttrUsedMemCurrent, &in_use));
    ignore(cudaMemPoolTrimTo(pool_, in_use + idle_pool_bytes(device_)));
  }
  ignore(cudaStreamDestroy(handle_));
}

Stream& Stream::current() { return *innermost; }

void* Stream::allocate(std::size_t bytes) {
  void* memory = nullptr;
  if (bytes == 0) return memory;
  check(pool_ != nullptr ? cudaMallocFromPoolAsync(&memory, bytes, pool_, handle_)
                         : cudaMalloc(&memory, bytes),
        "allocating");
  return memory;
}

void Stream::release(void* memory) noexcept {
  ignore(pool_ != nullptr ? cudaFreeAsync(memory, handle_) : cudaFree(memory));
}

}  // namespace pulsegraph::sim::cuda
