#include "host/exact/rounds.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "host/mincost/plan.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph::exact {

// The bounds that a round reaches are not those of the problem, so no progress is passed on.
Rounds::Rounds(const MaxFlowOptions& options)
    : max_flow_options_(options), is_min_cost_(false), verifies_(options.verify) {
  max_flow_options_.verify = max_flow_options_.cut_only = false;
  max_flow_options_.progress = nullptr;
}

Rounds::Rounds(const MinCostOptions& options)
    : max_flow_options_{.device = options.device,
                        .threads = options.threads,
                        .verify = false,
                        .stop = options.stop,
                        .gpu = options.gpu},
      min_cost_options_(options),
      is_min_cost_(true),
      verifies_(options.verify) {
  min_cost_options_.verify = false;
  min_cost_options_.progress = nullptr;
  // A problem may be settled before any round.
  mincost::plan_min_cost({}, min_cost_options_, report_);
}

MaxFlowSolution Rounds::max_flow(const FlowNetwork& network) {
  auto [solution, report] = pulsegraph::max_flow(network, max_flow_options_);
  record(std::move(report), solution.status, !is_min_cost_);
  return std::move(solution);
}

MinCostSolution Rounds::min_cost_flow(const CostNetwork& network,
                                      const MinCostSolution* warm_start) {
  min_cost_options_.warm_start = warm_start;
  auto [solution, report] = pulsegraph::min_cost_flow(network, min_cost_options_);
  // Only the first warm start is the user's.
  if (is_named_ && warm_start != nullptr) report.notes.clear();
  record(std::move(report), solution.status, true);
  return std::move(solution);
}

void Rounds::poll() const {
  if (max_flow_options_.stop && max_flow_options_.stop()) throw sim::Stopped();
}

void Rounds::record(Report round, Status status, bool names_the_algorithm) {
  if (names_the_algorithm) {
    if (!std::exchange(is_named_, true)) {
      report_.algorithm = std::move(round.algorithm);
      report_.device = std::move(round.device);
      report_.device_name = std::move(round.device_name);
      report_.threads = round.threads;
      report_.seconds.build = round.seconds.build;
    }
    for (const auto& [name, count] : round.counters) report_.counters[name] += count;
    ++report_.counters["solves"];
  }
  for (std::string& note : round.notes) {
    if (std::ranges::count(report_.notes, note) == 0) report_.notes.push_back(std::move(note));
  }
  if (status != Status::stopped) return;
  last_reached_ = round.reached;
  throw sim::Stopped();
}

void Rounds::accept(const Verdict& verdict, run::Stopwatch& clock) {
  run::require_valid(verdict, report_);
  report_.verified = true;
  report_.seconds.verify = clock.lap();
}

void add_work(Report& report, const Report& later) {
  report.seconds.solve += later.seconds.build + later.seconds.solve;
  report.seconds.verify += later.seconds.verify;
  report.counters.try_emplace("solves", 1);
  for (const auto& [name, count] : later.counters) report.counters[name] += count;
}

}  // namespace pulsegraph::exact
