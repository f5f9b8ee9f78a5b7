// Whether arcs without a limit form a cycle of negative cost.
#pragma once

#include <optional>
#include <vector>

#include "host/exact/rounds.hpp"

namespace pulsegraph::exact {

struct BoundedCosts {
  /// If it is not empty, the cycle gains more than the noise of its own costs.
  std::vector<std::size_t> negative_cycle{};
  /// Otherwise no infinite arc has a negative reduced cost at these prices.
  std::vector<Dyadic> price{};
  /// Set if that holds only for these costs, in which some floats are raised by their noise.
  std::optional<Column> raised_cost{};
};

BoundedCosts bound_costs(const Network& network, const Rounds& rounds);

}  // namespace pulsegraph::exact
