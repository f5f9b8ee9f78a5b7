// Hochbaum's pseudoflow algorithm, run in rounds. The original has no rounds, and has two slow
// cases: trees grow very deep, or labels creep up by ones over a wide area. So each round ends
// after about the work of a few searches, and the next starts from single vertices with exact
// labels. When the rounds stop getting anywhere, the deficits are moved instead of the excess.
#pragma once

#include <algorithm>

#include "host/maxflow/cpu/algorithms/pseudoflow_forest.hpp"

namespace pulsegraph::maxflow::cpu {

/// Says when to turn round. Many small deficits are slow to fill, because the labels change with
/// each. Moving them gathers them into a few large ones, as moving the excess has done for that.
template <class Sum>
class Stalls {
 public:
  /// Takes what is live at the start of each round.
  void note(const Live<Sum>& live) {
    const bool has_stalled = before_.excess > 0 && !has_shrunk(before_.excess, live.excess) &&
                             !has_shrunk(before_.vertices, live.vertices);
    in_a_row_ = has_stalled ? in_a_row_ + 1 : 0;
    before_ = live;
  }

  /// Labels only rise while the direction stays, so in the end it must stay for as long as it
  /// takes.
  bool call_for_a_reversal() {
    if (in_a_row_ < (reversals_ == 0 ? before_the_first : reversals_ / quick_reversals))
      return false;
    ++reversals_;
    in_a_row_ = 0;
    before_ = {};
    return true;
  }

 private:
  /// The first reversal waits for this many stalls in a row, since one is common.
  static constexpr Count before_the_first = 2;
  /// Later ones wait for none at first, and for one more after every so many.
  static constexpr Count quick_reversals = 4;

  /// Whether a fifth has gone.
  template <class Number>
  static bool has_shrunk(Number before, Number now) {
    return now <= before - before / 5 && now < before;
  }

  Live<Sum> before_;
  Count in_a_row_ = 0;
  Count reversals_ = 0;
};

template <class Word>
class Pseudoflow {
 public:
  explicit Pseudoflow(Solver<Word>& solver) : solver_(solver), forest_(solver) {}

  SumOf<Word> live_excess(Index v) const { return forest_.live_excess(v); }

  /// Leaves a maximum preflow in the graph, or returns false after about `budget` of work.
  bool run(Count budget) {
    // Excess that fills a deficit is done with, while showing that it can reach none takes long. So
    // it pays to move whichever of the two there is less of.
    if (solver_.graph.surplus() > 0) forest_.reverse();
    const Count begun = work();
    if (solver_.graph.has_many_terminals() && guessing_round()) return true;
    while (work() - begun < budget) {
      if (exact_round()) return true;
      if (stalls_.call_for_a_reversal()) forest_.reverse();
    }
    return false;
  }

 private:
  // The lengths of rounds, in multiples of what it costs to start one.
  static constexpr Count guessing_round_length = 4;
  static constexpr Count longest_round = 2;
  static constexpr Count shortest_round = 1;
  /// A label that has risen by more is probably creeping.
  static constexpr Count first_rise = 8;

  Count work() const { return solver_.counters.work(); }

  /// Labels of 0 and 1 cost no search, and often settle everything. Returns whether they have.
  bool guessing_round() {
    forest_.guess_labels();
    const Count cost = cost_of_starting(forest_.plant());
    forest_.grow(unlimited, work() + guessing_round_length * cost);
    return forest_.dissolve();
  }

  /// One root whose label creeps could use up the whole round. So roots wait once they have risen a
  /// little, and may rise further only while the round is still short. Returns whether it is done.
  bool exact_round() {
    forest_.search();
    const Live<SumOf<Word>> live = forest_.plant();
    stalls_.note(live);
    const Count cost = cost_of_starting(live);
    const Count begun = work();
    for (Count rise = first_rise; !forest_.is_finished() && work() < begun + shortest_round * cost;
         rise *= 2)
      forest_.grow(rise, begun + longest_round * cost);
    return forest_.dissolve();
  }

  /// A search visits each live edge, and planting takes a few steps for each live vertex.
  Count cost_of_starting(const Live<SumOf<Word>>& live) const {
    return live.edges + 3 * live.vertices + solver_.graph.vertices;
  }

  Solver<Word>& solver_;
  PseudoflowForest<Word> forest_;
  Stalls<SumOf<Word>> stalls_;
};

/// Returns false if it gave up, after about `budget` of work.
template <class Word>
bool solve_by_pseudoflow(Solver<Word>& solver, Count budget = unlimited) {
  Pseudoflow<Word> pseudoflow(solver);
  const kernels::ScopedBounds bounds_shown =
      solver.show_bounds([&](Index v) { return pseudoflow.live_excess(v); });
  return pseudoflow.run(budget);
}

}  // namespace pulsegraph::maxflow::cpu
