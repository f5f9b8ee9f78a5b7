// A limit on the counted work of a serial algorithm. It is checked at fixed steps of the algorithm,
// and not when that polls, so a solve gives up at the same point on every run.
#pragma once

#include <array>
#include <limits>
#include <utility>

#include "kernels/mincost/problem.hpp"

namespace pulsegraph::mincost::cpu {

/// About so many vertices fit in a core's own cache, with their edges.
inline constexpr sim::Index vertices_in_cache = 8192;
inline constexpr sim::Count work_for_a_cache_miss = 70;

/// A model of that cache. A visit to a vertex can cost ten times more if it is not there, so work
/// that ignored this would say little about time.
class CacheModel {
 public:
  sim::Count work_to_visit(sim::Index v) {
    const sim::Index line = v / vertices_in_a_line;
    return std::exchange(held_[line % held_.size()], line) == line ? 0 : work_for_a_cache_miss;
  }

 private:
  static constexpr sim::Index vertices_in_a_line = 4;
  std::array<sim::Index, vertices_in_cache / vertices_in_a_line> held_{};
};

/// The work that the counters show, in units that take about equally long in every algorithm,
/// mostly about a nanosecond.
inline sim::Count work_of(const kernels::mincost::Counters& counters) {
  constexpr sim::Count for_two_edge_scans = 3;
  constexpr sim::Count for_a_tree_step = 4;
  constexpr sim::Count for_a_push_or_update = 12;
  constexpr sim::Count for_a_pivot = 60;
  return for_two_edge_scans * counters.edge_scans / 2 + for_a_tree_step * counters.tree_steps +
         for_a_push_or_update * (counters.pushes + counters.price_updates) +
         for_a_pivot * counters.pivots + counters.other_work;
}

struct WorkBudget {
  struct Spent {};

  sim::Count limit = std::numeric_limits<sim::Count>::max();

  /// Throws Spent.
  void check(const kernels::mincost::Counters& counters) const {
    if (work_of(counters) >= limit) throw Spent();
  }
};

}  // namespace pulsegraph::mincost::cpu
