// The checker for minimum-cost flows. It works on the arc list, and uses none of the solvers'
// algorithms.
//
// A feasible flow is cheapest if, at some prices, every arc of positive reduced cost is at its
// lower bound and every arc of negative reduced cost at its upper bound.
#include "host/certificates/min_cost_flow.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "host/certificates/flow_checker.hpp"
#include "host/structures/well_formed.hpp"

namespace pulsegraph {
namespace certificates {
namespace {

/// What one pass over the arcs finds out about a flow.
struct Tally {
  /// What each vertex sends beyond what it receives.
  std::vector<Total> sent;
  WideSum cost{};
  /// This fault is held back, because an infeasible flow should be reported as infeasible.
  std::string slackness_fault{};
};

struct CostChecker : FlowChecker<CostNetwork> {
  const MinCostSolution& solution;

  Amount supply(Vertex v) const { return network.supply.empty() ? 0 : network.supply[v]; }

  bool is_terminal(Vertex v) const {
    return network.terminals && (v == network.terminals->source || v == network.terminals->sink);
  }

  std::string out_of_bounds(std::size_t index) const {
    const CostArc& arc = network.arcs[index];
    const bool is_low = solution.flow[index] < arc.lower;
    return fmt::format("{} carries {}, {} bound of {}", arc_name(index),
                       amount(solution.flow[index]),
                       is_low ? "less than its lower" : "more than its upper",
                       amount(is_low ? arc.lower : arc.upper));
  }

  std::string not_at_bound(std::size_t index, int sign) const {
    const CostArc& arc = network.arcs[index];
    if (sign < 0 && arc.upper == infinite) {
      return arc_name(index) + " has a negative reduced cost, but no upper bound";
    }
    return fmt::format("{} has a {} reduced cost, but carries {} and not its {} bound of {}",
                       arc_name(index), sign > 0 ? "positive" : "negative",
                       amount(solution.flow[index]), sign > 0 ? "lower" : "upper",
                       amount(sign > 0 ? arc.lower : arc.upper));
  }

  /// Checks bounds and supplies. An optimal solution's prices are looked at in the same pass.
  std::string check_feasible(Tally& tally) const {
    if (std::string fault = check_flow_count(solution.flow.size()); !fault.empty()) return fault;
    bool is_priced =
        solution.status == Status::optimal && solution.price.size() == network.vertices;
    for (std::size_t index = 0; index < network.arcs.size(); ++index) {
      const CostArc& arc = network.arcs[index];
      const Amount flow = solution.flow[index];
      if (flow < arc.lower || (flow > arc.upper && arc.upper != infinite))
        return out_of_bounds(index);
      if (flow != 0) {
        tally.sent[arc.tail] += flow;
        tally.sent[arc.head] -= flow;
        tally.cost.add(Total{arc.cost} * flow);
      }
      if (!is_priced) continue;
      const int sign = reduced_sign(arc.cost, solution.price[arc.tail], solution.price[arc.head]);
      if (sign == 0 || flow == (sign > 0 ? arc.lower : arc.upper)) continue;
      tally.slackness_fault = not_at_bound(index, sign);
      is_priced = false;
    }
    return check_supplies(tally.sent);
  }

  std::string check_supplies(const std::vector<Total>& sent) const {
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (sent[v] == supply(v) || is_terminal(v)) continue;
      return fmt::format("vertex {} has a net outflow of {}, but a supply of {}", notation.label(v),
                         amount(sent[v]), amount(supply(v)));
    }
    return {};
  }

  std::string check_cost(const WideSum& cost) const {
    if (cost.wraps == 0 && cost.low == solution.value) return {};
    const int places = notation.decimals + notation.cost_decimals;
    return fmt::format("the flow costs {}, not the stated {}",
                       cost.wraps == 0 ? to_string(cost.low, places) : "a sum beyond 128 bits",
                       to_string(solution.value, places));
  }

