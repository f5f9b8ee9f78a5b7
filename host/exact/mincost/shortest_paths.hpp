// Exact shortest paths, which mend prices or show that they cannot be mended.
#pragma once

#include <cstdint>
#include <vector>

#include "host/exact/rounds.hpp"

namespace pulsegraph::exact {

/// A way to change the flow on an arc, and the reduced cost of that.
struct ResidualEdge {
  Vertex tail;
  Vertex head;
  std::uint32_t arc;
  Dyadic cost;
};

/// Raises the prices by the least that leaves no edge a negative reduced cost. If none do that, it
/// leaves them alone, and returns the arcs along a cycle of negative cost.
std::vector<std::size_t> mend_prices(const std::vector<ResidualEdge>& edges,
                                     std::vector<Dyadic>& price, const Rounds& rounds);

}  // namespace pulsegraph::exact
