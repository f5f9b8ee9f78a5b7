#include "host/numbers/dyadic.hpp"

#include <gmp.h>

#include <array>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>

namespace pulsegraph::numbers {

struct Dyadic::Long {
  mpz_t value;

  Long() { mpz_init(value); }
  Long(Long&& other) noexcept : Long() { mpz_swap(value, other.value); }
  Long(const Long&) = delete;
  Long& operator=(const Long&) = delete;
  Long& operator=(Long&&) = delete;
  ~Long() { mpz_clear(value); }

  int bits() const { return static_cast<int>(mpz_sizeinbase(value, 2)); }

  /// It must fit.
  Total to_total() const {
    static_assert(sizeof(mp_limb_t) == 8);
    const Magnitude size = Magnitude{mpz_getlimbn(value, 1)} << 64U | mpz_getlimbn(value, 0);
    return with_sign(size, mpz_sgn(value) < 0);
  }
};

void Dyadic::Release::operator()(Long* number) const noexcept { delete number; }

Dyadic::LongPointer Dyadic::copy(const Long& number) {
  LongPointer same(new Long);
  mpz_set(same->value, number.value);
  return same;
}

int Dyadic::long_bits() const { return long_->bits(); }

Dyadic Dyadic::of_long(Long&& mantissa, int exponent) {
  if (mpz_sgn(mantissa.value) == 0) return {};
  if (const mp_bitcnt_t zeros = mpz_scan1(mantissa.value, 0); zeros > 0) {
    mpz_tdiv_q_2exp(mantissa.value, mantissa.value, zeros);
    exponent += static_cast<int>(zeros);
  }
  if (mantissa.bits() <= most_short_bits) return {mantissa.to_total(), exponent};
  Dyadic number(mpz_sgn(mantissa.value), exponent);
  number.long_.reset(new Long(std::move(mantissa)));
  return number;
}

Dyadic::Long Dyadic::to_long(int exponent) const {
  Long shifted;
  if (is_zero()) return shifted;
  const Magnitude size = magnitude_of(mantissa_);
  const std::array limbs{static_cast<mp_limb_t>(size), static_cast<mp_limb_t>(size >> 64U)};
  mpz_t view;
  mpz_mul_2exp(shifted.value, long_ ? long_->value : mpz_roinit_n(view, limbs.data(), 2 * sign()),
               static_cast<mp_bitcnt_t>(exponent_ - exponent));
  return shifted;
}

Dyadic Dyadic::of_total(Total value) {
  if (bits_of(value) <= most_short_bits) return {value, 0};
  return of_long(Dyadic(value, 0).to_long(0), 0);
}

Dyadic Dyadic::of_digits(const std::string& digits, int base) {
  Long number;
  mpz_set_str(number.value, digits.c_str(), base);
  return of_long(std::move(number), 0);
}

Dyadic Dyadic::power_of_ten(int exponent) {
  Long fives;
  mpz_ui_pow_ui(fives.value, 5, static_cast<unsigned>(exponent));
  return of_long(std::move(fives), exponent);
}

Dyadic Dyadic::long_sum(const Dyadic& one, const Dyadic& other, bool subtracts) {
  if (one.is_infinite() || other.is_infinite()) return infinity();
  const int exponent = one.is_zero() ? other.exponent_ : std::min(one.exponent_, other.exponent_);
  Long total = one.to_long(exponent);
  (subtracts ? mpz_sub : mpz_add)(total.value, total.value, other.to_long(exponent).value);
  return of_long(std::move(total), exponent);
}

Dyadic operator*(const Dyadic& one, const Dyadic& other) {
  if (one.is_zero() || other.is_zero()) return {};
  if (one.is_infinite() || other.is_infinite()) return Dyadic::infinity();
  const int exponent = one.exponent_ + other.exponent_;
  const int bits = Dyadic::bits_of(one.mantissa_) + Dyadic::bits_of(other.mantissa_);
  if (!one.long_ && !other.long_ && bits <= Dyadic::most_short_bits)
    return {one.mantissa_ * other.mantissa_, exponent};
  Dyadic::Long product = one.to_long(one.exponent_);
  mpz_mul(product.value, product.value, other.to_long(other.exponent_).value);
  return Dyadic::of_long(std::move(product), exponent);
}

std::strong_ordering Dyadic::compare_unlike(const Dyadic& one, const Dyadic& other) {
  if (one.sign() != other.sign()) return one.sign() <=> other.sign();
  const int longer_by = one.top_bit() - other.top_bit();
  return (longer_by != 0 ? one.sign() * longer_by : (one - other).sign()) <=> 0;
}

Dyadic Dyadic::long_quotient(const Dyadic& value, const Dyadic& divisor) {
  if (value.is_zero()) return {};
  const int exponent = std::min(value.exponent_, divisor.exponent_);
  Total above = 0;
  Total below = 0;
  if (!value.long_ && !divisor.long_ && value.align(exponent, above) &&
      divisor.align(exponent, below)) {
    return {above / below - (above < 0 && above % below != 0 ? 1 : 0), 0};
  }
  Long quotient = value.to_long(exponent);
  mpz_fdiv_q(quotient.value, quotient.value, divisor.to_long(exponent).value);
  return of_long(std::move(quotient), 0);
}

Dyadic common_divisor(const Dyadic& one, const Dyadic& other) {
  if (one.is_zero() || other.is_zero()) return abs(one + other);
  if (!one.long_ && !other.long_ && Dyadic::bits_of(one.mantissa_) < 64 &&
      Dyadic::bits_of(other.mantissa_) < 64) {
    const auto first = static_cast<std::uint64_t>(magnitude_of(one.mantissa_));
    const auto second = static_cast<std::uint64_t>(magnitude_of(other.mantissa_));
    const int first_zeros = std::countr_zero(first);
    const int second_zeros = std::countr_zero(second);
    return {first == 1 ? 1 : std::gcd(first >> first_zeros, second >> second_zeros),
            std::min(one.exponent_ + first_zeros, other.exponent_ + second_zeros)};
  }
  const int exponent = std::min(one.exponent_, other.exponent_);
  Dyadic::Long divisor = one.to_long(exponent);
  mpz_gcd(divisor.value, divisor.value, other.to_long(exponent).value);
  return Dyadic::of_long(std::move(divisor), exponent);
}

std::optional<Total> Dyadic::to_total() const {
  if (is_zero()) return 0;
  if (top_bit() > std::numeric_limits<Total>::digits) return std::nullopt;
  const Dyadic whole = floor_quotient(*this, 1);
  if (whole != *this) return std::nullopt;
  Total value = 0;
  return !whole.long_ && whole.align(0, value) ? value : whole.to_long(0).to_total();
}

Amount Dyadic::clamped_slowly(Amount limit) const {
  const Total value = to_total().value_or(Total{sign()} * limit);
  return static_cast<Amount>(std::clamp<Total>(value, -limit, limit));
}

double Dyadic::approximate_nonzero() const {
  // Any larger exponent overflows too.
  constexpr int beyond_doubles = 2000;
  long long_exponent = 0;
  const double mantissa =
      long_ ? mpz_get_d_2exp(&long_exponent, long_->value) : static_cast<double>(mantissa_);
  const double value = std::ldexp(
      mantissa, static_cast<int>(std::min<long>(exponent_ + long_exponent, beyond_doubles)));
  return value != 0 ? value : sign() * std::numeric_limits<double>::denorm_min();
}

std::string Dyadic::digits(int base) const {
  const Long whole = floor_quotient(*this, 1).to_long(0);
  std::string text(mpz_sizeinbase(whole.value, base) + 2, '\0');
  text.resize(std::strlen(mpz_get_str(text.data(), base, whole.value)));
  return text;
}

double nearest_double(const Dyadic& value, const Dyadic& divisor) {
  using Limits = std::numeric_limits<double>;
  if (value.is_zero()) return 0;
  if (value.is_infinite()) return Limits::infinity();
  const int top_bit = value.top_bit() - divisor.top_bit();
  // The processor rounds rightly if it rounds only once.
  const bool is_exact_quotient = divisor.mantissa_ == 1;
  const bool are_exact_operands = Dyadic::bits_of(value.mantissa_) <= Limits::digits &&
                                  Dyadic::bits_of(divisor.mantissa_) <= Limits::digits;
  if (!value.long_ && !divisor.long_ && top_bit > Limits::min_exponent &&
      (is_exact_quotient || are_exact_operands)) {
    return std::ldexp(static_cast<double>(value.mantissa_) / static_cast<double>(divisor.mantissa_),
                      value.exponent_ - divisor.exponent_);
  }

  const Dyadic size = abs(value);
  const int quotient_bit = size >= divisor.times_two_to(top_bit) ? top_bit + 1 : top_bit;
  const int last_bit = std::max(quotient_bit, Limits::min_exponent) - Limits::digits;
  const Dyadic last_place = divisor.times_two_to(last_bit);
  const Amount below = floor_quotient(size, last_place).clamped(largest_amount);
  const auto against_half = (size - last_place * below).times_two_to(1) <=> last_place;
  const bool goes_up = against_half > 0 || (against_half == 0 && below % 2 == 1);
  return value.sign() * std::ldexp(static_cast<double>(below + (goes_up ? 1 : 0)), last_bit);
}

double double_above(const Dyadic& value, const Dyadic& divisor) {
  const double nearest = nearest_double(value, divisor);
  if (std::isinf(nearest) || Dyadic::of_double(nearest) * divisor >= value) return nearest;
  return std::nextafter(nearest, std::numeric_limits<double>::infinity());
}

std::string to_string(const Dyadic& amount, int decimals) {
  if (amount.is_infinite()) return "inf";
  return with_point(abs(amount).digits(10), decimals, amount.sign() < 0);
}

}  // namespace pulsegraph::numbers
