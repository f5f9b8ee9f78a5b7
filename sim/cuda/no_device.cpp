// Stands in for device.cu and memory.cu in a build without the CUDA toolkit.
#include "sim/cuda/device.hpp"
#include "sim/cuda/memory.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::sim::cuda {

Device device(int /*gpu*/) {
  return {.obstacle = "this build has no CUDA back end (it needs nvcc on PATH when configured)"};
}

void make_current(int /*gpu*/) {}

void wait_for_default_stream(int /*gpu*/) { throw DeviceFailure(device().obstacle); }

bool has_started() { return false; }

std::jthread start_early() { return {}; }

std::string toolkit_version() { return {}; }

std::shared_ptr<void> allocate_lasting(std::size_t /*bytes*/, int /*gpu*/) {
  throw DeviceFailure(device().obstacle);
}

void copy_to_gpu(void* /*to*/, const void* /*from*/, std::size_t /*bytes*/, int /*gpu*/) {
  throw DeviceFailure(device().obstacle);
}

void copy_to_host(void* /*to*/, const void* /*from*/, std::size_t /*bytes*/, int /*gpu*/) {
  throw DeviceFailure(device().obstacle);
}

}  // namespace pulsegraph::sim::cuda
