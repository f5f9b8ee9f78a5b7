// How `auto` shares the work among the algorithms. None runs without a budget of counted work, and
// each goes on from the flow that the last one left.
//
// The shape of the network may suggest an algorithm to open with. After that, pseudoflow takes
// turns with the others, and all budgets double. It gets the most, since it is seldom far from the
// best.
#pragma once

#include "host/maxflow/cpu/algorithms/fifo.hpp"
#include "host/maxflow/cpu/algorithms/pseudoflow.hpp"
#include "host/maxflow/cpu/algorithms/two_trees.hpp"
#include "host/maxflow/cpu/shape.hpp"

namespace pulsegraph::maxflow::cpu {

/// Budgets are in steps for each edge. Every turn returns whether it has finished the solve.
template <GraphForTrees Graph>
class Turns {
  using Word = Graph::Word;

 public:
  // An opening may take about the time that pseudoflow usually needs for the whole solve.
  static constexpr Count opening_of_two_trees = Graph::has_edge_lists ? 16 : 40;
  static constexpr Count opening_of_fifo = 32;

  explicit Turns(SolverOn<Graph>& solver) : solver_(solver) {}

  /// With fewer terminals, all flow takes the same long way, which does not suit the search trees.
  static bool has_enough_seeds(const Graph& graph) {
    constexpr Index fewest_seeds = 16;
    return count_terminals(graph) >= fewest_seeds;
  }

  /// A turn that is long enough for the easiest networks only.
  bool glance() { return pseudoflow(glancing_budget); }

  void run(const Shape& shape) {
    if (!open(shape)) rotate();
  }

  /// Lets all algorithms take turns until one has finished. Pseudoflow starts with `budget`.
  void rotate(Count budget = first_budget) {
    for (;; budget *= 2) {
      const Count for_a_rival = budget / favourite_to_rival;
      if (pseudoflow(budget) || two_trees(for_a_rival)) return;
      if constexpr (Graph::has_edge_lists) {
        if (fifo(for_a_rival, any_depth)) return;
      }
    }
  }

 private:
  static constexpr Count glancing_budget = 3;
  /// Few networks take pseudoflow longer, and each change of algorithm costs some passes.
  static constexpr Count first_budget = 96;
  static constexpr Count favourite_to_rival = 12;
  static constexpr Label longest_short_path = 16;
  static constexpr Label any_depth = nowhere;

  bool open(const Shape& shape) {
    if (shape.is_like_a_grid)
      return has_enough_seeds(solver_.graph) && two_trees(opening_of_two_trees);
    // FIFO suits short paths that lie all over memory, because its long queue allows prefetching.
    return shape.is_like_a_tree && has_many_terminals(solver_.graph) &&
           fifo(opening_of_fifo, longest_short_path);
  }

  Count in_all(Count budget) const { return budget * (solver_.graph.edge_count() + Count{1}); }

  bool pseudoflow(Count budget) {
    solver_.announce(MaxFlowAlgorithm::pseudoflow);
    return solve_by_pseudoflow(solver_, in_all(budget));
  }

  bool two_trees(Count budget) {
    solver_.announce(MaxFlowAlgorithm::two_trees);
    return solve_by_two_trees(solver_, in_all(budget));
  }

  /// It gives up at once if the excess is further than `deepest` from the deficits, on average.
  bool fifo(Count budget, Label deepest) {
    // Wide levels are cheap to search.
    constexpr Count search_percent = 50;
    solver_.announce(MaxFlowAlgorithm::fifo);
    bool is_finished = false;
    run_push_relabel(solver_, [&](PushRelabel<Word>& preflow) {
      Fifo<Word> queue(preflow);
      is_finished = queue.depth() <= deepest && queue.run(in_all(budget), search_percent);
    });
    return is_finished;
  }

  SolverOn<Graph>& solver_;
};

}  // namespace pulsegraph::maxflow::cpu
