// Improve-Approximation by parallel blocking flows (Figure 2.11 and Theorem 2.10.1). A whole phase
// is one program (sim/program.hpp):
//
//   saturate -> raise -> [search] -> take excess -> push
//                 ^                       ^           |
//                 +-----------------------+-----------+
#pragma once

#include <cstdint>

#include "kernels/mincost/blocking_flow.hpp"
#include "kernels/mincost/phase.hpp"

namespace pulsegraph::kernels::mincost {

enum class BlockStep : std::uint8_t { saturate, raise, search, take_excess, push };

template <class Word>
struct Blocks {
  using Sum = SumOf<Word>;
  using Step = BlockStep;
  static constexpr bool needs_many_registers = sizeof(Word) > 8;

  Phase<Word, Step> phase;
  bool* is_blocked;
  Word* received;
  Sum* kept;

  SIM_FN bool finished() const { return phase.finished(); }

  SIM_FN Count work() const {
    switch (phase.control->step) {
      case Step::search: return phase.search.work();
      case Step::take_excess: return phase.control->touched;
      case Step::push: return phase.control->active + phase.control->active_edges;
      default: return phase.search.graph.processors;
    }
  }

  template <class Team>
  SIM_FN void step(Team& team) const {
    const Residual<Word>& graph = phase.search.graph;
    const BlockingFlow<Word> flow{phase.discharge(), is_blocked, received, kept};
    const auto edges_of = [&](Index v) { return graph.edges(v); };
    switch (phase.control->step) {
      case Step::saturate:
        return team.for_each_range(graph.vertices, edges_of,
                                   [&](auto& worker, Index v, Range edges) {
                                     flow.pulse.saturate(worker, v, edges);
                                     worker.once([&] { flow.clear(v); });
                                   });
      case Step::raise:
        return team.for_each_range(
            graph.vertices, edges_of,
            [&](auto& worker, Index v, Range edges) { flow.raise(worker, v, edges); });
      case Step::search: return phase.search.step(team);
      case Step::take_excess:
        return team.for_each(phase.control->touched, [&](auto& worker, Index item) {
          flow.take_excess(worker, phase.touched[item]);
        });
      default:
        return team.for_each_range(
            phase.control->active,
            [&](Index slot) { return flow.untried(phase.active[slot].vertex); },
            [&](auto& worker, Index slot, Range edges) { flow.push(worker, slot, edges); });
    }
  }

  SIM_FN void advance(const sim::Tally& tally) const { phase.control->step = next_step(tally); }

  SIM_FN Step next_step(const sim::Tally& tally) const {
    PhaseControl<Step>& now = *phase.control;
    if (now.step == Step::search) return phase.follow_search(tally, Step::take_excess);
    phase.count(tally);
    switch (now.step) {
      case Step::saturate: return Step::raise;
      case Step::raise: return begin_blocking_flow();
      case Step::take_excess: now.touched = 0; return Step::push;
      default: phase.end_pulse(); return now.touched > 0 ? Step::take_excess : Step::raise;
    }
  }

  SIM_FN Step begin_blocking_flow() const {
    PhaseControl<Step>& now = *phase.control;
    if (now.touched == 0) return phase.end(Ending::balanced);
    ++now.counters.blocking_flows;
    now.spent += phase.search.graph.processors;
    return phase.search_is_due() ? phase.begin_search() : Step::take_excess;
  }
};

template <class Machine, class Word>
class BlockingMethod : public PhaseRunner<Machine, Word, BlockStep> {
 public:
  BlockingMethod(Machine& machine, const PriceSearch<Word>& search, Counters& counters)
      : PhaseRunner<Machine, Word, BlockStep>(machine, search, counters),
        is_blocked_(search.graph.vertices),
        received_(search.graph.processors),
        kept_(search.graph.vertices) {}

  bool improve_approximation(int log_epsilon) {
    return this->run(
        Blocks<Word>{this->phase(), is_blocked_.data(), received_.data(), kept_.data()},
        log_epsilon);
  }

 private:
  FieldOf<Machine, bool> is_blocked_;
  FieldOf<Machine, Word> received_;
  FieldOf<Machine, SumOf<Word>> kept_;
};

}  // namespace pulsegraph::kernels::mincost
