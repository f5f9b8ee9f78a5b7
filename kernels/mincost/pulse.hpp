// Improve-Approximation by the parallel first-in, first-out algorithm (section 2.10). Only the
// vertices with excess take part, and a whole phase is one program (sim/program.hpp):
//
//   saturate -> search -> gather -> update prices -> [measure -> conclude] -> push
//                  ^                      ^                                     |
//                  +----------------------+-------------------------------------+
#pragma once

#include <cstdint>

#include "kernels/mincost/phase.hpp"

namespace pulsegraph::kernels::mincost {

enum class PulseStep : std::uint8_t {
  saturate,
  search,
  gather,
  update_prices,
  measure,
  conclude,
  push
};

template <class Word>
struct Pulse {
  using Sum = SumOf<Word>;
  using Step = PulseStep;
  static constexpr bool needs_many_registers = sizeof(Word) > 8;

  Phase<Word, Step> phase;
  Sum* old_price;
  HubPiece<Sum>* pieces;

  SIM_FN bool finished() const { return phase.finished(); }

  SIM_FN Count work() const {
    const PriceSearch<Word>& search = phase.search;
    const PhaseControl<Step>* const control = phase.control;
    switch (control->step) {
      case Step::saturate: return search.graph.processors;
      case Step::search: return search.work();
      case Step::gather: return search.graph.vertices;
      case Step::update_prices: return Count{control->touched} * search.graph.mean_segment();
      case Step::measure: return Count{control->pieces} * longest_whole_segment;
      case Step::conclude: return control->pieces;
      default: return control->active + control->active_edges;
    }
  }

  template <class Team>
  SIM_FN void step(Team& team) const {
    const Residual<Word>& graph = phase.search.graph;
    const Discharge<Word> pulse = phase.discharge(old_price, pieces);
    const PhaseControl<Step>* const control = phase.control;
    const Active<Sum>* const active = phase.active;
    const Index* const touched = phase.touched;
    const auto prepare = [&](Index v, sim::Ahead ahead) {
      if (ahead == sim::Ahead::near) return graph.prefetch_edges(graph.edges(v));
      sim::prefetch(graph.address[v]);
      sim::prefetch(phase.current[v]);
      sim::prefetch(old_price[v]);
    };
    switch (control->step) {
      case Step::saturate:
        return team.for_each_range(
            graph.vertices, [&](Index v) { return graph.edges(v); },
            [&](auto& worker, Index v, Range edges) { pulse.saturate(worker, v, edges); });
      case Step::search: return phase.search.step(team);
      case Step::gather:
        return team.for_each(graph.vertices,
                             [&](auto& worker, Index v) { pulse.gather(worker, v); });
      case Step::update_prices:
        return team.for_each_range(
            control->touched, [&](Index item) { return graph.edges(touched[item]); },
            [&](auto& worker, Index item, Range /*segment*/) {
              pulse.update_price(worker, touched[item], pulse.window(touched[item]));
            },
            [&](Index item, sim::Ahead ahead) { prepare(touched[item], ahead); });
      case Step::measure:
        return team.for_each_range(
            control->pieces, [&](Index item) { return pieces[item].edges; },
            [&](auto& worker, Index item, Range edges) { pulse.measure(worker, item, edges); });
      case Step::conclude:
        return team.for_each_range(
            control->pieces, [&](Index item) { return pieces[item].siblings; },
            [&](auto& worker, Index item, Range siblings) {
              if (item == siblings.begin) pulse.conclude(worker, item, siblings);
            });
      default:
        return team.for_each_range(
            control->active, [&](Index slot) { return pulse.window(active[slot].vertex); },
            [&](auto& worker, Index slot, Range edges) { pulse.push(worker, slot, edges); },
            [&](Index slot, sim::Ahead ahead) { prepare(active[slot].vertex, ahead); });
    }
  }

  SIM_FN void advance(const sim::Tally& tally) const { phase.control->step = next_step(tally); }

  SIM_FN Step next_step(const sim::Tally& tally) const {
    PhaseControl<Step>& now = *phase.control;
    if (now.step == Step::search) return phase.follow_search(tally, Step::gather);
    phase.count(tally);
    switch (now.step) {
      case Step::saturate: return phase.search_is_due() ? phase.begin_search() : Step::gather;
      case Step::gather: return now.touched > 0 ? Step::update_prices : phase.end(Ending::balanced);
      case Step::update_prices: now.touched = 0; return now.pieces > 0 ? Step::measure : Step::push;
      case Step::measure: return Step::conclude;
      case Step::conclude: now.pieces = 0; return Step::push;
      default: return end_pulse();
    }
  }

  SIM_FN Step end_pulse() const {
    phase.end_pulse();
    if (phase.control->touched == 0) return phase.end(Ending::balanced);
    if (!phase.search_is_due()) return Step::update_prices;
    phase.control->touched = 0;
    return phase.begin_search();
  }
};

template <class Machine, class Word>
class PulseMethod : public PhaseRunner<Machine, Word, PulseStep> {
 public:
  PulseMethod(Machine& machine, const PriceSearch<Word>& search, Counters& counters)
      : PhaseRunner<Machine, Word, PulseStep>(machine, search, counters),
        old_price_(search.graph.vertices),
        pieces_(hub_pieces_bound(search.graph)) {}

  bool improve_approximation(int log_epsilon) {
    return this->run(Pulse<Word>{this->phase(), old_price_.data(), pieces_.data()}, log_epsilon);
  }

 private:
  FieldOf<Machine, SumOf<Word>> old_price_;
  FieldOf<Machine, HubPiece<SumOf<Word>>> pieces_;
};

}  // namespace pulsegraph::kernels::mincost
