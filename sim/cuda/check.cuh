// Turns every way that CUDA and Thrust report an error into a DeviceFailure.
#pragma once

#include <cuda_runtime.h>
#include <thrust/system/detail/bad_alloc.h>
#include <thrust/system_error.h>

#include <string>

#include "sim/failure.hpp"

namespace pulsegraph::sim::cuda {

[[noreturn]] inline void fail(const char* doing, const char* cause) {
  // The runtime remembers the error, and would blame the next solve's first launch for it.
  static_cast<void>(cudaGetLastError());
  throw DeviceFailure(std::string("CUDA failed while ") + doing + ": " + cause);
}

inline void check(cudaError_t status, const char* doing) {
  if (status != cudaSuccess) fail(doing, cudaGetErrorString(status));
}

template <class Call>
auto check_thrust(const char* doing, Call call) {
  try {
    return call();
  } catch (const thrust::system::detail::bad_alloc&) {
    fail(doing, "the GPU is out of memory");
  } catch (const thrust::system_error& error) {
    fail(doing, error.what());
  }
}

}  // namespace pulsegraph::sim::cuda
