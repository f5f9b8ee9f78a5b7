#include "host/exact/noise.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "host/exact/step.hpp"

namespace pulsegraph::exact {
namespace {

/// An error this many bits below the smallest amount cannot be that amount gone missing.
constexpr int negligible_bits = 8;

/// Below the least normal number of its type, a float has fewer significant bits.
int least_normal_bit(int precision) {
  constexpr int half_precision = 11;
  constexpr int least_half_bit = -14;
  if (precision <= half_precision) return least_half_bit;
  if (precision <= std::numeric_limits<float>::digits)
    return std::numeric_limits<float>::min_exponent - 1;
  return std::numeric_limits<double>::min_exponent - 1;
}

Dyadic rounding_of(const Dyadic& amount, int precision) {
  if (precision == 0 || amount.is_zero()) return 0;
  return std::max(abs(amount), Dyadic::power_of_two(least_normal_bit(precision)))
      .times_two_to(-precision);
}

/// A supply that is a difference of larger numbers has their noise, which may cost it a quarter of
/// its digits. A double has digits to spare.
Amount most_roundings(int precision) {
  constexpr int spare_bits = 3;
  return Amount{1} << (precision / 4 + (precision == Column::double_precision ? spare_bits : 0));
}

/// Leaves out the supplies that are as large as the last bits of the largest, since subtracting
/// flows leaves such a residue where 0 was meant.
Dyadic smallest_meant(const Column& supply) {
  constexpr int residue_bits = 4;
  Dyadic largest;
  for (std::size_t v = 0; v < supply.distinct_size(); ++v)
    largest = std::max(largest, abs(supply[v]));
  const Dyadic last_bit = rounding_of(largest, supply.precision());
  Dyadic smallest = Dyadic::infinity();
  for (std::size_t v = 0; v < supply.distinct_size(); ++v) {
    const Dyadic size = abs(supply[v]);
    const bool is_residue =
        size >= last_bit.times_two_to(-residue_bits) && size <= last_bit.times_two_to(residue_bits);
    if (!size.is_zero() && !is_residue) smallest = std::min(smallest, size);
  }
  return smallest;
}

Balance balance_of(const Column& supply) {
  Balance all;
  for (std::size_t v = 0; v < supply.size(); ++v) all.add(supply[v], supply.precision());
  return all;
}

Dyadic smallest_in(const Column& column, Dyadic smallest) {
  for (std::size_t index = 0; index < column.distinct_size(); ++index) {
    if (Dyadic size = abs(column[index]); !size.is_zero() && size < smallest)
      smallest = std::move(size);
  }
  return smallest;
}

}  // namespace

void Balance::add(const Dyadic& amount, int precision) {
  if (!amount.is_zero()) add({amount, rounding_of(amount, precision), abs(amount)});
}

void Balance::add(const Balance& other) {
  sum += other.sum;
  rounding += other.rounding;
  if (other.smallest < smallest) smallest = other.smallest;
}

Noise::Noise(const Network& network) {
  if (!has_floats(network)) return;
  int precision = Column::double_precision;
  for (const Column* const column : {&network.supply, &network.lower, &network.upper}) {
    if (column->precision() != 0) precision = std::min(precision, column->precision());
  }

  constexpr Amount own_roundings = 2;
  roundings_ = most_roundings(precision);
  const Balance supplies = balance_of(network.supply);
  roundings_in_dust_ = own_roundings;
  if (!supplies.rounding.is_zero())
    roundings_in_dust_ += std::min(steps_above(abs(supplies.sum), supplies.rounding), roundings_);
  largest_dust_ = supplies.rounding * roundings_in_dust_;

  // Totals that match exactly give no reason to let a small amount vanish beside a large one.
  totals_differ_ = !supplies.sum.is_zero();
  if (totals_differ_) return;
  roundings_ = std::min(roundings_, network.vertices + own_roundings);
  largest_slack_ =
      smallest_in(network.upper, smallest_in(network.lower, smallest_meant(network.supply)))
          .times_two_to(-negligible_bits);
}

Dyadic Noise::slack(const Balance& amounts) const {
  return std::min(amounts.rounding * roundings_, largest_slack_);
}

Dyadic Noise::slack(const Dyadic& amount, int precision) const {
  return slack({.rounding = rounding_of(amount, precision)});
}

bool Noise::is_dust(const Balance& amounts) const {
  const Dyadic size = abs(amounts.sum);
  return size <= amounts.rounding * roundings_in_dust_ &&
         size <= amounts.smallest.times_two_to(-negligible_bits);
}

std::optional<Column> Noise::balanced(const Column& supply) const {
  const Balance all = balance_of(supply);
  if (all.sum.is_zero()) return supply;
  if (abs(all.sum) > slack(all)) return std::nullopt;
  std::vector<Dyadic> moved = supply.to_vector();
  Dyadic left = all.sum;
  for (Dyadic& amount : moved) {
    const Dyadic share = share_of(all, rounding_of(amount, supply.precision()));
    amount -= share;
    left -= share;
  }
  *std::ranges::max_element(moved, {}, [](const Dyadic& amount) { return abs(amount); }) -= left;
  return Column(std::move(moved)).with_precision(supply.precision());
}

int precision_of_bound(const Dyadic& bound, int precision) {
  return !bound.is_zero() && bound.top_bit() <= precision && bound.to_total() ? 0 : precision;
}

Dyadic share_of(const Balance& whole, const Dyadic& rounding) {
  if (rounding.is_zero()) return 0;
  // Finer shares would change no float, and would only make the numbers long.
  constexpr int bits_below_rounding = 16;
  const Dyadic unit = Dyadic::power_of_two(rounding.top_bit() - bits_below_rounding);
  // Only leading bits matter here, and they need no long arithmetic.
  const auto leading = [](const Dyadic& number, Amount extra) {
    const Dyadic place = Dyadic::power_of_two(number.top_bit() - 3 * bits_below_rounding);
    return place * (steps_below(number, place) + extra);
  };
  const Dyadic size = floor_quotient(leading(abs(whole.sum), 0) * leading(rounding, 0),
                                     leading(whole.rounding, 1) * unit);
  return size * unit * whole.sum.sign();
}

}  // namespace pulsegraph::exact
