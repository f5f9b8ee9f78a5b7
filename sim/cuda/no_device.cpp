// Stands in for device.cu in a build without the CUDA toolkit.
#include "sim/cuda/device.hpp"

namespace pulsegraph::sim::cuda {

const Device& device() {
  static const Device none = [] {
    Device result;
    result.obstacle = "this build has no CUDA back end (it needs nvcc on PATH when configured)";
    return result;
  }();
  return none;
}

std::string toolkit_version() { return {}; }

}  // namespace pulsegraph::sim::cuda
