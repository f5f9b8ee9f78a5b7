// The same proofs as for integers, in arithmetic that cannot overflow. The checker shares that
// arithmetic with the solvers, and none of their algorithms.
#include "host/certificates/exact_flows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "host/certificates/flow_checker.hpp"

namespace pulsegraph::certificates {
namespace {

using numbers::Column;
using numbers::Dyadic;

struct ExactChecker : FlowChecker<exact::Network> {
  const exact::Solution& solution;
  const Column& supply = solution.moved_supply ? *solution.moved_supply : network.supply;
  const Column& priced_cost = solution.raised_cost ? *solution.raised_cost : network.cost;
  /// These two are found by check_feasible().
  std::vector<Dyadic> sent = std::vector<Dyadic>(network.vertices);
  Dyadic cost{};

  bool is_terminal(Vertex v) const {
    return network.terminals && (v == network.terminals->source || v == network.terminals->sink);
  }

  std::string check_feasible() {
    if (std::string fault = check_flow_count(solution.flow.size()); !fault.empty()) return fault;
    for (std::size_t a = 0; a < network.arcs.size(); ++a) {
      if (solution.flow.is_zero(a) && network.lower.approximate(a) <= 0 &&
          network.upper.approximate(a) >= 0)
        continue;
      const Dyadic flow = solution.flow[a];
      if (flow < network.lower[a] || flow > network.upper[a]) {
        return fmt::format("{} carries {}, which is not between its bounds of {} and {}",
                           arc_name(a), amount(flow), amount(network.lower[a]),
                           amount(network.upper[a]));
      }
      sent[network.arcs[a].tail] += flow;
      sent[network.arcs[a].head] -= flow;
      cost += network.cost[a] * flow;
    }
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (is_terminal(v) || sent[v] == supply[v]) continue;
      return fmt::format("vertex {} has a net outflow of {}, but a supply of {}", notation.label(v),
                         amount(sent[v]), amount(supply[v]));
    }
    return {};
  }

  /// Upper bounds outward less lower bounds inward.
  Dyadic capacity_of_cut(const std::vector<bool>& inside) const {
    Dyadic capacity;
    for (std::size_t a = 0; a < network.arcs.size(); ++a) {
      const auto [tail, head] = network.arcs[a];
      if (inside[tail] && !inside[head]) capacity += network.upper[a];
      if (!inside[tail] && inside[head]) capacity -= network.lower[a];
    }
    return capacity;
  }

  std::string check_maximum(Terminals terminals, const Dyadic& stated) const {
    if (std::string fault = check_vertices(solution.cut); !fault.empty()) return fault;
    const std::vector<bool> inside = members(solution.cut);
    if (std::string fault = check_sides(inside, terminals.source, terminals.sink); !fault.empty())
      return fault;
    Dyadic crossing;
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (inside[v]) crossing += sent[v];
    }
    if (crossing != stated)
      return fmt::format("the flow takes {} across the cut, not the stated {}", amount(crossing),
                         amount(stated));
    return check_capacity(capacity_of_cut(inside), stated);
  }

  /// Doubles can show that an arc is empty and far too dear, as most are. An overflow shows
  /// nothing.
  bool is_plainly_idle(std::size_t a, const std::vector<double>& price) const {
    const double arc_cost = priced_cost.approximate(a);
    const double tail = price[network.arcs[a].tail];
    const double head = price[network.arcs[a].head];
    const double most_error = (std::abs(arc_cost) + std::abs(tail) + std::abs(head)) * 0x1p-48 +
                              std::numeric_limits<double>::min();
    return arc_cost - tail + head > most_error && solution.flow.is_zero(a) &&
           network.lower.is_zero(a);
  }

  std::string check_prices() const {
    const std::vector<Dyadic>& price = solution.price;
    if (price.size() != network.vertices) {
      return fmt::format("there are prices for {} vertices, but the network has {}", price.size(),
                         network.vertices);
    }
    std::vector<double> rough(price.size());
    std::ranges::transform(price, rough.begin(), &Dyadic::approximate);
    for (std::size_t a = 0; a < network.arcs.size(); ++a) {
      if (is_plainly_idle(a, rough)) continue;
      const auto order =
          priced_cost[a] <=> price[network.arcs[a].tail] - price[network.arcs[a].head];
      const Column& bound = order > 0 ? network.lower : network.upper;
      if (order == 0 || solution.flow[a] == bound[a]) continue;
      return fmt::format("{} has a {} reduced cost, but carries {} and not its {} bound of {}",
                         arc_name(a), order > 0 ? "positive" : "negative", amount(solution.flow[a]),
                         order > 0 ? "lower" : "upper", amount(bound[a]));
    }
    return {};
  }

