// Other people's greedy colorings. A timing's value is the number of colors, and its solve time
// includes ordering the vertices.
#pragma once

#include <vector>

#include "bench/peers/peer.hpp"
#include "pulsegraph/graph.hpp"

namespace pulsegraph::bench::coloring {

using peers::Timing;

/// The graph has no loop and no repeated edge, so unlike ours they need not look for any.
Timing boost_largest_first(const Graph& graph);
Timing colpack_largest_first(const Graph& graph);
Timing colpack_smallest_last(const Graph& graph);

/// A matrix's pattern in compressed rows, each in ascending order and without repeats.
struct MatrixRows {
  int columns = 0;
  std::vector<int> starts{0};
  std::vector<int> indices{};
};

/// `order` is one of ColPack's names, such as "NATURAL".
Timing colpack_columns(const MatrixRows& matrix, const char* order);

}  // namespace pulsegraph::bench::coloring
