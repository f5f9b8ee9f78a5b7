#include "host/numbers/floating/short_decimals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

namespace pulsegraph::floating {
namespace {

/// A float that needs more places was probably computed, and not typed.
constexpr std::array powers_of_ten{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

/// Without newer instructions than every x86-64 has, std::rint() is a slow call.
double nearest_whole(double value) {
  constexpr double always_whole = 0x1p52;
  const double shift = std::copysign(always_whole, value);
  return std::abs(value) < always_whole ? value + shift - shift : value;
}

bool is_whole(double value) { return nearest_whole(value) == value; }

bool is_short(double value, std::size_t places) {
  const double steps = nearest_whole(value * powers_of_ten.at(places));
  return std::abs(steps) < short_decimal_limit && steps / powers_of_ten.at(places) == value;
}

/// The fewest places that serve a column, if they are at least `places`.
std::optional<std::size_t> places_for(const Column& column, std::size_t places) {
  if (column.precision() == 0) return places;
  if (column.kind() != Column::Kind::doubles) return std::nullopt;
  // A narrower float is too far from its decimal, so a flow could exceed the capacity as given.
  const std::size_t most =
      column.precision() == Column::double_precision ? powers_of_ten.size() : 0;
  for (std::size_t index = 0; index < column.distinct_size(); ++index) {
    const auto value = column.stored<double>(index);
    while (!is_whole(value) && (most == 0 || !is_short(value, places))) {
      if (++places >= most) return std::nullopt;
    }
  }
  return places;
}

/// Whether floats could add up all the numbers, in steps of this many places, without rounding.
bool has_exact_sums(const Column& column, std::size_t places) {
  if (column.precision() == 0) return true;
  double sum = 0;
  for (std::size_t index = 0; index < column.distinct_size(); ++index)
    sum += std::abs(column.stored<double>(index));
  return sum * powers_of_ten.at(places) < std::ldexp(1, column.precision());
}

/// A number that is too long for the places is taken as the very float that it is.
Column in_steps(const Column& column, std::size_t places, bool& is_changed) {
  const double factor = powers_of_ten.at(places);
  const Dyadic exact_factor = Dyadic::of_double(factor);
  return column.transformed([&](std::size_t index) {
    if (column.precision() == 0) return column[index] * exact_factor;
    const auto value = column.stored<double>(index);
    if (!is_short(value, places)) return column[index] * exact_factor;
    is_changed = is_changed || !is_whole(value * (1U << places));
    return Dyadic(static_cast<Amount>(nearest_whole(value * factor)));
  });
}

}  // namespace

void read_short_decimals(Problem& problem) {
  exact::Network& network = problem.network;
  if (places_for(network.supply, 0) == 0 && has_exact_sums(network.supply, 0) &&
      network.supply.precision() != 0) {
    network.supply = in_steps(network.supply, 0, problem.is_read_as_decimals);
  }
  if (!exact::has_floats(network)) return;

  const std::array columns{&network.supply, &network.lower, &network.upper};
  std::size_t places = 0;
  for (const Column* const column : columns) {
    const std::optional<std::size_t> needed = places_for(*column, places);
    if (!needed) return;
    places = *needed;
  }
  if (!has_exact_sums(network.supply, places) || !has_exact_sums(network.lower, places)) return;
  for (Column* const column : columns)
    *column = in_steps(*column, places, problem.is_read_as_decimals);
  problem.amount_unit = Dyadic::of_double(powers_of_ten.at(places));
}

}  // namespace pulsegraph::floating
