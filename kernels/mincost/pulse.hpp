// Improve-Approximation by the parallel first-in, first-out algorithm (section 2.10). Only the
// vertices with excess take part, and a whole phase is one program (sim/program.hpp):
//
//   saturate -> search -> gather -> update prices -> [measure -> conclude] -> push
//                  ^                      ^                                     |
//                  +----------------------+-------------------------------------+
#pragma once

#include <cstdint>

#include "kernels/mincost/discharge.hpp"
#include "kernels/mincost/price_search.hpp"

namespace pulsegraph::kernels::mincost {

enum class PulseStep : std::uint8_t {
  saturate,
  search,
  gather,
  update_prices,
  measure,
  conclude,
  push,
  balanced,
  infeasible,
  overflowed
};

struct PulseControl {
  PulseStep step;
  int log_epsilon;
  Index active;
  Index touched;
  Index pieces;
  Count active_edges;
  /// Pulses may do as much work as the last search did, and then comes the next.
  Count budget;
  Count spent;
  Counters counters;
};

template <class Word>
struct Pulse {
  using Sum = SumOf<Word>;
  using Step = PulseStep;
  static constexpr bool needs_many_registers = sizeof(Word) > 8;

  PriceSearch<Word> search;
  Sum* old_price;
  Index* current;
  Active<Sum>* active;
  Index* touched;
  HubPiece<Sum>* pieces;
  PulseControl* control;

  SIM_FN bool finished() const { return control->step >= Step::balanced; }

  SIM_FN Count work() const {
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
    const Residual<Word>& graph = search.graph;
    const Discharge<Word> pulse{graph,
                                old_price,
                                current,
                                {active, &control->active},
                                {touched, &control->touched},
                                {pieces, &control->pieces},
                                Sum{1} << control->log_epsilon};
    const auto prepare = [&](Index v, sim::Ahead ahead) {
      if (ahead == sim::Ahead::near) return graph.prefetch_edges(graph.edges(v));
      sim::prefetch(graph.address[v]);
      sim::prefetch(current[v]);
      sim::prefetch(old_price[v]);
    };
    switch (control->step) {
      case Step::saturate:
        return team.for_each_range(
            graph.vertices, [&](Index v) { return graph.edges(v); },
            [&](auto& worker, Index v, Range edges) { pulse.saturate(worker, v, edges); });
      case Step::search: return search.step(team);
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

  SIM_FN void advance(const sim::Tally& tally) const { control->step = next_step(tally); }

  SIM_FN Step next_step(const sim::Tally& tally) const {
    using Counter = Discharge<Word>::Counter;
    PulseControl& now = *control;
    if (now.step == Step::search) {
      search.advance(tally);
      return search.finished() ? end_search() : Step::search;
    }
    (now.step == Step::push ? now.counters.pushes : now.counters.price_updates) +=
        tally.count[Counter::operations];
    now.counters.edge_scans += tally.count[Counter::edge_scans];
    now.spent += tally.count[Counter::edge_scans];
    now.active_edges += tally.count[Counter::active_edges];
    if (tally.count[Counter::overflows] > 0) return Step::overflowed;
    switch (now.step) {
      case Step::saturate: return begin_search();
      case Step::gather: return now.touched > 0 ? Step::update_prices : Step::balanced;
      case Step::update_prices: now.touched = 0; return now.pieces > 0 ? Step::measure : Step::push;
      case Step::measure: return Step::conclude;
      case Step::conclude: now.pieces = 0; return Step::push;
      default: return end_pulse();
    }
  }

  SIM_FN Step end_pulse() const {
    PulseControl& now = *control;
    ++now.counters.pulses;
    now.spent += round_cost;
    now.active = 0;
    now.active_edges = 0;
    if (now.touched == 0) return Step::balanced;
    return now.spent >= now.budget ? begin_search() : Step::update_prices;
  }

  SIM_FN Step begin_search() const {
    control->touched = 0;
    search.restart(Goal::global_update, control->log_epsilon, no_budget);
    return Step::search;
  }

  SIM_FN Step end_search() const {
    const SearchProgress& found = *search.progress;
    add_search(control->counters, found);
    control->budget = found.edge_scans + search.graph.vertices + found.round * round_cost;
    control->spent = 0;
    if (found.step == SearchStep::found) return Step::gather;
    return found.step == SearchStep::failed ? Step::infeasible : Step::overflowed;
  }
};

template <class Machine, class Word>
class PulseMethod {
  using Sum = SumOf<Word>;

 public:
  PulseMethod(Machine& machine, const PriceSearch<Word>& search, Counters& counters)
      : machine_(machine),
        search_(search),
        counters_(counters),
        old_price_(search.graph.vertices),
        current_(search.graph.vertices),
        active_(search.graph.vertices),
        touched_(search.graph.vertices),
        pieces_(hub_pieces_bound(search.graph)),
        control_(1) {}

  bool improve_approximation(int log_epsilon) {
    PulseControl* const control = control_.data();
    const Counters counters = counters_;
    machine_.for_each(1, [=] SIM_FN(Index /*only*/) {
      *control = {};
      control->log_epsilon = log_epsilon;
      control->counters = counters;
    });
    machine_.run(Pulse<Word>{search_, old_price_.data(), current_.data(), active_.data(),
                             touched_.data(), pieces_.data(), control});
    const PulseControl end = machine_.read(control);
    counters_ = end.counters;
    if (end.step == PulseStep::overflowed) throw PriceOverflow();
    return end.step == PulseStep::balanced;
  }

 private:
  Machine& machine_;
  PriceSearch<Word> search_;
  Counters& counters_;
  FieldOf<Machine, Sum> old_price_;
  FieldOf<Machine, Index> current_;
  FieldOf<Machine, Active<Sum>> active_;
  FieldOf<Machine, Index> touched_;
  FieldOf<Machine, HubPiece<Sum>> pieces_;
  FieldOf<Machine, PulseControl> control_;
};

}  // namespace pulsegraph::kernels::mincost
