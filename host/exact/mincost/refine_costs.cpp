// After a solve with rounded costs, no reduced cost is wrong by more than some ε. Optimal prices
// are then at most nε away, so an arc whose reduced cost is beyond that keeps its flow (Tardos,
// 1985; Goldberg and Tarjan, 1990). Usually the flow is optimal already, and only its prices need
// mending. Otherwise the arcs in doubt are solved again, on a finer step.
#include "host/exact/mincost/refine_costs.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

#include "host/exact/mincost/round_costs.hpp"
#include "host/exact/mincost/shortest_paths.hpp"
#include "host/exact/step.hpp"

namespace pulsegraph::exact {
namespace {

class CostRefinement {
 public:
  CostRefinement(CostNetwork& network, const Column& cost, std::vector<Dyadic>& price,
                 Rounds& rounds)
      : network_(network), cost_(cost), price_(price), rounds_(rounds) {}

  MinCostSolution solve(std::vector<Amount> warm_flow, const Column& warm_price) && {
    if (std::vector<std::size_t> cycle = price_infinite_arcs(); !cycle.empty())
      return {.status = Status::unbounded, .unbounded_arcs = std::move(cycle)};

    MinCostSolution warm{.flow = std::move(warm_flow)};
    const ReducedCosts reduced = reduced_costs();
    const CostStep first = first_cost_step(reduced, network_.vertices);
    for (Vertex v = 0; v < warm_price.size(); ++v)
      warm.price.push_back(
          steps_below(warm_price[v] - price_[v] + first.step.times_two_to(-1), first.step));
    const std::vector<std::uint32_t> lowered =
        round_costs(reduced, first, warm.price, network_.arcs);
    MinCostSolution solution = rounds_.min_cost_flow(network_, warm.flow.empty() ? nullptr : &warm);
    if (solution.status != Status::optimal) return solution;
    for (Vertex v = 0; v < network_.vertices; ++v)
      price_[v] += first.step * Dyadic::of_total(solution.price[v]);
    flow_ = std::move(solution.flow);
    for (Dyadic error = first_error(first, lowered); !error.is_zero();) {
      const std::vector<ResidualEdge> edges = edges_in_doubt(error);
      error = mend_prices(edges, price_, rounds_).empty() ? 0 : solve_again(edges);
    }
    return {.flow = std::move(flow_)};
  }

 private:
  ReducedCosts reduced_costs() const { return {network_, cost_, price_}; }

  /// Without a negative reduced cost on an infinite arc, no rounding can make a cycle negative.
  std::vector<std::size_t> price_infinite_arcs() {
    const ReducedCosts reduced = reduced_costs();
    const std::vector<CostArc>& arcs = network_.arcs;
    const auto gains = [&](std::size_t a) {
      if (arcs[a].upper != infinite) return false;
      const auto [value, error] = reduced.estimate(a);
      return !(value > error) && reduced[a] < 0;
    };
    if (std::ranges::none_of(std::views::iota(std::size_t{0}, arcs.size()), gains)) return {};
    std::vector<ResidualEdge> edges;
    for (std::uint32_t a = 0; a < arcs.size(); ++a) {
      if (arcs[a].upper == infinite) edges.push_back({arcs[a].tail, arcs[a].head, a, reduced[a]});
    }
    return mend_prices(edges, price_, rounds_);
  }

  /// A cost that was lowered does no harm if its arc is at the bound that the true cost calls for.
  Dyadic first_error(const CostStep& first, const std::vector<std::uint32_t>& lowered) const {
    const ReducedCosts reduced = reduced_costs();
    Dyadic error = first.error;
    for (const std::uint32_t a : lowered) {
      const CostArc& arc = network_.arcs[a];
      if (flow_[a] != (arc.cost > 0 ? arc.lower : arc.upper))
        error = std::max(error, abs(reduced[a]));
    }
    return error;
  }

  /// Beyond this, a reduced cost keeps its sign. The factor leaves room for the next rounding.
  Dyadic reach_of(const Dyadic& error) const {
    return error.times_two_to(bits_in(network_.vertices) + 2);
  }

  /// Appends the edges of an arc that can take more flow, or give some back.
  void add_edges(std::uint32_t a, const Dyadic& cost, std::vector<ResidualEdge>& edges) const {
    const CostArc& arc = network_.arcs[a];
    if (flow_[a] != arc.upper) edges.push_back({arc.tail, arc.head, a, cost});
    if (flow_[a] != arc.lower) edges.push_back({arc.head, arc.tail, a, -cost});
  }

  /// No reduced cost is wrong by more than `error`, and usually all are by far less.
  std::vector<ResidualEdge> edges_in_doubt(const Dyadic& error) const {
    const ReducedCosts reduced = reduced_costs();
    const double first_reach = reach_of(error).approximate();
    std::vector<ResidualEdge> edges;
    for (std::uint32_t a = 0; a < flow_.size(); ++a) {
      const ReducedCosts::Estimate cost = reduced.estimate(a);
      const bool keeps_its_flow = std::abs(cost.value) - cost.error > first_reach;
      if (!keeps_its_flow) add_edges(a, reduced[a], edges);
    }
    Dyadic lowest;
    for (const ResidualEdge& edge : edges) {
      if (edge.cost < lowest) lowest = edge.cost;
    }
    const Dyadic reach = reach_of(-lowest);
    std::erase_if(edges, [&](const ResidualEdge& edge) { return edge.cost > reach; });
    return edges;
  }

  /// Finds the cheapest change of the flow along the edges, and returns the error that is left.
  Dyadic solve_again(const std::vector<ResidualEdge>& edges) {
    const ReducedCosts reduced = reduced_costs();
    Dyadic largest;
    for (const ResidualEdge& edge : edges) largest = std::max(largest, abs(edge.cost));
    StepFinder finder(largest, cost_bits(network_.vertices));
    for (const ResidualEdge& edge : edges) finder.add(edge.cost);
    const Dyadic step = finder.step();

    // The edges of one arc follow one another.
    std::vector<std::uint32_t> arcs;
    CostNetwork changes{network_.vertices};
    for (const ResidualEdge& edge : edges) {
      if (!arcs.empty() && arcs.back() == edge.arc) continue;
      arcs.push_back(edge.arc);
      const CostArc& arc = network_.arcs[edge.arc];
      const Amount flow = flow_[edge.arc];
      changes.arcs.push_back({arc.tail, arc.head, arc.lower - flow,
                              arc.upper == infinite ? infinite : arc.upper - flow,
                              steps_above(reduced[edge.arc], step)});
    }
    const MinCostSolution found = rounds_.min_cost_flow(changes, nullptr);

    // The solver's own prices may have drifted far enough to upset the arcs that were left out.
    std::vector<ResidualEdge> rounded;
    for (std::size_t index = 0; index < arcs.size(); ++index) {
      flow_[arcs[index]] += found.flow[index];
      add_edges(arcs[index], step * changes.arcs[index].cost, rounded);
    }
    mend_prices(rounded, price_, rounds_);
    return finder.must_round() ? step : 0;
  }

  CostNetwork& network_;
  const Column& cost_;
  std::vector<Dyadic>& price_;
  Rounds& rounds_;
  std::vector<Amount> flow_;
};

}  // namespace

MinCostSolution refine_costs(CostNetwork& network, const Column& cost, std::vector<Dyadic>& price,
                             std::vector<Amount> warm_flow, const Column& warm_price,
                             Rounds& rounds) {
  return CostRefinement(network, cost, price, rounds).solve(std::move(warm_flow), warm_price);
}

}  // namespace pulsegraph::exact
