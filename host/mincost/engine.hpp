// Runs the planned algorithm on a balanced problem, in the narrowest words that serve.
#pragma once

#include <optional>
#include <string>

#include "host/mincost/plan.hpp"
#include "kernels/hooks.hpp"
#include "kernels/mincost/problem.hpp"

namespace pulsegraph::mincost {

class CostBounds;

/// It solves as often as a driver needs, and adds up the counts in the report.
class CostEngine {
 public:
  CostEngine(const CostNetwork& network, const MinCostOptions& options, const kernels::Hooks& hooks,
             Report& report);

  /// The status is one of these, and the value is left for the caller:
  ///   optimal      with prices, and with a flow unless an infinite arc carries too much to hold
  ///   infeasible   with a cut
  ///   unbounded    with no proof
  MinCostSolution solve(const CostNetwork& network, Total flow_value = 0);

  /// The same for the caller's own problem, which has the warm start, and whose progress is shown.
  MinCostSolution solve_with_progress(const CostNetwork& network, Total flow_value);

 private:
  template <class Word>
  using Problem = kernels::mincost::Problem<Word>;
  template <class Word>
  using Pseudoflow = kernels::mincost::Pseudoflow<Word>;

  MinCostSolution solve(const CostNetwork& network, Total flow_value,
                        const MinCostSolution* warm_start, const kernels::Hooks& hooks);
  std::optional<MinCostSolution> solve_reduced(const CostBounds& bounds,
                                               const kernels::Hooks& hooks);
  MinCostSolution solve_within(const CostBounds& bounds, const kernels::Hooks& hooks);

  template <class Word>
  Pseudoflow<Word> solve_on_gpu(const Problem<Word>& problem, Pseudoflow<Word> flow,
                                const kernels::Hooks& hooks);
  /// Returns the name of the algorithm that has finished.
  template <class Word>
  std::string solve_on_cpu(const Problem<Word>& problem, Pseudoflow<Word>& flow,
                           const kernels::Hooks& hooks);

  const MinCostOptions& options_;
  const kernels::Hooks& hooks_;
  Report& report_;
  MinCostPlan plan_;
};

}  // namespace pulsegraph::mincost
