// Where a solve runs, and what happens when the GPU fails.
#pragma once

#include <string>

#include "pulsegraph/errors.hpp"
#include "pulsegraph/run.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::drivers {

/// Throws InputError for an impossible number of threads, and DeviceError for a missing GPU.
void require_usable(Device device, int threads);

class Placement {
 public:
  /// Settles `automatic`, and keeps the report up to date.
  Placement(Device wish, int threads, bool worth_a_gpu, Report& report);

  bool is_on_gpu() const { return on_gpu_; }
  int threads() const { return report_.threads; }

  /// Returns on_gpu() or on_cpu(threads), which must give the same bytes. Only a GPU that was asked
  /// for may fail the solve.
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
  int cpu_threads_;
  Report& report_;
  bool on_gpu_ = false;
};

/// Marks the report as verified, or throws VerificationError.
void accept(const Verdict& verdict, Report& report);

}  // namespace pulsegraph::drivers
