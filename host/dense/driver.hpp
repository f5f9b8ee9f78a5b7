// What the drivers for a matrix share. Each problem is checked as soon as it is solved, while its
// costs are still in the cache.
#pragma once

#include <utility>

#include "host/dense/algorithms.hpp"
#include "host/dense/batch.hpp"
#include "host/dense/pulse/placement.hpp"
#include "host/run/driver.hpp"
#include "host/run/placement.hpp"

namespace pulsegraph::dense {

template <class Result>
class MatrixDriver : public run::Driver<Result> {
  using Base = run::Driver<Result>;

 public:
  Result run() && {
    Result result = run::with_device_errors([&] { return std::move(*this).Base::run(); });
    shift.counters.record(result.report);
    Seconds& seconds = result.report.seconds;
    seconds.solve -= shift.seconds_to_verify;
    seconds.verify += shift.seconds_to_verify;
    return result;
  }

 protected:
  /// `dense` is the matrix, or null if that is sparse.
  MatrixDriver(const MatrixOptions& given, Task task, const Array* dense)
      : Base(given),
        options(given),
        placement(usable_wish(given, task, dense),
                  dense != nullptr && pulse::is_worth_a_gpu(*dense, task, given.algorithm),
                  this->report),
        shift{this->hooks, this->report, placement.cpu_threads()} {
    this->report.algorithm = name_of(given.algorithm);
  }

  const MatrixOptions& options;
  run::Placement placement;
  Shift shift;

 private:
  static run::Wish usable_wish(const MatrixOptions& given, Task task, const Array* dense) {
    require_usable(given, task);
    return dense != nullptr ? pulse::wish_for(*dense, given) : run::wish_of(given);
  }

  /// A problem that was rejected has thrown.
  Verdict check(Base::Solution& /*solution*/) final { return {}; }
};

}  // namespace pulsegraph::dense
