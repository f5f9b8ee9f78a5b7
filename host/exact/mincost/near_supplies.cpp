// Every supply and every bound gets an arc that can carry its slack. Only those arcs cost anything.
// A supply's arcs join it to a hub, and a bound's arc runs beside the arc that it widens.
#include "host/exact/mincost/near_supplies.hpp"

#include <algorithm>
#include <utility>

#include "host/exact/mincost/refine_amounts.hpp"

namespace pulsegraph::exact {
namespace {

/// Calls visit(ends, slack) for each of those arcs.
template <class Visit>
void for_each_slack(const Network& network, const Noise& noise, Visit visit) {
  const auto offer = [&](Ends ends, const Column& column, std::size_t index) {
    const Dyadic amount = column[index];
    const int precision = &column == &network.supply
                              ? column.precision()
                              : precision_of_bound(amount, column.precision());
    if (precision != 0 && !amount.is_zero() && !amount.is_infinite())
      visit(ends, noise.slack(amount, precision));
  };
  const Vertex hub = network.vertices;
  for (Vertex v = 0; v < network.vertices; ++v) {
    offer({v, hub}, network.supply, v);
    offer({hub, v}, network.supply, v);
  }
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    const auto [tail, head] = network.arcs[a];
    offer({tail, head}, network.upper, a);
    offer({head, tail}, network.lower, a);
  }
}

bool is_beyond_noise(const Network& network, const Noise& noise, const std::vector<Vertex>& cut) {
  const std::vector<bool> inside = members(cut, network.vertices + 1);
  Dyadic shortage = shortage_of(network, inside);
  for_each_slack(network, noise, [&](Ends ends, const Dyadic& slack) {
    if (inside[ends.tail] && !inside[ends.head]) shortage -= slack;
  });
  return shortage > 0;
}

Network with_slack(const Network& network, const Noise& noise) {
  std::vector<Ends> arcs(network.arcs.begin(), network.arcs.end());
  std::vector<Dyadic> upper = network.upper.to_vector();
  for_each_slack(network, noise, [&](Ends ends, const Dyadic& slack) {
    arcs.push_back(ends);
    upper.push_back(slack);
  });
  std::vector<Dyadic> lower = network.lower.to_vector();
  lower.resize(arcs.size());
  std::vector<Amount> cost(network.arcs.size());
  cost.resize(arcs.size(), 1);
  std::vector<Dyadic> supply = network.supply.to_vector();
  supply.emplace_back();
  return {network.vertices + 1,     Arcs(std::move(arcs)),   Column(std::move(upper)), std::nullopt,
          Column(std::move(lower)), Column(std::move(cost)), Column(std::move(supply))};
}

}  // namespace

std::optional<Column> near_supplies(const Network& network, const Noise& noise,
                                    std::vector<Vertex>& cut, Rounds& rounds) {
  if (!noise.is_present() || is_beyond_noise(network, noise, cut)) return std::nullopt;
  const Network widened = with_slack(network, noise);
  RefinedFlow found =
      refine_amounts({widened, widened, {}, std::vector<Dyadic>(widened.vertices)}, rounds);
  if (!found.settled) {
    cut = std::move(found.infeasible_cut);
    std::erase(cut, network.vertices);
    return std::nullopt;
  }
  std::vector<Dyadic> sent(network.vertices);
  for (const std::size_t a : found.settled->flow.listed()) {
    if (a >= network.arcs.size()) continue;
    sent[network.arcs[a].tail] += found.settled->flow[a];
    sent[network.arcs[a].head] -= found.settled->flow[a];
  }
  return Column(std::move(sent));
}

}  // namespace pulsegraph::exact
