// Other people's greedy colorings. A timing's value is the number of colors, and its solve time
// includes ordering the vertices.
#pragma once

#include "bench/peers/peer.hpp"
#include "pulsegraph/graph.hpp"

namespace pulsegraph::bench::coloring {

using peers::Timing;

/// The graph has no loop and no repeated edge, so unlike ours they need not look for any.
Timing boost_largest_first(const Graph& graph);
Timing colpack_largest_first(const Graph& graph);
Timing colpack_smallest_last(const Graph& graph);

}  // namespace pulsegraph::bench::coloring
