#include "sim/cuda/device.hpp"

#include <cuda_runtime.h>

#include "sim/cuda/check.cuh"
#include "sim/failure.hpp"

namespace pulsegraph::sim::cuda {
namespace {

// Never launched: asking for its attributes shows whether this build has code for the GPU.
__global__ void probe() {}

Device describe_current_device() {
  int driver = 0;
  check(cudaDriverGetVersion(&driver), "asking for the driver's version");
  if (driver == 0) throw DeviceFailure("no NVIDIA driver is installed");

  int ordinal = 0;
  check(cudaGetDevice(&ordinal), "looking for a GPU");
  cudaDeviceProp properties{};
  check(cudaGetDeviceProperties(&properties, ordinal), "asking for the GPU's properties");
  cudaFuncAttributes attributes{};
  check(cudaFuncGetAttributes(&attributes, probe), "loading this build's code onto the GPU");

  Device found;
  found.name = properties.name;
  found.compute_major = properties.major;
  found.compute_minor = properties.minor;
  found.multiprocessors = properties.multiProcessorCount;
  found.threads_per_multiprocessor = properties.maxThreadsPerMultiProcessor;
  found.memory_bytes = properties.totalGlobalMem;
  return found;
}

}  // namespace

const Device& device() {
  static const Device current = [] {
    try {
      return describe_current_device();
    } catch (const DeviceFailure& failure) {
      Device none;
      none.obstacle = failure.what();
      return none;
    }
  }();
  return current;
}

std::string toolkit_version() {
  return std::to_string(CUDART_VERSION / 1000) + "." + std::to_string(CUDART_VERSION % 1000 / 10);
}

}  // namespace pulsegraph::sim::cuda
