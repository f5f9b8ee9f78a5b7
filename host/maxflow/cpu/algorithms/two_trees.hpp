// Search trees on threads, after Liu and Sun (2010): regions of consecutive vertices are solved on
// their own, and joined in pairs until one is left. The regions depend on the graph alone.
#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <utility>
#include <vector>

#include "host/maxflow/cpu/algorithms/search_trees.hpp"
#include "host/run/poll.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::maxflow::cpu {

template <GraphForTrees Graph>
class TwoTrees {
 public:
  TwoTrees(const Graph& graph, int threads)
      : graph_(graph), forest_(graph.vertices), threads_(threads) {
    plant();
  }

  /// Starts again from the flow that the graph has now.
  void plant() {
    Index regions =
        std::clamp(std::bit_floor(graph_.edge_count() / edges_in_a_region), 1U, most_regions);
    while (regions > 1 && !keep_their_edges(graph_, regions)) regions /= 2;
    regions_.clear();
    of_joined_ = {};
    for (Index rank = 0; rank < regions; ++rank) {
      constexpr Index tile = Graph::tile_size;
      const Range tiles = sim::cpu::Thread{rank, regions}.share_of(graph_.vertices / tile);
      regions_.emplace_back(graph_, forest_, Range{tiles.begin * tile, tiles.end * tile});
    }
    sim::cpu::for_each_task(threads_, regions, [&](Index rank) { regions_[rank].plant(); });
    sim::cpu::for_each_task(threads_, regions,
                            [&](Index rank) { regions_[rank].activate_roots(); });
  }

  /// Leaves a maximum flow in the graph, or returns false. With a budget, it gives up after about
  /// that much work, or once its paths turn out long.
  bool run(Count budget, const kernels::Hooks& hooks) {
    run::Poll poll(hooks);
    const bool has_budget = budget != unlimited;
    for (;;) {
      while (!std::ranges::all_of(regions_, &SearchTrees<Graph>::is_finished)) {
        const Counters spent = counters();
        poll(spent.work());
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

  const Forest& forest() const { return forest_; }

  /// As SearchTrees::revise(), after a run that has finished. The next run goes on from there.
  void revise(std::span<const Index> changed) { regions_.front().revise(changed); }

  /// The work since the last call, which is also what a budget is held against.
  Counters take_counters() {
    Counters total = std::exchange(of_joined_, {});
    for (SearchTrees<Graph>& region : regions_) total += region.take_counters();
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
  static bool keep_their_edges(const Graph& graph, Index regions) {
    constexpr Index samples = 1024;
    // On a lattice, most short paths are gone before the trees are planted.
    constexpr Index fewest_edges_for_a_crossing = Graph::has_edge_lists ? 3 : 40;
    const auto region_of = [&](Index v) { return Count{v} * regions / graph.vertices; };
    Index crossing = 0;
    for (Index nth = 1; nth <= samples; ++nth) {
      const Ends edge = graph.sampled_edge(nth);
      crossing += region_of(edge.tail) != region_of(edge.head) ? 1U : 0U;
    }
    return crossing < samples / fewest_edges_for_a_crossing;
  }

  Counters counters() const {
    Counters total = of_joined_;
    for (const SearchTrees<Graph>& region : regions_) total += region.counters();
    return total;
  }

  Index count() const { return static_cast<Index>(regions_.size()); }

  /// Each path is walked on its own, while the other algorithms carry many units along together.
  /// So they are better once the walks cost clearly more than growing and mending the trees.
  static bool paths_are_long(const Counters& spent, Count budget) {
    const Count even = Graph::has_edge_lists ? spent.edge_scans * 4 / 3 : spent.edge_scans * 2;
    return spent.tree_steps > even + budget / turns_in_a_budget;
  }

  void join_pairs() {
    sim::cpu::for_each_task(threads_, count() / 2,
                            [&](Index pair) { regions_[2 * pair].annex(regions_[2 * pair + 1]); });
    std::vector<SearchTrees<Graph>> joined;
    for (Index rank = 0; rank < count(); ++rank) {
      if (rank % 2 == 0) joined.push_back(std::move(regions_[rank]));
      if (rank % 2 == 1) of_joined_ += regions_[rank].counters();
    }
    regions_ = std::move(joined);
  }

  Graph graph_;
  Forest forest_;
  std::vector<SearchTrees<Graph>> regions_;
  int threads_;
  Counters of_joined_;
};

/// Returns false if it gave up, after about `budget` of work at most.
template <GraphForTrees Graph>
bool solve_by_two_trees(SolverOn<Graph>& solver, Count budget = unlimited) {
  TwoTrees<Graph> trees(solver.graph, solver.threads);
  const kernels::ScopedBounds bounds_shown =
      solver.show_bounds([&](Index v) { return solver.graph.excess[v]; });
  const bool is_finished = trees.run(budget, solver.hooks);
  solver.counters += trees.take_counters();
  if (is_finished) solver.tree = std::move(trees).trees();
  return is_finished;
}

}  // namespace pulsegraph::maxflow::cpu
