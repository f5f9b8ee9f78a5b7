// Successive approximation (Figure 2.2), around any Improve-Approximation.
//
// It starts from a pseudoflow and not from a circulation, as the remark in section 2.4 allows: the
// first phase finds out if there is none.
#pragma once

#include <algorithm>

#include "kernels/mincost/price_search.hpp"

namespace pulsegraph::kernels::mincost {

/// Each ε is 2 to some power, in the units of the scaled costs.
struct Schedule {
  int first_log_epsilon;
  /// The thesis halves ε. Fewer and longer phases are faster.
  int log_factor = 4;
  /// Whether to try price refinement between phases.
  bool refines = true;

  /// Returns the most phases that there can be.
  int phases() const { return 1 + (first_log_epsilon + log_factor - 1) / log_factor; }
};

template <class Word>
Schedule schedule_for(const Problem<Word>& problem, Stage stage) {
  // The first ε is this many halvings below the largest cost. Coarser phases would prepare little,
  // and would undo the prices of a warm start.
  constexpr int cold_head_start = 7;
  constexpr int warm_head_start = 13;
  const int head_start = stage == Stage::warm ? warm_head_start : cold_head_start;
  int log_cost = 0;
  while (problem.largest_cost >> log_cost > 1) ++log_cost;
  return {std::max(scale_bits(problem.vertices) + log_cost - head_start, 0)};
}

/// method.improve_approximation(log ε) makes the pseudoflow an ε-optimal circulation, or returns
/// false if there is none. It may settle for a larger ε, and then raises its argument.
/// is_enough(log ε) sees each circulation, and may end the solve early.
/// prices.find(goal, log of the unit, passes) gives up after about that many passes over the edges.
template <class Method, class Prices, class Enough>
Stage approximate(Index vertices, Schedule schedule, Method& method, Prices& prices,
                  Counters& counters, Enough is_enough) {
  // Both searches are gambles, so they get few passes over the edges. Exact prices would end the
  // whole solve, and get more than a refinement, which would save one phase.
  constexpr Count passes_for_exact_prices = 8;
  constexpr Count passes_for_refinement = 2;
  const int log_scale = scale_bits(vertices);
  bool is_refined = false;
  for (int log_epsilon = schedule.first_log_epsilon;;) {
    ++(is_refined ? counters.refinements : counters.phases);
    if (!is_refined && !method.improve_approximation(log_epsilon)) return Stage::infeasible;
    if (is_enough(log_epsilon)) return Stage::warm;

    // Below one unit of cost, the flow is often optimal long before ε proves it.
    const bool may_be_optimal = log_epsilon < log_scale;
    if (log_epsilon == 0 || (may_be_optimal && schedule.refines)) {
      const Count passes = log_epsilon == 0 ? no_budget : passes_for_exact_prices;
      if (prices.find(Goal::exact_prices, log_scale, passes)) return Stage::optimal;
    }
    log_epsilon = std::max(log_epsilon - schedule.log_factor, 0);
    is_refined = schedule.refines && !may_be_optimal &&
                 prices.find(Goal::refinement, log_epsilon, passes_for_refinement);
  }
}

/// Runs approximate() on a graph in one machine's memory.
template <class Machine, class Word>
class Scaling {
 public:
  Scaling(Machine& machine, const Residual<Word>& graph, Counters& counters)
      : machine_(machine), graph_(graph), room_(graph), counters_(counters) {}

  PriceSearch<Word> search() const { return room_.program(); }

  template <class Method, class Enough>
  Stage run(Schedule schedule, Method& method, Enough is_enough) {
    return approximate(graph_.vertices, schedule, method, *this, counters_, is_enough);
  }

  bool find(Goal goal, int log_unit, Count passes) {
    // Each pass is allowed a few rounds, or their fixed cost would use up a small graph's budget.
    constexpr Count rounds_per_pass = 4;
    const Count budget = passes == no_budget
                             ? no_budget
                             : passes * (graph_.processors + rounds_per_pass * round_cost);
    const SearchProgress progress =
        machine_.run(search(), SearchProgress::start(goal, log_unit, budget));
    add_search(counters_, progress);
    if (progress.step == SearchStep::overflowed) throw PriceOverflow();
    return progress.step == SearchStep::found;
  }

 private:
  Machine& machine_;
  Residual<Word> graph_;
  SearchRoom<Machine, Word> room_;
  Counters& counters_;
};

}  // namespace pulsegraph::kernels::mincost
