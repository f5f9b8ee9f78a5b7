// The exact driver: balance the supplies or find the amount to send, rule out a negative cycle, and
// refine the flow.
#include <algorithm>
#include <utility>

#include "host/certificates/exact_flows.hpp"
#include "host/exact/maxflow/refine_max_flow.hpp"
#include "host/exact/mincost/bounded_costs.hpp"
#include "host/exact/mincost/near_supplies.hpp"
#include "host/exact/mincost/refine_amounts.hpp"
#include "host/exact/solve.hpp"
#include "host/exact/whole.hpp"

namespace pulsegraph::exact {
namespace {

Solution unequal_totals(const Column& supply) {
  Solution totals{.status = Status::infeasible};
  for (std::size_t v = 0; v < supply.size(); ++v)
    (supply[v] > 0 ? totals.total_supply : totals.total_demand) += abs(supply[v]);
  return totals;
}

/// What each vertex sends beyond what it receives.
std::vector<Dyadic> sent_by(Network network, const Flow& flow) {
  network.supply = Column::zeros(network.vertices);
  std::vector<Dyadic> sent = excesses(network, flow);
  for (Dyadic& amount : sent) amount = -amount;
  return sent;
}

/// The network's own arcs, and then one backward for each that can give flow back.
Network residual_network(const Network& network, const Flow& flow) {
  if (flow.listed().empty())
    return {network.vertices, network.arcs, network.upper, network.terminals};
  std::vector<Ends> arcs(network.arcs.begin(), network.arcs.end());
  std::vector<Dyadic> room = network.upper.to_vector();
  for (const std::size_t a : flow.listed()) {
    room[a] -= flow[a];
    arcs.push_back({network.arcs[a].head, network.arcs[a].tail});
    room.push_back(flow[a] - network.lower[a]);
  }
  return {network.vertices, Arcs(std::move(arcs)), Column(std::move(room)), network.terminals};
}

std::vector<std::size_t> infinite_arcs_along(const Network& network,
                                             const std::vector<Vertex>& path) {
  std::vector<Vertex> next(network.vertices, network.vertices);
  for (std::size_t step = 1; step < path.size(); ++step) next[path[step - 1]] = path[step];
  std::vector<std::size_t> leaving(network.vertices);
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    const auto [tail, head] = network.arcs[a];
    if (next[tail] == head && network.upper[a].is_infinite()) leaving[tail] = a;
  }
  std::vector<std::size_t> arcs;
  for (std::size_t step = 1; step < path.size(); ++step) arcs.push_back(leaving[path[step - 1]]);
  return arcs;
}

class ExactMinCost {
 public:
  ExactMinCost(const Network& given, const std::optional<WarmStart>& warm_start, Rounds& rounds)
      : given_(given), warm_start_(warm_start), rounds_(rounds), noise_(given) {}

  Solution solve() && {
    return given_.terminals ? solve_between(*given_.terminals) : solve_for_supplies();
  }

 private:
  Solution solve_for_supplies() {
    std::optional<Column> supply = noise_.balanced(given_.supply);
    if (!supply) return unequal_totals(given_.supply);
    Network network = given_;
    network.supply = std::move(*supply);
    return solve_balanced(std::move(network), {});
  }

  Solution solve_between(Terminals terminals) {
    RefinedFlow start = any_flow_between(terminals);
    if (!start.settled)
      return {.status = Status::infeasible, .cut = std::move(start.infeasible_cut)};
    std::vector<Dyadic> supply = sent_by(given_, start.settled->flow);

    Reached ignored;
    RefinedMaxFlow more =
        refine_max_flow(residual_network(given_, start.settled->flow), rounds_, ignored);
    if (!more.unbounded_path.empty()) {
      return {.status = Status::unbounded,
              .flow = Column(std::move(start.settled->flow)),
              .unbounded_arcs = infinite_arcs_along(given_, more.unbounded_path),
              .moved_supply = Column(std::move(supply))};
    }
    supply[terminals.source] += more.value;
    supply[terminals.sink] -= more.value;
    Network network = given_;
    network.terminals.reset();
    network.supply = Column(std::move(supply));
    const std::vector<bool> source_side = members(more.source_side, network.vertices);
    Solution solution = solve_balanced(std::move(network), source_side);
    if (solution.status != Status::optimal) return solution;
    solution.flow_value = capacity_of(given_, source_side);
    solution.cut = std::move(more.source_side);
    return solution;
  }

