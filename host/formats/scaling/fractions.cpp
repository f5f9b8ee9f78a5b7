#include "host/formats/scaling/fractions.hpp"

#include <cstdlib>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::numbers {

LongDecimal LongDecimal::parse(std::string_view text) {
  const std::size_t e = std::min(text.find_first_of("eE"), text.size());
  std::string digits(text.substr(0, e));
  int places = e == text.size() ? 0 : -parse_exponent(text.substr(e + 1)).value_or(0);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    places += static_cast<int>(digits.size() - point);
  }
  std::erase(digits, '+');
  const std::size_t last = digits.find_last_not_of("-0");
  if (last == std::string::npos) return {};
  places -= static_cast<int>(digits.size() - last - 1);
  digits.resize(last + 1);
  return {Dyadic::of_digits(digits, 10), places};
}

std::string LongDecimal::text() const {
  return to_string(digits, places) +
         std::string(static_cast<std::size_t>(std::max(-places, 0)), '0');
}

Dyadic PowersOfTen::scaled(const LongDecimal& number, int decimals) {
  const int exponent = decimals - number.places;
  if (exponent == 0 || number.digits.is_zero()) return number.digits;
  const auto [power, is_new] = known_.try_emplace(std::abs(exponent));
  if (is_new) power->second = Dyadic::power_of_ten(power->first);
  return exponent > 0 ? number.digits * power->second
                      : floor_quotient(number.digits, power->second);
}

void Fractions::add_long(std::size_t index, const Fraction& number) {
  long_.push_back({index, number.in_full});
  long_places_ = std::max(long_places_, number.in_full->places);
  known_places_ = std::min(known_places_, number.places);
  if (!refusal_) refusal_ = number.refusal;
}

void Fractions::require_64_bits() const {
  if (refusal_) throw InputError(*refusal_);
}

}  // namespace pulsegraph::numbers
