// Whether there is a GPU to run on. This header needs no CUDA toolkit.
#pragma once

#include <cstddef>
#include <string>

namespace pulsegraph::sim::cuda {

struct Device {
  /// Why the current device cannot serve. Empty when it can, and only then is the rest filled in.
  std::string obstacle;
  std::string name;
  int compute_major = 0;
  int compute_minor = 0;
  int multiprocessors = 0;
  int threads_per_multiprocessor = 0;
  std::size_t memory_bytes = 0;

  bool usable() const { return obstacle.empty(); }
  /// An interpreter, as in tests/virtual_gpu: its answers are real, and its times are not a GPU's.
  bool is_virtual() const { return name.starts_with("Virtual"); }
};

/// The first call starts the CUDA runtime, which takes a while when there is a GPU.
const Device& device();

/// The CUDA version that this build was compiled with, or empty if it has no CUDA back end.
std::string toolkit_version();

}  // namespace pulsegraph::sim::cuda
