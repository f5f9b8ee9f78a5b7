// The two kinds of exact number that tolls and distances are kept in: 128 bits in fixed point where
// the costs allow that, and otherwise numbers of any size.
#pragma once

#include <cmath>

#include "host/problems/cost_matrix.hpp"

namespace pulsegraph::dense::cpu {

/// Rounding a few times to doubles changes a number by less than this share.
inline constexpr double rounding_share = 0x1p-50;

inline double a_little_below(double number) { return number - std::abs(number) * rounding_share; }

/// The sum of two doubles, which are so short that those of two numbers add exactly. A number that
/// cannot be split so counts as infinite.
struct SplitNumber {
  double high = forbidden;
  double low = 0;
};

class FixedArithmetic {
 public:
  using Number = Total;

  explicit FixedArithmetic(FixedPoint point) : point_(point) {}

  static Number infinity() { return Number{1} << 126U; }
  /// Doubles add multiples of the unit exactly while they stay below this.
  double exact_below() const { return kernels::dense::two_to(point_.lowest + 52); }

  /// Any fraction of the unit is cut off.
  Number of(double number) const { return point_.whole<Number>(number); }
  Number of(const Dyadic& number) const {
    return number.times_two_to(-point_.lowest).to_total().value_or(infinity());
  }
  double nearest(Number number) const { return point_.nearest(number); }
  Dyadic exact(Number number) const { return Dyadic::of_total(number).times_two_to(point_.lowest); }

  SplitNumber split(Number number) const {
    constexpr unsigned part_bits = 51;
    constexpr Amount part = Amount{1} << part_bits;
    const Number high = number >> part_bits;
    if (high >= part || high <= -part) return {};
    return {point_.nearest(static_cast<Amount>(high)) * part,
            point_.nearest(static_cast<Amount>(number) & (part - 1))};
  }

 private:
  FixedPoint point_;
};

class LongArithmetic {
 public:
  using Number = Dyadic;

  explicit LongArithmetic(bool holds_floats) : holds_floats_(holds_floats) {}

  static Number infinity() { return Dyadic::infinity(); }
  static double exact_below() { return 0; }

  Number of(double number) const {
    return Dyadic::of_double(holds_floats_ ? number : std::trunc(number));
  }
  static Number of(const Dyadic& number) { return number; }
  static double nearest(const Number& number) { return number.approximate(); }
  static Dyadic exact(const Number& number) { return number; }
  static SplitNumber split(const Number& /*number*/) { return {}; }

 private:
  bool holds_floats_;
};

/// The exact cost of an entry, whose double may have rounded it.
template <class Arithmetic>
class ExactCosts {
 public:
  ExactCosts(const Matrix& matrix, const Arithmetic& numbers)
      : matrix_(matrix), numbers_(numbers), has_long_costs_(matrix.has_long_costs()) {}

  Arithmetic::Number operator()(Index row, const Entry& entry) const {
    const bool is_long = has_long_costs_ && std::abs(entry.cost) >= kernels::dense::long_integer;
    return is_long ? numbers_.of(matrix_.exact(row, entry.column)) : numbers_.of(entry.cost);
  }

 private:
  const Matrix& matrix_;
  Arithmetic numbers_;
  bool has_long_costs_;
};

}  // namespace pulsegraph::dense::cpu
