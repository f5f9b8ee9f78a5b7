#include "host/numbers/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>

#include "host/structures/ascii.hpp"

namespace pulsegraph {
namespace numbers {
namespace {

constexpr Magnitude room_for_a_digit = ~Magnitude{0} / 10;

/// Removes a leading sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<Decimal> parse_mantissa(std::string_view text) {
  Decimal number;
  number.negative = take_sign(text);
  if (text.empty() || text == ".") return std::nullopt;
  bool after_point = false;
  for (const char c : text) {
    if (c == '.' && !after_point) {
      after_point = true;
    } else if (!is_digit(c)) {
      return std::nullopt;
    } else if (number.digits < room_for_a_digit) {
      number.digits = 10 * number.digits + static_cast<unsigned>(c - '0');
      number.exponent -= after_point ? 1 : 0;
    } else {
      number.shortened = number.shortened || c != '0';
      number.exponent += after_point ? 0 : 1;
    }
  }
  return number;
}

}  // namespace

std::optional<int> parse_exponent(std::string_view text) {
  const bool negative = take_sign(text);
  if (text.empty() || !std::all_of(text.begin(), text.end(), is_digit)) return std::nullopt;
  constexpr int beyond_any_line = 100'000'000;
  int exponent = 0;
  for (const char c : text) exponent = std::min(10 * exponent + (c - '0'), beyond_any_line);
  return negative ? -exponent : exponent;
}

bool is_mantissa(std::string_view text) { return parse_mantissa(text).has_value(); }

std::optional<Decimal> parse_decimal(std::string_view text) {
  const std::size_t e = std::min(text.find('e'), text.find('E'));
  std::optional<Decimal> number = parse_mantissa(text.substr(0, e));
  const std::optional<int> exponent =
      e == std::string_view::npos ? 0 : parse_exponent(text.substr(e + 1));
  if (!number || !exponent) return std::nullopt;
  if (number->digits == 0) return Decimal{};

  for (; number->digits % 10 == 0; number->digits /= 10) ++number->exponent;
  // A huge exponent can be clamped, since the number stays too large for any use. Clamping a tiny
  // one would change the number unnoticed, so it is refused.
  number->exponent = std::min(number->exponent + *exponent, largest_exponent);
  if (number->exponent < -largest_exponent) return std::nullopt;
  return number;
}

std::optional<Total> parse_name(std::string_view text) {
  const std::optional<Decimal> number = parse_decimal(text);
  if (may_be_thousands(text) || !number || number->shortened || number->exponent < 0)
    return std::nullopt;
  const Magnitude limit = number->negative ? Magnitude{1} << 63U : (Magnitude{1} << 64U) - 1;
  const Scaled whole = scale(number->digits, number->exponent, limit);
  if (whole.too_large) return std::nullopt;
  return with_sign(whole.value, number->negative);
}

bool is_infinity(std::string_view text) {
  return !take_sign(text) && (spells(text, "inf") || spells(text, "infinity"));
}

Scaled scale(Magnitude digits, int exponent, Magnitude limit) {
  Scaled scaled{digits};
  for (; exponent < 0 && scaled.value != 0; ++exponent) {
    scaled.exact = scaled.exact && scaled.value % 10 == 0;
    scaled.value /= 10;
  }
  for (; exponent > 0 && scaled.value != 0; --exponent) {
    if (scaled.value > limit / 10) return {.too_large = true};
    scaled.value *= 10;
  }
  scaled.too_large = scaled.value > limit;
  return scaled;
}

std::string with_point(std::string digits, int decimals, bool negative) {
  if (decimals > 0) {
    const auto places = static_cast<std::size_t>(decimals);
    if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
    digits.insert(digits.size() - places, 1, '.');
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.back() == '.') digits.pop_back();
  }
  return negative ? '-' + digits : digits;
}

}  // namespace numbers

std::string Notation::label(Vertex v) const {
  return labels.empty() ? to_string(name(v)) : labels[v];
}

std::string to_string(Total amount, int decimals) {
  return numbers::with_point(fmt::to_string(numbers::magnitude_of(amount)), decimals, amount < 0);
}

}  // namespace pulsegraph
