// From arcs to edge processors and back: parallel arcs are merged, and their flow is split again.
#pragma once

#include "kernels/layout/layout.hpp"
#include "kernels/maxflow/problem.hpp"

namespace pulsegraph::kernels::maxflow {

/// The input arcs and their places, in machine memory.
template <class Flow>
struct PlacedArcs {
  const Arc* arcs;
  const ArcPlace* places;
  Index count;
  Terminals terminals;
  Flow ceiling;

  /// Arcs into the source and out of the sink are of no use, and get no capacity.
  SIM_FN Flow capacity(Index arc) const {
    const Arc& own = arcs[arc];
    if (own.head == terminals.source || own.tail == terminals.sink) return 0;
    if (own.capacity < 0 || static_cast<std::uint64_t>(own.capacity) > ceiling) return ceiling;
    return static_cast<Flow>(own.capacity);
  }

  SIM_FN Flow chain_capacity(Index first) const {
    Flow sum = 0;
    for (Index arc = first; arc != nowhere; arc = places[arc].next_parallel) {
      sum = sim::min(sum + capacity(arc), ceiling);
    }
    return sum;
  }

  /// Hands `flow` to the arcs of a chain, filling each in turn: give(arc, its share).
  template <class Give>
  SIM_FN void split(Index first, Flow flow, Give give) const {
    for (Index arc = first; arc != nowhere && flow > 0; arc = places[arc].next_parallel) {
      const Flow share = sim::min(flow, capacity(arc));
      give(arc, share);
      flow -= share;
    }
  }
};

/// Gives each edge processor P(v,w) its capacity u(v,w).
template <class Machine, class Flow>
void merge_capacities(Machine& machine, PlacedArcs<Flow> arcs, Index processors, Flow* capacity) {
  machine.for_each(processors, [=] SIM_FN(Index p) { capacity[p] = 0; });
  machine.for_each(arcs.count, [=] SIM_FN(Index arc) {
    const Index p = arcs.places[arc].processor;
    if (p != nowhere) capacity[p] = arcs.chain_capacity(arc);
  });
}

}  // namespace pulsegraph::kernels::maxflow
