// Builds the segmented layout with an edge for each arc, since arcs of different costs cannot share
// one.
#pragma once

#include <cstddef>

#include "kernels/layout/layout.hpp"
#include "sim/machine.hpp"
#include "sim/sort.hpp"

namespace pulsegraph::kernels {

template <template <class> class Field>
struct ArcLayout {
  Field<Index> address;
  /// It has room for the arcs that were left out, too.
  Field<Link> links;
  /// The processors of each arc, P(tail, head) and P(head, tail), unless it was left out.
  Field<Index> forward;
  Field<Index> backward;

  Graph graph() const { return graph_of(address, links); }
};

/// `arcs` is in machine memory. Arcs that are not `wanted` are left out. No loop may be wanted.
template <sim::ConnectionMachine Machine, class Arc, class Wanted>
ArcLayout<Machine::template Field> build_by_arc(Machine& machine, Index vertices, const Arc* arcs,
                                                Index arc_count, Wanted wanted) {
  // End 2a is the tail of arc a, and end 2a + 1 its head.
  const Index ends = 2 * arc_count;
  const auto by_vertex = machine.group(ends, {vertices, ends}, [=] SIM_FN(Index end) {
    const Arc& arc = arcs[end / 2];
    return sim::SortKey{!wanted(arc) ? nowhere : end % 2 == 0 ? arc.tail : arc.head, end};
  });
  const Index* const end_at = by_vertex.members.data();
  const Index* const ends_below = by_vertex.start.data();

  ArcLayout<Machine::template Field> layout{FieldOf<Machine, Index>(std::size_t{vertices} + 1),
                                            FieldOf<Machine, Link>(std::size_t{vertices} + ends),
                                            FieldOf<Machine, Index>(arc_count),
                                            FieldOf<Machine, Index>(arc_count)};
  Index* const address = layout.address.data();
  Link* const link = layout.links.data();
  Index* const forward = layout.forward.data();
  Index* const backward = layout.backward.data();

  machine.for_each(vertices + 1, [=] SIM_FN(Index v) {
    address[v] = v + ends_below[v];
    if (v < vertices) link[address[v]] = {v, address[v]};
  });
  machine.for_each(ends, [=] SIM_FN(Index rank) {
    if (rank >= ends_below[vertices]) return;
    (end_at[rank] % 2 == 0 ? forward : backward)[end_at[rank] / 2] = rank;
  });
  machine.for_each(arc_count, [=] SIM_FN(Index index) {
    const Arc& arc = arcs[index];
    if (!wanted(arc)) return;
    const Index along = forward[index] += arc.tail + 1;
    const Index against = backward[index] += arc.head + 1;
    link[along] = {arc.head, against};
    link[against] = {arc.tail, along};
  });
  return layout;
}

}  // namespace pulsegraph::kernels
