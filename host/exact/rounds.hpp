// Runs the integer solvers for an exact solve, and makes one report of all their rounds.
#pragma once

#include "host/numbers/exact_network.hpp"
#include "host/run/stopwatch.hpp"
#include "pulsegraph/max_flow.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::exact {

class Rounds {
 public:
  /// The options of the problem itself choose the algorithm. Its side problems take `automatic`.
  explicit Rounds(const MaxFlowOptions& options);
  explicit Rounds(const MinCostOptions& options);

  /// These three throw sim::Stopped.
  MaxFlowSolution max_flow(const FlowNetwork& network);
  MinCostSolution min_cost_flow(const CostNetwork& network, const MinCostSolution* warm_start);
  void poll() const;

  /// What the last round had reached when it was stopped, in its own steps.
  const SolveProgress& last_reached() const { return last_reached_; }

  /// Times solve(), turns a stop into its status, and has check() judge the solution if that is
  /// due.
  template <class Solve, class Check>
  Result run(Solve solve, Check check) {
    run::Stopwatch clock;
    Solution solution;
    try {
      solution = solve();
    } catch (const sim::Stopped&) {
      solution.status = Status::stopped;
    }
    report_.seconds.solve = clock.lap() - report_.seconds.build;
    if (verifies_ && solution.status != Status::stopped) accept(check(solution), clock);
    return {std::move(solution), std::move(report_)};
  }

 private:
  void record(Report round, Status status, bool names_the_algorithm);
  void accept(const Verdict& verdict, run::Stopwatch& clock);

  MaxFlowOptions max_flow_options_;
  MinCostOptions min_cost_options_;
  bool is_min_cost_;
  bool verifies_;
  bool is_named_ = false;
  Report report_;
  SolveProgress last_reached_;
};

/// Counts the time and the work of a later solve in the report of the first.
void add_work(Report& report, const Report& later);

}  // namespace pulsegraph::exact
