// Search trees on threads, after Liu and Sun (2010): regions of consecutive vertices are solved on
// their own, and joined in pairs until one is left. The regions depend on the graph alone.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "host/maxflow/cpu/algorithms/search_trees.hpp"
#include "host/run/poll.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::maxflow::cpu {

template <class Word>
class TwoTrees {
 public:
  TwoTrees(const Folded<Word>& graph, int threads, const kernels::Hooks& hooks)
      : forest_(graph.vertices), threads_(threads), poll_(hooks) {
    Index regions =
        std::clamp(std::bit_floor(graph.edge_count() / edges_in_a_region), 1U, most_regions);
    while (regions > 1 && !keep_their_edges(graph, regions)) regions /= 2;
    for (Index rank = 0; rank < regions; ++rank) {
      regions_.emplace_back(graph, forest_,
                            sim::cpu::Thread{rank, regions}.share_of(graph.vertices));
    }
    sim::cpu::for_each_task(threads_, regions, [&](Index rank) { regions_[rank].plant(); });
  }

  /// Leaves a maximum flow in the graph, or returns false. With a budget, it gives up after about
  /// that much work, or once its paths turn out long.
  bool run(Count budget) {
    const bool has_budget = budget != unlimited;
    for (;;) {
      while (!std::ranges::all_of(regions_, &SearchTrees<Word>::is_finished)) {
        const Counters spent = counters();
        poll_(spent.work());
        if (spent.work() >= budget || (has_budget && paths_are_long(spent, budget))) return false;
        const Count allowance =
            std::clamp(budget / turns_in_a_budget / count(), shortest_turn, longest_turn);
        sim::cpu::for_each_task(threads_, count(),
                                [&](Index rank) { regions_[rank].run(allowance); });
      }
      if (count() == 1) return true;
      join_pairs();
    }
  }

  /// Once it has a maximum flow, the two trees are the sides that the terminals reach.
  Field<Tree> trees() && { return std::move(forest_.tree); }

  Counters counters() const {
    Counters total = of_joined_;
    for (const SearchTrees<Word>& region : regions_) total += region.counters();
    return total;
  }

 private:
  static constexpr Index edges_in_a_region = 1U << 18U;
  static constexpr Index most_regions = 64;
  /// The regions take turns, so that their total work can be held to the budget.
  static constexpr Count turns_in_a_budget = 16;
  static constexpr Count shortest_turn = Count{1} << 14U;
  static constexpr Count longest_turn = Count{1} << 22U;

  /// Whether few edges join two regions. If many do, regions find few paths and only repeat scans.
  static bool keep_their_edges(const Folded<Word>& graph, Index regions) {
    constexpr Index samples = 64;
    const auto region_of_head = [&](Index edge) {
      return Count{graph.head(edge)} * regions / graph.vertices;
    };
    Index crossing = 0;
    for (Index nth = 1; nth <= samples; ++nth) {
      const Index edge = graph.sampled_edge(nth);
      crossing += region_of_head(edge) != region_of_head(graph.pair(edge)) ? 1U : 0U;
    }
    return crossing < samples / 3;
  }

  Index count() const { return static_cast<Index>(regions_.size()); }

  /// Each path is walked on its own, while the other algorithms carry many units along together.
  /// So they are better once the walks cost clearly more than growing and mending the trees.
  static bool paths_are_long(const Counters& spent, Count budget) {
    return spent.tree_steps > spent.edge_scans * 4 / 3 + budget / turns_in_a_budget;
  }

  void join_pairs() {
    sim::cpu::for_each_task(threads_, count() / 2,
                            [&](Index pair) { regions_[2 * pair].annex(regions_[2 * pair + 1]); });
    std::vector<SearchTrees<Word>> joined;
    for (Index rank = 0; rank < count(); ++rank) {
      if (rank % 2 == 0) joined.push_back(std::move(regions_[rank]));
      if (rank % 2 == 1) of_joined_ += regions_[rank].counters();
    }
    regions_ = std::move(joined);
  }

  Forest forest_;
  std::vector<SearchTrees<Word>> regions_;
  int threads_;
  run::Poll poll_;
  Counters of_joined_;
};

/// Returns false if it gave up, after about `budget` of work at most.
template <class Word>
bool solve_by_two_trees(Solver<Word>& solver, Count budget = unlimited) {
  TwoTrees<Word> trees(solver.graph, solver.threads, solver.hooks);
  const kernels::ScopedBounds bounds_shown =
      solver.show_bounds([&](Index v) { return solver.graph.excess[v]; });
  const bool is_finished = trees.run(budget);
  solver.counters += trees.counters();
  if (is_finished) solver.tree = std::move(trees).trees();
  return is_finished;
}

}  // namespace pulsegraph::maxflow::cpu