  /// Adds up the most that can leave the set: upper bounds outward less lower bounds inward.
  std::string measure_cut(const std::vector<bool>& inside, Total& capacity) const {
    for (std::size_t index = 0; index < network.arcs.size(); ++index) {
      const CostArc& arc = network.arcs[index];
      if (inside[arc.tail] == inside[arc.head]) continue;
      if (inside[arc.tail] && arc.upper == infinite)
        return arc_name(index) + " is infinite and crosses the cut";
      capacity += inside[arc.tail] ? arc.upper : -arc.lower;
    }
    return {};
  }

  std::string check_maximum(Terminals terminals, const std::vector<Total>& sent) const {
    std::string fault = check_arrival(-sent[terminals.sink], solution.flow_value);
    if (fault.empty()) fault = check_vertices(solution.cut);
    if (!fault.empty()) return fault;
    const std::vector<bool> inside = members(solution.cut);
    Total capacity = 0;
    fault = check_sides(inside, terminals.source, terminals.sink);
    if (fault.empty()) fault = measure_cut(inside, capacity);
    return fault.empty() ? check_capacity(capacity, solution.flow_value) : fault;
  }

  std::string check_optimal() const {
    Tally tally{std::vector<Total>(network.vertices)};
    std::string fault = check_feasible(tally);
    if (fault.empty()) fault = check_cost(tally.cost);
    if (fault.empty() && network.terminals) fault = check_maximum(*network.terminals, tally.sent);
    if (!fault.empty()) return fault;
    if (solution.price.size() == network.vertices) return tally.slackness_fault;
    return fmt::format("there are prices for {} vertices, but the network has {}",
                       solution.price.size(), network.vertices);
  }

  std::string check_totals() const {
    if (solution.total_supply == 0 && solution.total_demand == 0)
      return "the solution holds neither a cut nor totals to show that there is no flow";
    Total supplied = 0;
    Total demanded = 0;
    for (const Amount supply : network.supply)
      (supply > 0 ? supplied : demanded) += supply > 0 ? supply : -supply;
    return check_unequal(supplied, demanded, solution);
  }

  std::string check_infeasible() const {
    if (solution.cut.empty()) return check_totals();
    std::vector<bool> inside;
    if (std::string fault = check_infeasible_set(solution.cut, inside); !fault.empty())
      return fault;
    Total capacity = 0;
    if (std::string fault = measure_cut(inside, capacity); !fault.empty()) return fault;
    Total supplied = 0;
    for (Vertex v = 0; v < network.vertices; ++v) supplied += inside[v] ? supply(v) : 0;
    return check_shortage(supplied, capacity);
  }

  std::string check_unbounded_arcs() const {
    const std::vector<std::size_t>& walk = solution.unbounded_arcs;
    const auto is_infinite = [&](std::size_t a) { return network.arcs[a].upper == infinite; };
    bool is_cycle = false;
    if (std::string fault = check_walk(walk, is_infinite, is_cycle); !fault.empty() || !is_cycle)
      return fault;
    Total cost = 0;
    for (const std::size_t index : walk) cost += network.arcs[index].cost;
    if (cost < 0) return {};
    return fmt::format("the cycle costs {}, which is not negative",
                       to_string(cost, notation.cost_decimals));
  }

  std::string check_unbounded() const {
    Tally tally{std::vector<Total>(network.vertices)};
    const std::string fault = check_feasible(tally);
    return fault.empty() ? check_unbounded_arcs() : fault;
  }
};

}  // namespace

Verdict check_feasible_flow(const CostNetwork& network, const MinCostSolution& solution,
                            const Notation& notation) {
  Tally tally{std::vector<Total>(network.vertices)};
  return {CostChecker{{network, notation}, solution}.check_feasible(tally)};
}

}  // namespace certificates

Verdict verify(const CostNetwork& network, const MinCostSolution& solution,
               const Notation& notation) {
  structures::require_well_formed(network);
  const certificates::CostChecker checker{{network, notation}, solution};
  switch (solution.status) {
    case Status::optimal: return {checker.check_optimal()};
    case Status::infeasible: return {checker.check_infeasible()};
    case Status::unbounded: return {checker.check_unbounded()};
    case Status::stopped: return {certificates::stopped_fault};
    default: return {"the status is none of optimal, infeasible and unbounded"};
  }
}

}  // namespace pulsegraph
