#include "host/numbers/floating/answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "host/numbers/floating/short_decimals.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::floating {
namespace {

/// What rounding has added, in the units of the network. A short decimal is taken as written.
Dyadic rounding_error(const Problem& problem, const Dyadic& number, const Dyadic& unit,
                      double nearest) {
  static const Dyadic limit = Dyadic::of_double(short_decimal_limit);
  if (problem.is_read_as_decimals && abs(number) < limit && number.to_total()) return 0;
  return Dyadic::of_double(nearest) * unit - number;
}

/// By the prices, no flow for the given supplies can be cheaper by more than this.
Dyadic worth_of_moves(const Problem& problem, const exact::Solution& solution) {
  Dyadic worth;
  if (!solution.moved_supply) return worth;
  const std::optional<Terminals>& terminals = problem.network.terminals;
  for (Vertex v = 0; v < solution.price.size(); ++v) {
    if (terminals && (v == terminals->source || v == terminals->sink)) continue;
    worth += abs(solution.price[v] * ((*solution.moved_supply)[v] - problem.network.supply[v]));
  }
  return worth;
}

}  // namespace

double rounded(const Dyadic& number, const Dyadic& unit, std::string_view what) {
  const double nearest = nearest_double(number, unit);
  if (std::isfinite(nearest)) return nearest;
  throw InputError(fmt::format("{} is more than a float holds", what));
}

std::vector<double> rounded(const Column& numbers, const Dyadic& unit, std::string_view what) {
  std::vector<double> nearest = sim::cpu::zeros<double>(numbers.size(), 1);
  const bool is_one_division =
      numbers.kind() == Column::Kind::doubles || numbers.kind() == Column::Kind::integers;
  const double divisor = unit.approximate();
  if (is_one_division && Dyadic::of_double(divisor) == unit) {
    // An integer that is no double would be rounded twice.
    const double longest = numbers.kind() == Column::Kind::doubles
                               ? std::numeric_limits<double>::max()
                               : std::ldexp(1, Column::double_precision);
    for (std::size_t index = 0; index < nearest.size(); ++index) {
      const double number = numbers.approximate(index);
      nearest[index] =
          std::abs(number) < longest ? number / divisor : rounded(numbers[index], unit, what);
    }
    return nearest;
  }
  numbers.for_each_nonzero([&](std::size_t index, const Dyadic& number) {
    nearest[index] = rounded(number, unit, what);
  });
  return nearest;
}

BoundedValue nearest_value(const Dyadic& value, const Dyadic& unit, std::string_view what) {
  const double nearest = rounded(value, unit, what);
  return {nearest, double_above(abs(Dyadic::of_double(nearest) * unit - value), unit)};
}

BoundedValue max_flow_value(const Problem& problem, const exact::Solution& solution) {
  const Dyadic& unit = problem.amount_unit;
  const double nearest = rounded(solution.value, unit, "the maximum flow");
  // Each float is within one rounding of its decimal, and so is the capacity of every cut.
  if (problem.is_read_as_decimals)
    return {nearest, std::ldexp(nearest, 2 - Column::double_precision)};
  // So much can really flow.
  const double below = 0 - double_above(-solution.value, unit);
  return {below, double_above(solution.value - Dyadic::of_double(below) * unit, unit)};
}

BoundedValue min_cost_value(const Problem& problem, const exact::Solution& solution) {
  const Dyadic unit = problem.amount_unit * problem.cost_unit;
  const double nearest = rounded(solution.value, unit, "the total cost");
  const Dyadic error = abs(rounding_error(problem, solution.value, unit, nearest));
  return {nearest,
          double_above(error + cost_noise(problem, solution) + worth_of_moves(problem, solution),
                       unit)};
}

// A flow without needless cycles carries no more on any arc than all supplies and bounds force.
Dyadic cost_noise(const Problem& problem, const exact::Solution& solution) {
  if (!solution.raised_cost) return 0;
  const exact::Network& network = problem.network;
  Dyadic most_flow = abs(solution.flow_value);
  for (Vertex v = 0; v < network.vertices; ++v) most_flow += abs(network.supply[v]);
  Dyadic raised_by;
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    raised_by += (*solution.raised_cost)[a] - network.cost[a];
    most_flow += abs(network.lower[a]) + abs(solution.flow[a]);
  }
  return raised_by * most_flow;
}

double amount_error(const Problem& problem, const exact::Solution& solution,
                    const std::vector<double>& rounded_flow) {
  const exact::Network& network = problem.network;
  if (!solution.moved_supply && rounded_flow.empty()) return 0;
  std::vector<Dyadic> miss(network.vertices);
  for (Vertex v = 0; solution.moved_supply && v < network.vertices; ++v)
    miss[v] = (*solution.moved_supply)[v] - network.supply[v];
  if (!rounded_flow.empty()) {
    solution.flow.for_each_nonzero([&](std::size_t a, const Dyadic& flow) {
      const Dyadic error = rounding_error(problem, flow, problem.amount_unit, rounded_flow[a]);
      miss[network.arcs[a].tail] += error;
      miss[network.arcs[a].head] -= error;
    });
  }
  if (network.terminals) miss[network.terminals->source] = miss[network.terminals->sink] = 0;
  Dyadic largest;
  for (const Dyadic& amount : miss) largest = std::max(largest, abs(amount));
  return double_above(largest, problem.amount_unit);
}

}  // namespace pulsegraph::floating
