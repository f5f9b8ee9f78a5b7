// Hochbaum's pseudoflow algorithm, run in rounds. The original has no rounds, and two slow cases:
// trees grow very deep, or labels creep up by ones over a wide area. So each round ends after the
// work of a few searches, and the next starts from single vertices with new labels.
#pragma once

#include <cstdint>

#include "host/maxflow/cpu/algorithms/pseudoflow_forest.hpp"

namespace pulsegraph::maxflow::cpu {

/// Exact labels are of little use where each push makes many of them wrong.
enum class Remedy : std::uint8_t {
  none,
  /// Many small deficits are slow to fill. Moving them gathers them into a few large ones.
  reversal,
  /// Many narrow exits from one wide corridor are each a little further than the last. Without
  /// labels to hold it back, excess sweeps the corridor and fills them all.
  flat_round
};

/// Notices when rounds stop getting anywhere, and prescribes the remedies in turn.
class Stalls {
 public:
  /// Takes what is live at the start of each round.
  void note(const Live& live) {
    const bool has_stalled = before_.excess > 0 && !has_shrunk(before_.excess, live.excess) &&
                             !has_shrunk(before_.vertices, live.vertices);
    in_a_row_ = has_stalled ? in_a_row_ + 1 : 0;
    before_ = live;
  }

  /// Labels only rise between remedies. So remedies grow rarer, until there is time to finish.
  Remedy prescribe() {
    if (in_a_row_ < (remedies_ == 0 ? before_the_first : remedies_ / quick_remedies))
      return Remedy::none;
    in_a_row_ = 0;
    before_ = {};
    return remedies_++ % 2 == 0 ? Remedy::reversal : Remedy::flat_round;
  }

 private:
  /// The first remedy waits for this many stalls in a row, since one is common.
  static constexpr Count before_the_first = 2;
  /// Later ones wait for none at first, and for one more after every so many.
  static constexpr Count quick_remedies = 4;

  /// Whether a fifth has gone.
  template <class Number>
  static bool has_shrunk(Number before, Number now) {
    return now <= before - before / 5 && now < before;
  }

  Live before_;
  Count in_a_row_ = 0;
  Count remedies_ = 0;
};

/// Every round returns whether it has finished the solve.
template <ResidualGraph Graph>
class Pseudoflow {
  using Sum = Graph::Sum;

 public:
  explicit Pseudoflow(SolverOn<Graph>& solver) : solver_(solver), forest_(solver) {}

  Sum live_excess(Index v) const { return forest_.live_excess(v); }

  /// After a stop in the middle of a round, so that a later solve can go on from the graph.
  void leave_flow() { forest_.store_flow(); }

  /// Leaves a maximum preflow in the graph, or returns false after about `budget` of work.
  bool run(Count budget) {
    // Excess that fills a deficit is done with, while showing that it can reach none takes long. So
    // it pays to move whichever of the two there is less of.
    if (surplus(solver_.graph) > 0) forest_.reverse();
    const Count begun = work();
    if (has_many_terminals(solver_.graph) && flat_round()) return true;
    return exact_rounds(budget - std::min(work() - begun, budget));
  }

  /// After a run that has finished, whether more excess can join the trees that it has left.
  bool can_take_excess() const { return forest_.direction() == Direction::forward; }
  void add_excess(Index v, Sum amount) { forest_.add_excess(v, amount); }

  /// Makes the preflow a maximum one again.
  void go_on() {
    forest_.grow(unlimited, work() + flat_round_length * cost_of_starting(planted_));
    if (!forest_.store_flow()) exact_rounds(unlimited);
  }

 private:
  // The lengths of rounds, in multiples of what it costs to start one.
  static constexpr Count flat_round_length = 4;
  static constexpr Count longest_exact_round = 2;
  static constexpr Count shortest_exact_round = 1;
  /// A label that has risen by more is probably creeping.
  static constexpr Count first_rise = 8;

  Count work() const { return solver_.counters.work(); }

  bool exact_rounds(Count budget) {
    for (const Count begun = work(); work() - begun < budget;) {
      if (exact_round() || apply(stalls_.prescribe())) return true;
    }
    return false;
  }

  bool apply(Remedy remedy) {
    if (remedy == Remedy::reversal) forest_.reverse();
    if (remedy != Remedy::flat_round) return false;
    // The search keeps excess that is cut off out of the round.
    forest_.search();
    return flat_round();
  }

  /// Where deficits are everywhere, flat labels are nearly exact and often settle everything.
  bool flat_round() {
    forest_.flatten_labels();
    const Count cost = cost_of_starting(planted_ = forest_.plant());
    forest_.grow(unlimited, work() + flat_round_length * cost);
    return forest_.store_flow();
  }

  /// One root whose label creeps could use up the whole round. So roots wait once they have risen a
  /// little, and may rise further only while the round is still short.
  bool exact_round() {
    forest_.search();
    const Live live = planted_ = forest_.plant();
    stalls_.note(live);
    const Count earliest_end = work() + shortest_exact_round * cost_of_starting(live);
    const Count latest_end = work() + longest_exact_round * cost_of_starting(live);
    for (Count rise = first_rise; !forest_.is_finished() && work() < earliest_end; rise *= 2)
      forest_.grow(rise, latest_end);
    return forest_.store_flow();
  }

  /// A search visits each live edge, and planting takes a few steps for each live vertex.
  Count cost_of_starting(const Live& live) const {
    return live.edges + 3 * live.vertices + solver_.graph.vertices;
  }

  SolverOn<Graph>& solver_;
  PseudoflowForest<Graph> forest_;
  Stalls stalls_;
  Live planted_;
};

/// Returns false if it gave up, after about `budget` of work.
template <ResidualGraph Graph>
bool solve_by_pseudoflow(SolverOn<Graph>& solver, Count budget = unlimited) {
  Pseudoflow<Graph> pseudoflow(solver);
  const kernels::ScopedBounds bounds_shown =
      solver.show_bounds([&](Index v) { return pseudoflow.live_excess(v); });
  try {
    return pseudoflow.run(budget);
  } catch (const sim::Stopped&) {
    pseudoflow.leave_flow();
    throw;
  }
}

}  // namespace pulsegraph::maxflow::cpu
