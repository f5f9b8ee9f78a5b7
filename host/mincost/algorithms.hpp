// The table of minimum-cost flow algorithms.
#pragma once

#include <span>
#include <variant>

#include "host/distributed/timing.hpp"
#include "host/run/algorithm_table.hpp"
#include "kernels/mincost/solve.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::mincost {

namespace cpu {
template <class Word>
class Solver;

/// It makes the solver's flow optimal, or finds it infeasible. It may throw PriceOverflow.
using Entry = run::EntryForWords<Solver, std::int32_t, std::int64_t, sim::SignedWide>;
}  // namespace cpu

/// The kinds of work that an algorithm can do. Each is a few counters in the report.
namespace counts {
inline constexpr unsigned phases = 1U << 0U;
inline constexpr unsigned scans = 1U << 1U;
inline constexpr unsigned pushes = 1U << 2U;
inline constexpr unsigned pivots = 1U << 3U;
inline constexpr unsigned passes = 1U << 4U;
inline constexpr unsigned links = 1U << 5U;
inline constexpr unsigned blocking_flows = 1U << 6U;
inline constexpr unsigned pulses = 1U << 7U;
inline constexpr unsigned returns = 1U << 8U;
inline constexpr unsigned scaling = phases | scans | pushes;
}  // namespace counts

struct Algorithm {
  std::string_view name;
  MinCostAlgorithm choice;
  run::Devices devices;
  /// One of the CPU's own, a kernel for either back end, or the distributed one.
  std::variant<cpu::Entry, kernels::mincost::Method, distributed::Timing> entry;
  unsigned counted;

  /// Adds the work that it counts to the report.
  void record(const kernels::mincost::Counters& counters, Report& report) const;
};

std::span<const Algorithm> algorithms();

}  // namespace pulsegraph::mincost
