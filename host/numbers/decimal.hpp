// Decimal numbers, read exactly.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "pulsegraph/network.hpp"

namespace pulsegraph::numbers {

/// Holds the size of any Total, the most negative one too.
using Magnitude = __uint128_t;

inline Magnitude magnitude_of(Total value) {
  return value < 0 ? -static_cast<Magnitude>(value) : static_cast<Magnitude>(value);
}

inline Total with_sign(Magnitude magnitude, bool negative) {
  return static_cast<Total>(negative ? -magnitude : magnitude);
}

/// digits * 10^exponent. The digits end in no zero, and 0 has the exponent 0.
struct Decimal {
  Magnitude digits = 0;
  int exponent = 0;
  bool negative = false;
  /// Whether digits were dropped, which never happens to those of a Total.
  bool shortened = false;
};

/// Exponents are kept within this, which is far beyond the range of a double.
inline constexpr int largest_exponent = 9999;

/// What follows the e of a number. A huge one is cut off.
std::optional<int> parse_exponent(std::string_view text);

/// Whether the text is a number without an exponent, of any length.
bool is_mantissa(std::string_view text);

/// Takes forms such as 12, +12, -0.50, .5, 5. and 1.5e-3.
std::optional<Decimal> parse_decimal(std::string_view text);

/// Where a whole number is due, 4.000 could be four or four thousand.
inline bool may_be_thousands(std::string_view text) { return text.ends_with(".000"); }

/// A vertex's name: a whole number from -2^63 to 2^64 - 1.
std::optional<Total> parse_name(std::string_view text);

/// Takes inf and infinity, in any case.
bool is_infinity(std::string_view text);

struct Scaled {
  Magnitude value = 0;
  bool exact = true;
  /// If so, the value is unset.
  bool too_large = false;
};

/// digits * 10^exponent, rounded down. It is too large if above `limit`.
Scaled scale(Magnitude digits, int exponent, Magnitude limit);

/// Digits with a point before their last `decimals`, and without zeros at the end of a fraction.
std::string with_point(std::string digits, int decimals, bool negative);

}  // namespace pulsegraph::numbers
