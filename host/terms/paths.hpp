// A flow as its paths and cycles (Ford and Fulkerson, 1962).
#pragma once

#include <vector>

#include "host/numbers/exact_network.hpp"

namespace pulsegraph::terms {

struct Path {
  std::vector<Vertex> vertices;
  numbers::Dyadic amount;
};

/// As pulsegraph::paths_of(). If the flow is of floats, only the `ends` may begin or end a path,
/// and what rounding leaves over is dropped. Otherwise `ends` does not matter.
std::vector<Path> paths_of(Vertex vertices, const exact::Arcs& arcs, const numbers::Column& flow,
                           const std::vector<Vertex>& ends = {});

}  // namespace pulsegraph::terms
