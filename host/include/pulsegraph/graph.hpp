// Undirected graphs.
#pragma once

#include <vector>

#include "pulsegraph/network.hpp"

namespace pulsegraph {

struct Edge {
  Vertex one = 0;
  Vertex other = 0;

  friend bool operator==(const Edge&, const Edge&) = default;
};

/// Direction, repeats and loops are allowed and ignored. The limits are those of a network.
struct Graph {
  Vertex vertices = 0;
  std::vector<Edge> edges{};

  friend bool operator==(const Graph&, const Graph&) = default;
};

}  // namespace pulsegraph
