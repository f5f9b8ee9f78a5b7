// The cheapest flow for exact amounts and exact costs.
#pragma once

#include <optional>
#include <vector>

#include "host/exact/rounds.hpp"
#include "host/exact/settle.hpp"
#include "host/exact/solve.hpp"

namespace pulsegraph::exact {

struct AmountTask {
  /// It has no terminals, and its supplies add up to 0.
  const Network& network;
  /// The same network as its user gave it, whose supplies may be met in their place.
  const Network& given;
  const Noise& noise;
  /// Prices at which no infinite arc has a negative reduced cost.
  std::vector<Dyadic> price;
  /// If `given` has terminals: the source side of a minimum cut.
  std::vector<bool> source_side{};
  std::optional<WarmStart> warm_start{};
};

struct RefinedFlow {
  /// Empty if the network is infeasible.
  std::optional<Settled> settled{};
  std::vector<Dyadic> price{};
  std::vector<Vertex> infeasible_cut{};
};

RefinedFlow refine_amounts(AmountTask task, Rounds& rounds);

/// The tails of a histogram may run down to 1e-300, with a round for every ten digits. They are
/// left unserved if those rounds are costly, and if they change neither the totals nor the cost
/// visibly.
bool are_tails_costly(std::size_t arc_rounds);
bool are_tails_invisible(const Noise& noise, const Dyadic& tails, const Dyadic& dearest_path,
                         const Dyadic& cost);

/// By how much the supplies of a set of vertices exceed what can leave it.
Dyadic shortage_of(const Network& network, const std::vector<bool>& inside);

/// The flow that is nearest to 0 within the bounds.
Flow least_flow(const Network& network);

}  // namespace pulsegraph::exact
