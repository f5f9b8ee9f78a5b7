#include "host/exact/mincost/bounded_costs.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "host/exact/mincost/shortest_paths.hpp"

namespace pulsegraph::exact {
namespace {

/// A cycle may gain the last three bits of each of its costs, as 0.3 - 0.1 - 0.2 does.
constexpr int noisy_cost_bits = 3;
/// With more such cycles than this, all costs are raised and not just theirs.
constexpr int most_noisy_cycles = 16;

Dyadic noise_of(const Dyadic& cost, int precision) {
  return abs(cost).times_two_to(noisy_cost_bits - precision);
}

bool may_gain(const Network& network) {
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    if (network.cost.approximate(a) < 0 && network.upper[a].is_infinite()) return true;
  }
  return false;
}

std::vector<ResidualEdge> infinite_arcs(const Network& network, const Column& cost) {
  std::vector<ResidualEdge> edges;
  for (std::uint32_t a = 0; a < network.arcs.size(); ++a) {
    if (network.upper[a].is_infinite())
      edges.push_back({network.arcs[a].tail, network.arcs[a].head, a, cost[a]});
  }
  return edges;
}

/// Whether a negative cycle's costs show that rounding is not the cause. Whole floats of moderate
/// size were not rounded, and neither were large ones that cancel exactly.
bool gains_beyond_noise(const Column& cost, const std::vector<std::size_t>& cycle) {
  std::vector<Dyadic> terms;
  for (const std::size_t a : cycle) {
    if (!cost[a].is_zero()) terms.push_back(cost[a]);
  }
  std::ranges::sort(terms, std::ranges::greater(), [](const Dyadic& term) { return abs(term); });
  Dyadic sum;
  Dyadic noise;
  bool all_whole = true;
  for (const Dyadic& term : terms) {
    if (sum.is_zero()) {
      noise = 0;
      all_whole = true;
    }
    sum += term;
    noise += noise_of(term, cost.precision());
    all_whole = all_whole && term.top_bit() <= cost.precision() && term.to_total();
  }
  return all_whole || sum + noise < 0;
}

}  // namespace

BoundedCosts bound_costs(const Network& network, const Rounds& rounds) {
  BoundedCosts found{.price = std::vector<Dyadic>(network.vertices)};
  if (!may_gain(network)) return found;
  found.negative_cycle = mend_prices(infinite_arcs(network, network.cost), found.price, rounds);
  const int precision = network.cost.precision();
  if (found.negative_cycle.empty() || precision == 0) return found;

  std::vector<Dyadic> raised = network.cost.to_vector();
  for (std::size_t a = 0; a < raised.size(); ++a) {
    if (network.upper[a].is_infinite()) raised[a] += noise_of(raised[a], precision);
  }
  BoundedCosts all_raised{.price = found.price, .raised_cost = Column(raised)};
  all_raised.negative_cycle =
      mend_prices(infinite_arcs(network, *all_raised.raised_cost), all_raised.price, rounds);
  if (!all_raised.negative_cycle.empty()) return {std::move(all_raised.negative_cycle)};

  std::vector<Dyadic> cost = network.cost.to_vector();
  for (int cycles = 0; cycles < most_noisy_cycles; ++cycles) {
    if (gains_beyond_noise(network.cost, found.negative_cycle))
      return {std::move(found.negative_cycle)};
    for (const std::size_t a : found.negative_cycle) cost[a] = raised[a];
    found.raised_cost = Column(cost);
    found.negative_cycle =
        mend_prices(infinite_arcs(network, *found.raised_cost), found.price, rounds);
    if (found.negative_cycle.empty()) return found;
  }
  return all_raised;
}

}  // namespace pulsegraph::exact
