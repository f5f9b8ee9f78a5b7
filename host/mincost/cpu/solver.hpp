// What a serial algorithm for minimum-cost flow is given. Each improves one pseudoflow, so that any
// can go on where another stopped.
#pragma once

#include <functional>
#include <optional>

#include "host/mincost/cpu/push_update.hpp"
#include "kernels/mincost/phase_progress.hpp"
#include "pulsegraph/min_cost_flow.hpp"
#include "sim/cpu/machine.hpp"

namespace pulsegraph::mincost::cpu {

template <class Word>
class Solver {
  using Machine = sim::cpu::Machine;

 public:
  Solver(const Problem<Word>& given, Pseudoflow<Word>& start, const kernels::Hooks& driver,
         WorkBudget limit = {})
      : problem(given), flow(start), hooks(driver), budget(limit), machine_(1, driver.poller()) {}

  /// Lays out the residual graph, calls improve(state), and stores the flow that this leaves.
  template <class Improve>
  void on_residual_graph(Improve improve) {
    State<Machine, Word> state(machine_, problem, flow);
    flow.flow = {};
    flow.excess = {};
    flow.price = {};
    flow.counters.other_work += work_to_lay_out_an_edge * state.graph().processors;
    hooks.built();
    improve(state);
    state.store(flow);
  }

  /// Cost scaling, with `Method` as its Improve-Approximation.
  template <class Method>
  void scale(Schedule schedule) {
    scale_until<Method>(schedule,
                        [](const Residual<Word>& /*graph*/, int /*log_epsilon*/) { return false; });
  }

  /// The same, but it leaves a warm flow after a phase of which is_enough(graph, log ε) holds.
  template <class Method>
  void scale_until(Schedule schedule,
                   const std::function<bool(const Residual<Word>&, int)>& is_enough) {
    on_residual_graph([&](State<Machine, Word>& state) {
      Scaling<Machine, Word> scaling(machine_, state.graph(), flow.counters);
      PushUpdate<Word> operations(state.graph(), flow.counters, hooks, budget);
      Method method(operations);
      const PhaseProgress<Machine, Word> phases(problem, state, schedule, hooks);
      flow.stage = scaling.run(schedule, method, [&](int log_epsilon) {
        phases.end_phase();
        return is_enough(state.graph(), log_epsilon);
      });
    });
  }

  const Problem<Word>& problem;
  Pseudoflow<Word>& flow;
  const kernels::Hooks& hooks;
  WorkBudget budget;
  /// These two are for `auto`.
  int threads = 1;
  std::optional<MinCostAlgorithm> winner;

 private:
  static constexpr Count work_to_lay_out_an_edge = 16;

  Machine machine_;
};

}  // namespace pulsegraph::mincost::cpu
