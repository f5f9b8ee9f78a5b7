// What the entry points of the CUDA runtime share. There are those that pulsegraph, CUB and Thrust
// call, and the linker names any other that comes to be needed.
#pragma once

#include <cuda_runtime_api.h>

#include <functional>
#include <vector>

#include "tests/virtual_gpu/runtime/gpu.hpp"

namespace vgpu {

/// The calling thread's, as cudaSetDevice left it.
int& current_device();
/// Makes it the calling thread's last error, and returns it.
cudaError_t refuse(cudaError_t error);

/// Runs the body alone and times it. A fault ends the program. Nothing runs on a device that has
/// failed, or in a child that was forked after the first call.
cudaError_t call(const char* name, const std::function<void(Gpu&)>& body);

/// These are for a call's body, and throw Fault.
Stream& stream_at(cudaStream_t handle);
Function& function_at(const void* stub);
/// Those that create_stream() has made.
std::vector<Stream*> streams_of_this_device();
cudaStream_t create_stream();
void destroy_stream(cudaStream_t handle);

}  // namespace vgpu
