#include "host/formats/number_column.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pulsegraph::formats {
namespace {

bool is_below(const Fraction& one, const Fraction& other) {
  if (one.places == other.places) return one.digits < other.digits;
  // Only the coarser of the two is scaled, so if it outgrows 64 bits it is the larger in size.
  const auto aligned = [places = std::max(one.places, other.places)](const Fraction& number) {
    const Scaled scaled = number.on_grid(places);
    return with_sign(scaled.too_large ? Magnitude{largest_amount} + 1 : scaled.value,
                     number.digits < 0);
  };
  return aligned(one) < aligned(other);
}

}  // namespace

Fraction to_fraction(std::string_view word, const NumberColumn& column, const LineReader& lines) {
  if (column.may_be_infinite && is_infinity(word)) return {infinite};
  const std::optional<Decimal> number = parse_decimal(word);
  if (!number) lines.fail_expecting(column.expected, word);
  if (number->negative && !column.may_be_negative) {
    lines.fail(fmt::format("the {} {} is negative", column.name, quote(word)));
  }

  const Scaled whole = scale(number->digits, number->exponent, largest_amount);
  if (whole.too_large) {
    lines.fail(fmt::format(
        "the {} {} is {}{}{}", column.name, quote(word),
        number->negative ? "below the limit of -" : "above the limit of ", largest_amount,
        column.may_be_infinite && !number->negative ? "; write inf for no limit" : ""));
  }
  Magnitude digits = whole.exact ? whole.value : number->digits;
  Fraction fraction{.places = whole.exact ? 0 : -number->exponent, .shortened = number->shortened};
  for (; digits > largest_amount; digits /= 10) {
    --fraction.places;
    fraction.shortened = true;
  }
  fraction.digits = static_cast<Amount>(with_sign(digits, number->negative));
  return fraction;
}

Fraction checked_upper(const Fraction& lower, const Fraction& upper, const LineReader& lines) {
  if (upper.digits == infinite || !is_below(upper, lower)) return upper;
  if (upper.digits == -1 && upper.places == 0 && lower.digits >= 0) return {infinite};
  lines.fail(fmt::format("the upper bound {} is below the lower bound {}",
                         to_string(upper.digits, upper.places),
                         to_string(lower.digits, lower.places)));
}

}  // namespace pulsegraph::formats
