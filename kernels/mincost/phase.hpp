// What the programs for a phase of ε-scaling share: the work lists, the counts, and the searches
// between pulses. `Step` names a program's steps: the first is `saturate`, and it has a `search`
// and a `push`.
#pragma once

#include <cstdint>

#include "kernels/mincost/discharge.hpp"
#include "kernels/mincost/price_search.hpp"

namespace pulsegraph::kernels::mincost {

enum class Ending : std::uint8_t { none, balanced, infeasible, overflowed };

template <class Step>
struct PhaseControl {
  Step step;
  Ending ending;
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

template <class Word, class Step>
struct Phase {
  using Sum = SumOf<Word>;

  PriceSearch<Word> search;
  Index* current;
  Active<Sum>* active;
  Index* touched;
  PhaseControl<Step>* control;

  SIM_FN bool finished() const { return control->ending != Ending::none; }
  SIM_FN bool search_is_due() const { return control->spent >= control->budget; }

  SIM_FN Discharge<Word> discharge(Sum* old_price = nullptr,
                                   HubPiece<Sum>* pieces = nullptr) const {
    return {search.graph,
            old_price,
            current,
            {active, &control->active},
            {touched, &control->touched},
            {pieces, &control->pieces},
            Sum{1} << control->log_epsilon};
  }

  /// After each step but a search's.
  SIM_FN void count(const sim::Tally& tally) const {
    using Counter = Discharge<Word>::Counter;
    PhaseControl<Step>& now = *control;
    (now.step == Step::push ? now.counters.pushes : now.counters.price_updates) +=
        tally.count[Counter::operations];
    now.counters.edge_scans += tally.count[Counter::edge_scans];
    now.spent += tally.count[Counter::edge_scans];
    now.active_edges += tally.count[Counter::active_edges];
    if (tally.count[Counter::overflows] > 0) end(Ending::overflowed);
  }

  SIM_FN void end_pulse() const {
    ++control->counters.pulses;
    control->spent += round_cost;
    control->active = 0;
    control->active_edges = 0;
  }

  /// The first reason stands.
  SIM_FN Step end(Ending why) const {
    if (!finished()) control->ending = why;
    return control->step;
  }

  SIM_FN Step begin_search() const {
    search.restart(Goal::global_update, control->log_epsilon, no_budget);
    return Step::search;
  }

  SIM_FN Step follow_search(const sim::Tally& tally, Step afterwards) const {
    search.advance(tally);
    if (!search.finished()) return Step::search;
    const SearchProgress& found = *search.progress;
    add_search(control->counters, found);
    control->budget = found.edge_scans + search.graph.vertices + found.round * round_cost;
    control->spent = 0;
    if (found.step == SearchStep::found) return afterwards;
    return end(found.step == SearchStep::failed ? Ending::infeasible : Ending::overflowed);
  }
};

/// Owns what a Phase needs, and runs its program.
template <class Machine, class Word, class Step>
class PhaseRunner {
 public:
  PhaseRunner(Machine& machine, const PriceSearch<Word>& search, Counters& counters)
      : machine_(machine),
        search_(search),
        counters_(counters),
        current_(search.graph.vertices),
        active_(search.graph.vertices),
        touched_(search.graph.vertices),
        control_(1) {}

  /// For a problem that is known to be feasible.
  void forgo_global_updates() { first_budget_ = no_budget; }

  Phase<Word, Step> phase() const {
    return {search_, current_.data(), active_.data(), touched_.data(), control_.data()};
  }

  /// False if the problem is infeasible.
  template <class Program>
  bool run(const Program& program, int log_epsilon) {
    PhaseControl<Step>* const control = control_.data();
    PhaseControl<Step> start{};
    start.log_epsilon = log_epsilon;
    start.budget = first_budget_;
    start.counters = counters_;
    machine_.for_each(1, [=] SIM_FN(Index /*only*/) { *control = start; });
    machine_.run(program);
    const PhaseControl<Step> end = machine_.read(control);
    counters_ = end.counters;
    if (end.ending == Ending::overflowed) throw PriceOverflow();
    return end.ending == Ending::balanced;
  }

 private:
  Machine& machine_;
  PriceSearch<Word> search_;
  Counters& counters_;
  FieldOf<Machine, Index> current_;
  FieldOf<Machine, Active<SumOf<Word>>> active_;
  FieldOf<Machine, Index> touched_;
  FieldOf<Machine, PhaseControl<Step>> control_;
  Count first_budget_ = 0;
};

}  // namespace pulsegraph::kernels::mincost
