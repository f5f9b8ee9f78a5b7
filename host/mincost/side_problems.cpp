#include "host/mincost/side_problems.hpp"

#include <algorithm>
#include <utility>

#include "host/mincost/feasibility.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::mincost {
namespace {

/// What each arc could carry beyond `flow`, and what it could give back.
FlowNetwork residual_network(const CostNetwork& network, Terminals terminals,
                             const std::vector<Amount>& flow) {
  FlowNetwork residual{network.vertices, terminals.source, terminals.sink};
  residual.arcs.reserve(network.arcs.size());
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    const CostArc& arc = network.arcs[index];
    if (arc.upper == infinite) residual.arcs.push_back({arc.tail, arc.head, infinite});
    if (arc.upper != infinite)
      add_capacity(residual, arc.tail, arc.head, Total{arc.upper} - flow[index]);
    add_capacity(residual, arc.head, arc.tail, Total{flow[index]} - arc.lower);
  }
  return residual;
}

std::vector<std::size_t> infinite_arcs_along(const CostNetwork& network,
                                             const std::vector<Vertex>& path) {
  std::vector<std::size_t> place(network.vertices, path.size());
  for (std::size_t step = 0; step < path.size(); ++step) place[path[step]] = step;
  std::vector<std::size_t> arcs(path.size() - 1);
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    const CostArc& arc = network.arcs[index];
    const std::size_t step = place[arc.tail];
    if (arc.upper == infinite && step < arcs.size() && path[step + 1] == arc.head)
      arcs[step] = index;
  }
  return arcs;
}

/// The arcs in `leaving` form cycles, some of them negative. Takes off one after another.
std::vector<std::size_t> peel_negative_cycle(const CostNetwork& network,
                                             std::vector<std::vector<std::size_t>> leaving) {
  std::vector<std::size_t> walk;
  std::vector<bool> is_on_walk(network.vertices);
  for (Vertex start = 0; start < network.vertices; ++start) {
    for (Vertex v = start; !leaving[v].empty();) {
      is_on_walk[v] = true;
      walk.push_back(leaving[v].back());
      leaving[v].pop_back();
      v = network.arcs[walk.back()].head;
      if (!is_on_walk[v]) continue;

      Total cost = 0;
      auto first = walk.end();
      while (is_on_walk[v]) {
        cost += network.arcs[*--first].cost;
        is_on_walk[network.arcs[*first].tail] = false;
      }
      if (cost < 0) return {first, walk.end()};
      walk.erase(first, walk.end());
    }
  }
  throw VerificationError("the prices show a negative cycle of infinite arcs, but there is none");
}

}  // namespace

MinCostSolution find_feasible(CostEngine& engine, const CostNetwork& network) {
  // The terminals are merged into one vertex, so that they may send each other any amount.
  CostNetwork free{network.vertices, network.supply, network.arcs};
  const auto merged = [&](Vertex v) {
    return network.terminals && v == network.terminals->sink ? network.terminals->source : v;
  };
  for (CostArc& arc : free.arcs)
    arc = {merged(arc.tail), merged(arc.head), arc.lower, arc.upper, 0};

  MinCostSolution found = engine.solve(free);
  if (found.status == Status::optimal) {
    return {.flow = found.flow.size() == free.arcs.size()
                        ? std::move(found.flow)
                        : find_flow_within_amounts(engine, free, 0, found.price)};
  }
  std::vector<Vertex> cut;
  for (Vertex v = 0; v < network.vertices; ++v) {
    if (std::ranges::binary_search(found.cut, merged(v))) cut.push_back(v);
  }
  return {.status = Status::infeasible, .cut = std::move(cut)};
}

std::vector<Amount> find_flow_within_amounts(CostEngine& engine, const CostNetwork& network,
                                             Total flow_value, const std::vector<Total>& price) {
  CostNetwork optimal = network;
  for (CostArc& arc : optimal.arcs) {
    const Total reduced_cost = std::exchange(arc.cost, 0) - price[arc.tail] + price[arc.head];
    if (arc.upper == infinite) arc.upper = largest_amount;
    if (reduced_cost > 0) arc.upper = arc.lower;
    if (reduced_cost < 0) arc.lower = arc.upper;
  }
  MinCostSolution found = engine.solve(optimal, flow_value);
  if (found.status == Status::optimal) return std::move(found.flow);
  throw InputError("an infinite arc would carry more than " + to_string(largest_amount) +
                   " of the smallest units, the limit for the flow on one arc");
}

std::vector<std::size_t> find_negative_cycle(CostEngine& engine, const CostNetwork& network) {
  CostNetwork units{network.vertices, {}, network.arcs};
  for (CostArc& arc : units.arcs)
    arc = {arc.tail, arc.head, 0, arc.upper == infinite ? 1 : 0, arc.cost};
  const std::vector<Amount> flow = engine.solve(units).flow;
  std::vector<std::vector<std::size_t>> leaving(network.vertices);
  for (std::size_t index = 0; index < flow.size(); ++index) {
    if (flow[index] > 0) leaving[network.arcs[index].tail].push_back(index);
  }
  return peel_negative_cycle(network, std::move(leaving));
}

MinCostSolution find_flow_value(CostEngine& engine, const CostNetwork& network, Terminals terminals,
                                const MinCostOptions& options) {
  const bool needs_flow = std::ranges::any_of(network.arcs, [](const CostArc& arc) {
    return arc.lower > 0 || (arc.upper < 0 && arc.upper != infinite);
  });
  MinCostSolution start = needs_flow
                              ? find_feasible(engine, network)
                              : MinCostSolution{.flow = std::vector<Amount>(network.arcs.size())};
  if (start.status == Status::infeasible) return start;

  MaxFlowSolution more =
      max_flow(residual_network(network, terminals, start.flow), {.device = options.device,
                                                                  .threads = options.threads,
                                                                  .cut_only = true,
                                                                  .verify = false,
                                                                  .stop = options.stop,
                                                                  .gpu = options.gpu})
          .solution;
  if (more.status == Status::stopped) throw sim::Stopped();
  if (more.status == Status::unbounded) {
    return {.status = Status::unbounded,
            .flow = std::move(start.flow),
            .unbounded_arcs = infinite_arcs_along(network, more.unbounded_path)};
  }
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    if (network.arcs[index].tail == terminals.source) more.value += start.flow[index];
    if (network.arcs[index].head == terminals.source) more.value -= start.flow[index];
  }
  return {.flow_value = more.value, .cut = std::move(more.source_side)};
}

}  // namespace pulsegraph::mincost