  /// The terminals are merged into one vertex, so that they may send each other any amount.
  RefinedFlow any_flow_between(Terminals terminals) {
    Flow least = least_flow(given_);
    if (std::ranges::all_of(least.listed(), [&](std::size_t a) { return least[a].is_zero(); }))
      return {Settled{std::move(least)}};
    std::vector<Ends> arcs(given_.arcs.begin(), given_.arcs.end());
    const auto merged = [=](Vertex v) { return v == terminals.sink ? terminals.source : v; };
    for (Ends& ends : arcs) ends = {merged(ends.tail), merged(ends.head)};
    Network network{given_.vertices, Arcs(std::move(arcs)), given_.upper, {}, given_.lower};
    const Network unmoved = network;
    RefinedFlow found = refine_within_noise(
        network, {network, unmoved, noise_, std::vector<Dyadic>(network.vertices)});

    std::vector<Vertex>& cut = found.infeasible_cut;
    std::erase(cut, terminals.sink);
    if (std::ranges::binary_search(cut, terminals.source))
      cut.insert(std::ranges::lower_bound(cut, terminals.sink), terminals.sink);
    return found;
  }

  /// `network` is that of the task. Its supplies are moved if only their noise is in the way.
  RefinedFlow refine_within_noise(Network& network, AmountTask task) {
    RefinedFlow found = refine_amounts(task, rounds_);
    if (found.settled) return found;
    std::optional<Column> supply = near_supplies(network, noise_, found.infeasible_cut, rounds_);
    if (!supply) return found;
    network.supply = std::move(*supply);
    return refine_amounts(std::move(task), rounds_);
  }

  Solution solve_balanced(Network network, const std::vector<bool>& source_side) {
    BoundedCosts bounded = bound_costs(network, rounds_);
    const bool is_bounded = bounded.negative_cycle.empty();
    // An unbounded problem needs only some feasible flow.
    network.cost = is_bounded ? bounded.raised_cost.value_or(network.cost)
                              : Column::zeros(network.arcs.size());
    bounded.price.resize(network.vertices);
    RefinedFlow found = refine_within_noise(
        network, {network, given_, noise_, std::move(bounded.price), source_side, warm_start_});
    if (!found.settled) {
      return {.status = Status::infeasible,
              .cut = std::move(found.infeasible_cut),
              .moved_supply = network.supply};
    }

    Solution solution{.status = is_bounded ? Status::optimal : Status::unbounded,
                      .unbounded_arcs = std::move(bounded.negative_cycle),
                      .moved_supply = std::move(found.settled->moved_supply),
                      .raised_cost = std::move(bounded.raised_cost)};
    const Flow& flow = found.settled->flow;
    if (is_bounded) {
      for (const std::size_t a : flow.listed()) solution.value += given_.cost[a] * flow[a];
      solution.price = std::move(found.price);
      if (given_.terminals) raise_source_side(network, source_side, solution.price);
      lower_to_zero(solution.price);
    }
    solution.flow = Column(std::move(found.settled->flow));
    return solution;
  }

  /// The arcs across a minimum cut are full whatever they cost, and the prices must say so.
  static void raise_source_side(const Network& network, const std::vector<bool>& source_side,
                                std::vector<Dyadic>& price) {
    Dyadic rise;
    for (std::size_t a = 0; a < network.arcs.size(); ++a) {
      const auto [tail, head] = network.arcs[a];
      if (source_side[tail] == source_side[head] || network.lower[a] == network.upper[a]) continue;
      const Dyadic reduced_cost = network.cost[a] - price[tail] + price[head];
      rise = std::max(rise, source_side[tail] ? reduced_cost : -reduced_cost);
    }
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (source_side[v]) price[v] += rise;
    }
  }

  static void lower_to_zero(std::vector<Dyadic>& prices) {
    if (prices.empty()) return;
    const Dyadic lowest = *std::ranges::min_element(prices);
    for (Dyadic& price : prices) price -= lowest;
  }

  const Network& given_;
  const std::optional<WarmStart>& warm_start_;
  Rounds& rounds_;
  Noise noise_;
};

Result refined_min_cost_flow(const Network& network, const MinCostOptions& options,
                             const std::optional<WarmStart>& warm_start) {
  Rounds rounds(options);
  return rounds.run(
      [&] {
        Solution solution = ExactMinCost(network, warm_start, rounds).solve();
        // Exact supplies never move, so the checker must hold the flow to the network's own.
        if (!has_floats(network)) solution.moved_supply.reset();
        return solution;
      },
      [&](const Solution& solution) { return certificates::verify_min_cost(network, solution); });
}

Dyadic peak_of(const Column& flow) {
  Dyadic peak;
  for (std::size_t a = 0; a < flow.size(); ++a) peak = std::max(peak, abs(flow[a]));
  return peak;
}

}  // namespace

Result min_cost_flow(const Network& network, const MinCostOptions& options,
                     const std::optional<WarmStart>& warm_start) {
  if (!is_whole(network)) return refined_min_cost_flow(network, options, warm_start);
  Result result = whole_min_cost_flow(network, options, warm_start);
  if (!may_be_drowned(network, result.solution)) return result;
  // The refinement tries huge capacities as no limit first. Its flow is kept if it is smaller.
  Result thinner = refined_min_cost_flow(network, options, warm_start);
  const bool is_thinner = thinner.solution.status == Status::optimal &&
                          peak_of(thinner.solution.flow) < peak_of(result.solution.flow);
  return std::move(is_thinner ? thinner : result);
}

}  // namespace pulsegraph::exact
