// What the reductions leave behind: the core, and the trail that leads from there back to the
// whole.
#pragma once

#include <utility>
#include <vector>

#include "host/mincost/reduction/convex_arcs.hpp"
#include "host/mincost/reduction/elimination.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::mincost::reduction {

using kernels::mincost::capacity;
using kernels::mincost::Problem;

/// A bundle's flow is stored as from its lower end to its higher. This converts either way.
template <class Number>
Number directed(Number flow, Index tail, Index head) {
  return tail < head ? flow : -flow;
}

/// What undoes a step of the elimination.
template <class Number>
struct Undo {
  /// The ends of the joined bundle. A leaf is the tail of its bundle.
  Index tail;
  Index head;
  bool kept_was_larger = false;
  bool larger_came_first = false;
  /// What the vertex that was taken out had to send.
  Number excess = 0;
  /// For a leaf, its base is the tension.
  Share<Number> share{};
};

/// What is left of the network, and what its parts stand for.
template <class Number>
struct Core {
  /// A bundle that is in the core as a run of arcs, one for each of its segments.
  struct Bundle {
    Index number;
    Index arcs;
    /// Its flow while those arcs have none.
    Number first_flow;
  };

  /// The arcs that took no part come first, and then those of `bundles`.
  CostNetwork network;
  GrowingField<Bundle> bundles;
  /// Its vertices, as the whole network numbers them.
  GrowingField<Index> vertices;
};

template <class Number>
struct Trail {
  explicit Trail(Elimination planned)
      : plan(std::move(planned)),
        took_part(plan.first_arc.size()),
        arc_took_part(plan.next_arc.size()) {}

  Elimination plan;
  /// There is one for each step of the plan.
  GrowingField<Undo<Number>> undo;
  Shares<Number> shares;
  /// Whether a bundle was in any step, and the same for the bundle of each arc.
  std::vector<bool> took_part;
  std::vector<bool> arc_took_part;
};

}  // namespace pulsegraph::mincost::reduction
