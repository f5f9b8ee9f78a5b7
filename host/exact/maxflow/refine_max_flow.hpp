// The maximum flow for exact capacities.
#pragma once

#include <vector>

#include "host/exact/rounds.hpp"

namespace pulsegraph::exact {

struct RefinedMaxFlow {
  Dyadic value{};
  Flow flow{};
  std::vector<Vertex> source_side{};
  /// Not empty if the flow is unbounded.
  std::vector<Vertex> unbounded_path{};
  /// The step of the first round, if rounding to it changed the answer's shape, and otherwise 0.
  Dyadic coarse_step{};
};

/// `reached` follows the solve, so that it holds if that is stopped.
RefinedMaxFlow refine_max_flow(const Network& network, Rounds& rounds, Reached& reached);

}  // namespace pulsegraph::exact
