#include "host/formats/number_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace pulsegraph::formats {
namespace {

bool is_below(const numbers::Fraction& one, const numbers::Fraction& other) {
  if (one.in_full || other.in_full) {
    const int places = std::max(one.exact().places, other.exact().places);
    numbers::PowersOfTen powers;
    return powers.scaled(one.exact(), places) < powers.scaled(other.exact(), places);
  }
  if (one.places == other.places) return one.digits < other.digits;
  // Only the coarser of the two is scaled, so if it outgrows 64 bits it is the larger in size.
  const auto aligned = [places =
                            std::max(one.places, other.places)](const numbers::Fraction& number) {
    const numbers::Scaled scaled = number.scaled_to(places);
    return numbers::with_sign(
        scaled.too_large ? numbers::Magnitude{largest_amount} + 1 : scaled.value,
        number.digits < 0);
  };
  return aligned(one) < aligned(other);
}

std::shared_ptr<const numbers::LongDecimal> in_full(std::string_view word,
                                                    const NumberColumn& column,
                                                    const LineReader& lines) {
  numbers::LongDecimal number = numbers::LongDecimal::parse(word);
  const auto digits = static_cast<int>(abs(number.digits).digits(10).size());
  if (std::max(number.places, digits - number.places) > numbers::largest_exponent) {
    lines.fail(fmt::format("the {} {} has more than {} digits on one side of its point",
                           column.name, quote(word), numbers::largest_exponent));
  }
  return std::make_shared<const numbers::LongDecimal>(std::move(number));
}

numbers::Fraction beyond_64_bits(std::string_view word, const numbers::Decimal& number,
                                 const NumberColumn& column, const LineReader& lines) {
  const bool may_mean_no_limit =
      column.may_be_infinite && !number.negative && column.name != cost_column.name;
  return {number.negative ? -largest_amount : largest_amount, 0, in_full(word, column, lines),
          std::make_shared<const std::string>(lines.located(
              fmt::format("the {} {} is {}{}{}", column.name, quote(word),
                          number.negative ? "below the limit of -" : "above the limit of ",
                          largest_amount, may_mean_no_limit ? "; write inf for no limit" : "")))};
}

/// Fails if `upper` is below `lower`, unless it is the -1 that many write for no limit.
numbers::Fraction checked_upper(const numbers::Fraction& lower, const numbers::Fraction& upper,
                                const LineReader& lines) {
  if (upper.digits == infinite || !is_below(upper, lower)) return upper;
  const bool is_minus_one = upper.digits == -1 && upper.places == 0 && !upper.in_full;
  if (is_minus_one && lower.digits >= 0) return {infinite};
  lines.fail(fmt::format("the upper bound {} is below the lower bound {}", upper.exact().text(),
                         lower.exact().text()));
}

}  // namespace

numbers::Fraction to_fraction(std::string_view word, const NumberColumn& column,
                              const LineReader& lines) {
  if (column.may_be_infinite && numbers::is_infinity(word)) return {infinite};
  const std::optional<numbers::Decimal> number = numbers::parse_decimal(word);
  if (!number) lines.fail_expecting(column.expected, word);
  if (number->negative && !column.may_be_negative) {
    lines.fail(fmt::format("the {} {} is negative", column.name, quote(word)));
  }

  // Most decimals need none of the slow divisions below.
  if (number->exponent < 0 && !number->shortened && number->digits <= largest_amount) {
    return {static_cast<Amount>(numbers::with_sign(number->digits, number->negative)),
            -number->exponent};
  }
  const numbers::Scaled whole = numbers::scale(number->digits, number->exponent, largest_amount);
  if (whole.too_large) return beyond_64_bits(word, *number, column, lines);
  numbers::Magnitude digits = whole.exact ? whole.value : number->digits;
  numbers::Fraction fraction{.places = whole.exact ? 0 : -number->exponent};
  if (number->shortened || digits > largest_amount) fraction.in_full = in_full(word, column, lines);
  for (; digits > largest_amount; digits /= 10) --fraction.places;
  fraction.digits = static_cast<Amount>(numbers::with_sign(digits, number->negative));
  return fraction;
}

void add_cost_arc(Vertex tail, Vertex head, const ArcNumbers& given, const LineReader& lines,
                  numbers::AmountScale& amounts, numbers::Fractions& costs, MinCostFile& file) {
  const std::size_t index = file.network.arcs.size();
  const numbers::Fraction upper = checked_upper(given.lower, given.upper, lines);
  if (given.cost.digits != infinite) {
    file.network.arcs.push_back({tail, head, amounts.add_lower(index, given.lower),
                                 amounts.add_upper(index, upper), costs.add(index, given.cost)});
    return;
  }
  if (given.lower.digits > 0 || (upper.digits < 0 && upper.digits != infinite))
    lines.fail("the cost inf forbids an arc that must carry flow");
  file.network.arcs.push_back({tail, head, 0, 0, 0});
  file.forbidden_arcs.push_back(index);
}

}  // namespace pulsegraph::formats
