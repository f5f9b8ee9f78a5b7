// The skeleton of every solve. A problem's driver checks its input and plans in its constructor,
// and says how to solve and how to check. Timing, stopping, progress and verification happen here.
#pragma once

#include <utility>

#include "host/run/monitor.hpp"
#include "host/run/stopwatch.hpp"

namespace pulsegraph::run {

/// Throws VerificationError unless the verdict is valid.
void require_valid(const Verdict& verdict, const Report& report);

/// For an answer that takes several solves, the first of which gives `total` its algorithm.
void add_report(Report& total, const Report& part);

/// Where a solve has run, so that the next of a series can stay there.
inline Device device_of(const Report& report) {
  return report.device == "cpu" ? Device::cpu : Device::cuda;
}

/// `Result` is a public result, which has a solution and a report.
template <class Result>
class Driver {
 public:
  using Solution = decltype(Result::solution);

  Driver(const Driver&) = delete;
  Driver& operator=(const Driver&) = delete;
  virtual ~Driver() = default;

  Result run() && {
    Solution solution;
    try {
      solution = solve();
      report.seconds.solve = clock_.lap();
      if (verifies_) verify(solution);
      report.reached = {};
    } catch (const sim::Stopped&) {
      solution = {.status = Status::stopped};
      report.seconds.solve += clock_.lap();
    }
    return {std::move(solution), std::move(report)};
  }

 protected:
  template <class Options>
  explicit Driver(const Options& options)
      : hooks{options.stop, [this] { end_build(); }},
        monitor(listener_of(options), report.reached),
        verifies_(options.verify) {
    monitor.attach_to(hooks);
  }

  /// Either may throw sim::Stopped.
  virtual Solution solve() = 0;
  /// It may add to the solution what only the proof needs, and then takes that away again.
  virtual Verdict check(Solution& solution) = 0;

  Report report;
  kernels::Hooks hooks;
  ProgressMonitor monitor;

 private:
  template <class Options>
  static ProgressListener listener_of(const Options& options) {
    if constexpr (requires { options.progress; }) return options.progress;
    return {};
  }

  /// A solver that starts again builds again, and that counts as solving.
  void end_build() {
    if (!std::exchange(has_built_, true)) report.seconds.build = clock_.lap();
  }

  void verify(Solution& solution) {
    require_valid(check(solution), report);
    report.verified = true;
    report.seconds.verify = clock_.lap();
  }

  Stopwatch clock_;
  bool verifies_;
  bool has_built_ = false;
};

}  // namespace pulsegraph::run