  std::string check_cheapest() {
    std::string fault = check_feasible();
    if (fault.empty() && cost != solution.value) {
      const int places = notation.decimals + notation.cost_decimals;
      return fmt::format("the flow costs {}, not the stated {}", to_string(cost, places),
                         to_string(solution.value, places));
    }
    if (fault.empty() && network.terminals)
      fault = check_maximum(*network.terminals, solution.flow_value);
    return fault.empty() ? check_prices() : fault;
  }

  std::string check_totals() const {
    Dyadic supplied;
    Dyadic demanded;
    for (Vertex v = 0; v < network.vertices; ++v)
      (supply[v] > 0 ? supplied : demanded) += abs(supply[v]);
    return check_unequal(supplied, demanded, solution);
  }

  std::string check_infeasible() const {
    if (solution.cut.empty()) return check_totals();
    std::vector<bool> inside;
    if (std::string fault = check_infeasible_set(solution.cut, inside); !fault.empty())
      return fault;
    Dyadic supplied;
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (inside[v]) supplied += supply[v];
    }
    const Dyadic capacity = capacity_of_cut(inside);
    return check_shortage(supplied, capacity);
  }

  std::string check_unbounded_arcs() const {
    const std::vector<std::size_t>& walk = solution.unbounded_arcs;
    const auto is_infinite = [&](std::size_t a) { return network.upper[a].is_infinite(); };
    bool is_cycle = false;
    if (std::string fault = check_walk(walk, is_infinite, is_cycle); !fault.empty() || !is_cycle)
      return fault;
    Dyadic cycle_cost;
    for (const std::size_t a : walk) cycle_cost += network.cost[a];
    if (cycle_cost < 0) return {};
    return fmt::format("the cycle costs {}, which is not negative",
                       to_string(cycle_cost, notation.cost_decimals));
  }

  std::string check_unbounded_path(Terminals terminals) const {
    const std::vector<Vertex>& path = solution.unbounded_path;
    if (path.empty() || path.front() != terminals.source || path.back() != terminals.sink)
      return "the path does not lead from the source to the sink";
    if (std::string fault = check_vertices(path); !fault.empty()) return fault;
    std::set<std::pair<Vertex, Vertex>> missing;
    for (std::size_t step = 1; step < path.size(); ++step)
      missing.emplace(path[step - 1], path[step]);
    for (std::size_t a = 0; a < network.arcs.size(); ++a) {
      if (network.upper[a].is_infinite())
        missing.erase({network.arcs[a].tail, network.arcs[a].head});
    }
    if (missing.empty()) return {};
    return fmt::format("no infinite arc leads from {} to {}",
                       notation.label(missing.begin()->first),
                       notation.label(missing.begin()->second));
  }
};

}  // namespace

Verdict check_feasible_flow(const exact::Network& network, const exact::Solution& solution,
                            const Notation& notation) {
  return {ExactChecker{{network, notation}, solution}.check_feasible()};
}

Verdict verify_max_flow(const exact::Network& network, const exact::Solution& solution,
                        const Notation& notation) {
  ExactChecker checker{{network, notation}, solution};
  const Terminals terminals = network.terminals.value_or(Terminals{});
  if (solution.status == Status::unbounded) return {checker.check_unbounded_path(terminals)};
  const std::string fault = checker.check_feasible();
  return {fault.empty() ? checker.check_maximum(terminals, solution.value) : fault};
}

Verdict verify_min_cost(const exact::Network& network, const exact::Solution& solution,
                        const Notation& notation) {
  ExactChecker checker{{network, notation}, solution};
  if (solution.status == Status::infeasible) return {checker.check_infeasible()};
  if (solution.status != Status::unbounded) return {checker.check_cheapest()};
  const std::string fault = checker.check_feasible();
  return {fault.empty() ? checker.check_unbounded_arcs() : fault};
}

}  // namespace pulsegraph::certificates
