// Decimal numbers, read exactly.
#pragma once

#include <optional>
#include <string_view>

#include "pulsegraph/network.hpp"

namespace pulsegraph::formats {

/// digits * 10^exponent. The digits end in no zero, and 0 has the exponent 0.
struct Decimal {
  Total digits = 0;
  int exponent = 0;
  bool negative = false;
  /// Whether digits beyond the 37th were dropped.
  bool shortened = false;
};

/// Exponents are kept within this, which is far beyond the range of a double.
inline constexpr int largest_exponent = 9999;

/// Takes forms such as 12, +12, -0.50, .5, 5. and 1.5e-3.
std::optional<Decimal> parse_decimal(std::string_view text);

/// Where a whole number is due, 4.000 could be four or four thousand.
inline bool may_be_thousands(std::string_view text) { return text.ends_with(".000"); }

/// A vertex's name: a whole number from -2^63 to 2^64 - 1.
std::optional<Total> parse_name(std::string_view text);

/// Takes inf and infinity, in any case.
bool is_infinity(std::string_view text);

struct Scaled {
  Total value = 0;
  bool exact = true;
  /// If so, the value is unset.
  bool too_large = false;
};

/// digits * 10^exponent, rounded down. It is too large if above `limit`.
Scaled scale(Total digits, int exponent, Total limit);

}  // namespace pulsegraph::formats
