// Where a solve runs, and what happens when the GPU fails.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "pulsegraph/errors.hpp"
#include "pulsegraph/run.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::run {

/// What every kind of options says about where to run.
struct Wish {
  Device device;
  int threads;
  std::optional<int> gpu;
};

template <class Options>
Wish wish_of(const Options& options) {
  return {options.device, options.threads, options.gpu};
}

/// Reads "auto", "cpu", "cuda" or "cuda:N". Throws InputError.
void read_device(std::string_view name, Device& device, std::optional<int>& gpu);

/// Throws InputError for an impossible number of threads or of a GPU, and DeviceError for a missing
/// GPU.
void require_usable(const Wish& wish);

/// Returns call(), for work on a GPU's memory that no CPU could take over.
template <class Call>
auto with_device_errors(Call call) {
  try {
    return call();
  } catch (const sim::DeviceFailure& failure) {
    throw DeviceError(failure.what());
  }
}

class Placement {
 public:
  /// Settles `automatic`, and keeps the report up to date.
  Placement(const Wish& wish, bool worth_a_gpu, Report& report);

  bool is_on_gpu() const { return on_gpu_; }
  int gpu() const { return gpu_; }
  /// The algorithm runs on threads(). The host's own work has cpu_threads(), even beside a GPU.
  int threads() const { return report_.threads; }
  int cpu_threads() const { return cpu_threads_; }

  /// Returns on_gpu() or on_cpu(threads). Only a GPU that was asked for may fail the solve.
  template <class OnGpu, class OnCpu>
  auto run(OnGpu on_gpu, OnCpu on_cpu) {
    if (on_gpu_) {
      try {
        return on_gpu();
      } catch (const sim::DeviceFailure& failure) {
        if (wish_ == Device::cuda) throw DeviceError(failure.what());
        report_.notes.push_back(std::string(failure.what()) + "; solving on the CPU instead");
        settle(false);
      }
    }
    return on_cpu(threads());
  }

 private:
  void settle(bool on_gpu);

  Device wish_;
  int gpu_;
  int cpu_threads_;
  Report& report_;
  bool on_gpu_ = false;
};

}  // namespace pulsegraph::run
