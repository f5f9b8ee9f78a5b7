// A limit on the counted work of a serial algorithm. It is checked at fixed steps of the algorithm,
// and not when that polls, so a solve gives up at the same point on every run.
#pragma once

#include <limits>

#include "kernels/mincost/problem.hpp"

namespace pulsegraph::mincost::cpu {

/// The work that the counters show, in units that take about equally long in every algorithm: a
/// nanosecond or two. Whatever begins at another vertex is dear, because it misses the cache.
inline sim::Count work_of(const kernels::mincost::Counters& counters) {
  constexpr sim::Count for_two_edge_scans = 3;
  constexpr sim::Count for_a_tree_step = 4;
  constexpr sim::Count for_a_push_or_update = 50;
  constexpr sim::Count for_a_pivot = 200;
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
