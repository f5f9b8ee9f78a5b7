// What the drivers on ranks add to the skeleton of all drivers.
#pragma once

#include <optional>
#include <utility>
#include <variant>

#include "host/distributed/run.hpp"
#include "host/run/driver.hpp"
#include "host/run/names.hpp"

namespace pulsegraph::distributed {

/// Thrown by all ranks together.
struct NeedsWholeNetwork {};

template <class Result>
class RankDriver : public run::Driver<Result> {
 public:
  /// Nothing if the ranks cannot finish.
  std::optional<Result> run_if_possible() && {
    try {
      return std::move(*this).run();
    } catch (const NeedsWholeNetwork&) {
      return {};
    }
  }

 protected:
  /// `algorithm` is a row of the problem's table, and a distributed one.
  template <class Options, class Algorithm>
  RankDriver(Transport& ranks, const Options& options, const Algorithm& algorithm)
      : run::Driver<Result>(options),
        transport(ranks),
        protocol{ranks, std::get<Timing>(algorithm.entry), this->hooks} {
    this->report.algorithm = algorithm.name;
    this->report.device = run::name_of(Device::cpu, run::devices);
    this->report.counters["ranks"] = ranks.ranks();
  }

  void give_up_if_any(bool cannot_finish) const {
    if (any_of_all(transport, cannot_finish)) throw NeedsWholeNetwork();
  }

  /// Returns only if the verdicts of all ranks are valid. Otherwise one of them throws.
  Verdict agreed(const Verdict& verdict) const {
    fail_only_once(transport, [&] { run::require_valid(verdict, this->report); });
    return verdict;
  }

  Transport& transport;
  Run protocol;
};

}  // namespace pulsegraph::distributed
