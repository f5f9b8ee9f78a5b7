// What the Python tests ask of the virtual GPU, through ctypes.
#include <cstdint>

#include "tests/virtual_gpu/counts.hpp"
#include "tests/virtual_gpu/runtime/api.hpp"

extern "C" {

std::uint64_t vgpu_bytes_to_host() { return vgpu::counts().bytes_to_host; }
std::uint64_t vgpu_bytes_to_device() { return vgpu::counts().bytes_to_device; }
std::uint64_t vgpu_allocations() { return vgpu::counts().allocations; }
std::uint64_t vgpu_frees() { return vgpu::counts().frees; }
bool vgpu_is_busy(cudaStream_t stream) { return vgpu::stream_at(stream).busy; }

}  // extern "C"
