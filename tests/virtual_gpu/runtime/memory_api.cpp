// The CUDA runtime's entry points for allocating and copying.
#include <fmt/format.h>

#include "tests/virtual_gpu/fault.hpp"
#include "tests/virtual_gpu/runtime/api.hpp"

namespace vgpu {
namespace {

Direction direction_of(cudaMemcpyKind kind) {
  if (kind == cudaMemcpyHostToDevice) return Direction::to_device;
  if (kind == cudaMemcpyDeviceToHost) return Direction::to_host;
  if (kind == cudaMemcpyDeviceToDevice) return Direction::within_device;
  throw Fault(fmt::format("unknown cudaMemcpyKind {}", static_cast<int>(kind)));
}

template <class Allocate>
cudaError_t allocation(const char* name, void** memory, std::size_t bytes, Allocate allocate) {
  *memory = nullptr;
  const cudaError_t status =
      call(name, [&](Gpu& gpu) { *memory = bytes > 0 ? allocate(gpu) : nullptr; });
  return status != cudaSuccess || *memory != nullptr || bytes == 0
             ? status
             : refuse(cudaErrorMemoryAllocation);
}

/// A real copy to fresh memory pays for its page faults too, so they must not pass for the
/// interpreter's time.
void fault_pages_in(void* to, std::size_t bytes, cudaMemcpyKind kind) {
  constexpr std::size_t page = 4 * kibibyte;
  if (kind != cudaMemcpyDeviceToHost || bytes < page) return;
  bool is_pageable = false;
  call("a copy", [&](Gpu& gpu) { is_pageable = gpu.route_of(to) == Route::pageable; });
  for (std::size_t at = 0; is_pageable && at < bytes; at += page)
    static_cast<volatile char*>(to)[at] = 0;
}

Pool& pool_at(cudaMemPool_t handle) { return *reinterpret_cast<Pool*>(handle); }

}  // namespace
}  // namespace vgpu

using vgpu::call;
using vgpu::Gpu;

// The names are NVIDIA's.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {

cudaError_t cudaMalloc(void** memory, size_t bytes) {
  return vgpu::allocation(__func__, memory, bytes, [&](Gpu& gpu) {
    return gpu.allocate(vgpu::stream_at(nullptr), bytes, nullptr);
  });
}

cudaError_t cudaFree(void* memory) {
  return call(__func__, [&](Gpu& gpu) {
    if (memory != nullptr) gpu.release(vgpu::stream_at(nullptr), memory, false);
  });
}

// A pool lasts as long as the program.
cudaError_t cudaMemPoolCreate(cudaMemPool_t* pool, const cudaMemPoolProps* /*properties*/) {
  return call(__func__,
              [&](Gpu& /*gpu*/) { *pool = reinterpret_cast<cudaMemPool_t>(new vgpu::Pool); });
}

cudaError_t cudaMemPoolSetAttribute(cudaMemPool_t pool, cudaMemPoolAttr attribute, void* value) {
  return call(__func__, [&](Gpu& /*gpu*/) {
    if (attribute != cudaMemPoolAttrReleaseThreshold) throw vgpu::Fault("unknown cudaMemPoolAttr");
    vgpu::pool_at(pool).release_threshold = *static_cast<const std::uint64_t*>(value);
  });
}

cudaError_t cudaMemPoolGetAttribute(cudaMemPool_t pool, cudaMemPoolAttr attribute, void* value) {
  return call(__func__, [&](Gpu& /*gpu*/) {
    if (attribute != cudaMemPoolAttrUsedMemCurrent) throw vgpu::Fault("unknown cudaMemPoolAttr");
    *static_cast<std::uint64_t*>(value) = vgpu::pool_at(pool).used;
  });
}

cudaError_t cudaMemPoolTrimTo(cudaMemPool_t pool, size_t bytes_to_keep) {
  return call(__func__, [&](Gpu& gpu) { gpu.trim(vgpu::pool_at(pool), bytes_to_keep); });
}

cudaError_t cudaMallocFromPoolAsync(void** memory, size_t bytes, cudaMemPool_t pool,
                                    cudaStream_t stream) {
  return vgpu::allocation(__func__, memory, bytes, [&](Gpu& gpu) {
    return gpu.allocate(vgpu::stream_at(stream), bytes, &vgpu::pool_at(pool));
  });
}

cudaError_t cudaFreeAsync(void* memory, cudaStream_t stream) {
  return call(__func__, [&](Gpu& gpu) { gpu.release(vgpu::stream_at(stream), memory, true); });
}

cudaError_t cudaHostAlloc(void** memory, size_t bytes, unsigned /*flags*/) {
  return vgpu::allocation(__func__, memory, bytes,
                          [&](Gpu& gpu) { return gpu.allocate_pinned(bytes); });
}

cudaError_t cudaFreeHost(void* memory) {
  return call(__func__, [&](Gpu& gpu) {
    gpu.drain(vgpu::stream_at(nullptr));
    gpu.release_pinned(memory);
  });
}

cudaError_t cudaMemcpy(void* to, const void* from, size_t bytes, cudaMemcpyKind kind) {
  vgpu::fault_pages_in(to, bytes, kind);
  return call(__func__, [&](Gpu& gpu) {
    vgpu::Stream& stream = vgpu::stream_at(nullptr);
    gpu.queue_copy(stream, to, from, bytes, vgpu::direction_of(kind));
    if (kind != cudaMemcpyDeviceToDevice) gpu.synchronize(stream);
  });
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t stream) {
  vgpu::fault_pages_in(to, bytes, kind);
  return call(__func__, [&](Gpu& gpu) {
    gpu.queue_copy(vgpu::stream_at(stream), to, from, bytes, vgpu::direction_of(kind));
  });
}

cudaError_t cudaMemsetAsync(void* to, int value, size_t bytes, cudaStream_t stream) {
  return call(__func__,
              [&](Gpu& gpu) { gpu.queue_fill(vgpu::stream_at(stream), to, value, bytes); });
}

}  // extern "C"
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
