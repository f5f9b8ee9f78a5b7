// Whether there is a GPU to run on. This header needs no CUDA toolkit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <thread>

namespace pulsegraph::sim::cuda {

/// In place of a GPU's number: the one that the calling thread has chosen with CUDA, or else 0.
inline constexpr int current_gpu = -1;

/// Which GPU a solve gets, and for how long.
struct Booking {
  int gpu = current_gpu;
  /// A step costs a GPU as much as `step_cost` edges cost the CPU, and earns the edges that it has.
  /// The machine gives up once it has lost more than `credit` in all.
  std::uint32_t step_cost = 0;
  std::int64_t credit = 0;
};

struct Device {
  /// Why the device cannot serve. Empty when it can, and only then is the rest filled in.
  std::string obstacle{};
  int ordinal = 0;
  std::string name{};
  int compute_major = 0;
  int compute_minor = 0;
  int multiprocessors = 0;
  int threads_per_multiprocessor = 0;
  std::size_t memory_bytes = 0;
  bool has_memory_pools = false;

  bool usable() const { return obstacle.empty(); }
};

/// An interpreter, as in tests/virtual_gpu: its answers are real, and its times are not a GPU's.
inline bool is_virtual(const std::string& device_name) {
  return device_name.starts_with("Virtual");
}

/// The first call starts the CUDA runtime, which takes a while when there is a GPU.
Device device(int gpu = current_gpu);

/// Makes a GPU the thread's current one, if it can. Otherwise each solve would go back to GPU 0
/// when it ends, and so start that one too.
void make_current(int gpu);

/// Returns once the work on a GPU's legacy default stream has ended, with all the work that this
/// stream was told to wait for. Throws DeviceFailure.
void wait_for_default_stream(int gpu);

/// Whether this process has paid for that start, or has begun to.
bool has_started();

/// Starts the runtime on a thread of its own, if there is a driver.
[[nodiscard]] std::jthread start_early();

/// The CUDA version that this build was compiled with, or empty if it has no CUDA back end.
std::string toolkit_version();

}  // namespace pulsegraph::sim::cuda
