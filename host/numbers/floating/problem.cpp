#include "host/numbers/floating/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "host/numbers/floating/short_decimals.hpp"

namespace pulsegraph::floating {
namespace {

Dyadic common_multiple(const Dyadic& one, const Dyadic& other) {
  return floor_quotient(one, common_divisor(one, other)) * other;
}

/// A hint need not be exact.
Column hint_in(const Dyadic& unit, const Quotients& hint) {
  Column scaled = hint.numerators.times(unit);
  if (hint.denominator == 1) return scaled;
  return scaled.transformed(
      [&](std::size_t index) { return floor_quotient(scaled[index], hint.denominator); });
}

void require_room(const Problem& problem) {
  const exact::Network& network = problem.network;
  const std::size_t arcs = std::max(network.lower.distinct_size(), network.upper.distinct_size());
  for (std::size_t a = 0; a < arcs; ++a) {
    const double lower = network.lower.approximate(a);
    if (lower <= 0 && network.upper.approximate(a) >= 0) continue;
    if (network.upper[a] >= network.lower[a]) continue;
    throw InputError(fmt::format("capacity[{}] is {}, which is below the arc's lower bound", a,
                                 nearest_double(network.upper[a], problem.amount_unit)));
  }
}

/// An arc of infinite cost carries nothing, and then its cost does not matter.
void close_forbidden_arcs(exact::Network& network) {
  const std::vector<std::size_t> forbidden = network.cost.infinite_places();
  for (const std::size_t a : forbidden) {
    if (network.lower[a] > 0 || network.upper[a] < 0)
      throw InputError(
          fmt::format("cost[{}] is inf, which forbids an arc that must carry flow", a));
  }
  for (Column* const column : {&network.lower, &network.upper, &network.cost})
    *column = column->with_zeros_at(forbidden);
}

}  // namespace

Quotients on_common_denominator(std::vector<Dyadic> numerators,
                                std::span<const Dyadic> denominators) {
  constexpr std::size_t most_bits = std::size_t{1} << 32U;
  Dyadic common = 1;
  for (const Dyadic& denominator : denominators) {
    common = common_multiple(common, denominator);
    if (static_cast<std::size_t>(common.top_bit()) * numerators.size() > most_bits)
      throw InputError("the fractions have too many different denominators; give floats instead");
  }
  for (std::size_t index = 0; index < numerators.size(); ++index)
    numerators[index] = numerators[index] * floor_quotient(common, denominators[index]);
  return {Column(std::move(numerators)), std::move(common)};
}

Dyadic share_denominator(std::span<Quotients> columns) {
  Dyadic common = 1;
  for (const Quotients& column : columns) common = common_multiple(common, column.denominator);
  for (Quotients& column : columns)
    column = {column.numerators.times(floor_quotient(common, column.denominator)), common};
  return common;
}

void require_no_supplies(const Quotients& supply) {
  for (std::size_t v = 0; v < supply.numerators.distinct_size(); ++v) {
    if (supply.numerators.is_zero(v)) continue;
    throw InputError(fmt::format("supply[{}] is {}, but a network with terminals has no supplies",
                                 v, nearest_double(supply.numerators[v], supply.denominator)));
  }
}

Problem problem_of(const Given& given) {
  std::array amounts{given.upper, given.lower, given.supply};
  const Dyadic unit = share_denominator(amounts);
  const auto& [upper, lower, supply] = amounts;
  Problem problem{{given.vertices, given.arcs, upper.numerators, given.terminals, lower.numerators,
                   given.cost.numerators, supply.numerators},
                  unit,
                  given.cost.denominator};
  require_room(problem);
  if (given.terminals) require_no_supplies(supply);
  close_forbidden_arcs(problem.network);
  if (unit == 1) read_short_decimals(problem);
  return problem;
}

exact::WarmStart warm_start_of(const Problem& problem, const Quotients& flow,
                               const Quotients& price) {
  if (flow.numerators.size() != problem.network.arcs.size() ||
      price.numerators.size() != problem.network.vertices)
    throw InputError("the warm start is for a network with other arcs or vertices");
  return {hint_in(problem.amount_unit, flow), hint_in(problem.cost_unit, price)};
}

}  // namespace pulsegraph::floating
