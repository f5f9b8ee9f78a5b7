// Connected components by concurrent union-find, after Jayanti and Tarjan. All edges may unite
// their ends in one instruction.
//
// A parent is always smaller than its child, so there is no cycle, and a component's root is its
// smallest vertex in whatever order the edges came.
#pragma once

#include "kernels/layout/layout.hpp"
#include "sim/atomics.hpp"

namespace pulsegraph::kernels::coloring {

struct Components {
  Index* parent;

  SIM_FN void isolate(Index v) const { parent[v] = v; }

  /// Halves the path as it goes. A late store may undo another's shortcut, but never a union.
  SIM_FN Index root(Index v) const {
    for (;;) {
      const Index above = sim::atomic_load(parent[v]);
      const Index two_above = sim::atomic_load(parent[above]);
      if (two_above == above) return above;
      sim::atomic_store(parent[v], two_above);
      v = two_above;
    }
  }

  SIM_FN void unite(Index v, Index w) const {
    for (v = root(v), w = root(w); v != w; v = root(v), w = root(w)) {
      const Index larger = sim::max(v, w);
      if (sim::atomic_replace(parent[larger], larger, sim::min(v, w))) return;
    }
  }
};

}  // namespace pulsegraph::kernels::coloring
