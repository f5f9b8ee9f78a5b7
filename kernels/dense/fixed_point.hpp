// Costs as whole multiples of one power of two, in which sums are exact for floats too.
#pragma once

#include <cstdint>

#include "kernels/dense/matrix_view.hpp"

namespace pulsegraph::kernels::dense {

inline constexpr int fraction_bits = 52;
inline constexpr int exponent_bias = 1023;

/// For the exponents of normal doubles.
SIM_FN inline double two_to(int exponent) {
  return same_bits<double>(static_cast<std::uint64_t>(exponent + exponent_bias) << fraction_bits);
}

/// The position of the leading bit of a positive double, or -1023 if it is subnormal.
SIM_FN inline int exponent_of(double size) {
  return static_cast<int>(same_bits<std::uint64_t>(size) >> fraction_bits) - exponent_bias;
}

/// What one pass finds out about some costs. All members are the bits of doubles without a sign,
/// which order as integers do, so that a loop over add() can use vector instructions.
struct Survey {
  static constexpr std::uint64_t infinity = std::uint64_t{0x7FF} << fraction_bits;

  /// The largest size of a cost that is not forbidden. NaN and minus infinity are above all.
  std::uint64_t largest_bits = 0;
  /// One less than what the lowest bit of any cost is worth, so that a cost of 0 wraps to the top.
  std::uint64_t finest_bits = ~std::uint64_t{0};

  SIM_FN void add(double cost) {
    constexpr std::uint64_t fraction = (std::uint64_t{1} << fraction_bits) - 1;
    // The compiler would turn conditions into branches, and then use no vectors.
    const auto ones_if = [](bool condition) { return 0 - static_cast<std::uint64_t>(condition); };
    const auto bits = same_bits<std::uint64_t>(cost);
    const std::uint64_t size = bits << 1U >> 1U;
    const std::uint64_t rest = size & (size - 1) & ~ones_if((size & fraction) == 0);
    const double last_bit = same_bits<double>(size) - same_bits<double>(rest);
    largest_bits = sim::max(largest_bits, size & ~ones_if(bits == infinity));
    finest_bits = sim::min(finest_bits, same_bits<std::uint64_t>(last_bit) - 1);
  }

  SIM_FN void add(const Survey& other) {
    largest_bits = sim::max(largest_bits, other.largest_bits);
    finest_bits = sim::min(finest_bits, other.finest_bits);
  }

  /// Whether a cost is NaN or minus infinity. Nothing else means anything then.
  SIM_FN bool has_fault() const { return largest_bits >= infinity; }
  SIM_FN double largest() const { return same_bits<double>(largest_bits); }
};

struct JoinSurveys {
  SIM_FN Survey operator()(Survey one, const Survey& other) const {
    one.add(other);
    return one;
  }
};

/// The unit 2^lowest, of which every cost is a whole multiple.
struct FixedPoint {
  int lowest = 0;
  /// So many bits hold the size of any cost. They are too many for any integer if the unit is so
  /// extreme that scaling by it might leave the normal doubles.
  int bits = 0;

  /// Integers keep the unit 1, so that their prices are integers too.
  SIM_FN static FixedPoint of(const Survey& survey, bool holds_floats) {
    constexpr int most_extreme = 800;
    if (survey.largest_bits == 0) return {};
    const int lowest = holds_floats ? exponent_of(same_bits<double>(survey.finest_bits + 1)) : 0;
    if (lowest < -most_extreme || lowest > most_extreme) return {0, 2 * most_extreme};
    return {lowest, exponent_of(survey.largest()) + 1 - lowest};
  }

  /// Whether this integer holds `headroom` bits more than a cost has.
  template <class Integer>
  SIM_FN bool fits(int headroom) const {
    // Beside the sign, whole() needs two bits of the longer type.
    return bits + headroom <= (sizeof(Integer) == sizeof(Amount) ? 62 : 124);
  }

  /// A number that fits, in units. Any fraction of a unit is cut off.
  template <class Integer>
  SIM_FN Integer whole(double number) const {
    const double units = number * two_to(-lowest);
    if constexpr (sizeof(Integer) == sizeof(Amount)) {
      return static_cast<Integer>(units);
    } else {
      const auto high = static_cast<Amount>(units * 0x1p-62);
      const auto low = static_cast<Amount>(units - static_cast<double>(high) * 0x1p62);
      return Integer{high} * (Amount{1} << 62U) + low;
    }
  }

  SIM_FN double nearest(Amount units) const { return static_cast<double>(units) * two_to(lowest); }

  SIM_FN double nearest(sim::SignedWide units) const {
    if (units == static_cast<Amount>(units)) return nearest(static_cast<Amount>(units));
    const auto size = static_cast<sim::Wide>(units < 0 ? -units : units);
    // The leading 55 to 63 bits and a mark for any below them round as the whole number does.
    const int dropped = exponent_of(static_cast<double>(static_cast<Amount>(size >> 63U))) + 2;
    const auto leading = static_cast<Amount>(size >> dropped);
    const Amount mark = static_cast<sim::Wide>(leading) << dropped == size ? 0 : 1;
    const double rounded = static_cast<double>(leading | mark) * two_to(lowest + dropped);
    return units < 0 ? -rounded : rounded;
  }

  /// How far nearest(units) is from the truth, rounded up.
  template <class Integer>
  SIM_FN double rounding_error(Integer units) const {
    const Integer off = whole<Integer>(nearest(units)) - units;
    const Integer error = off < 0 ? -off : off;
    const double bound = nearest(error);
    return whole<Integer>(bound) < error ? same_bits<double>(same_bits<Amount>(bound) + 1) : bound;
  }
};

}  // namespace pulsegraph::kernels::dense
