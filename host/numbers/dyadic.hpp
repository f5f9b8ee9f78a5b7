// Exact numbers of any size: an integer times a power of two. Every double is one, and so is every
// decimal or fraction once it is multiplied by its denominator.
//
// Up to 125 significant bits need no allocation, and take a few instructions. GMP does the rest.
#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "host/numbers/decimal.hpp"

namespace pulsegraph::numbers {

class Dyadic {
 public:
  Dyadic() = default;
  template <std::integral Integer>
  requires(sizeof(Integer) <= sizeof(Amount)) Dyadic(Integer value) : mantissa_(value) {}

  Dyadic(const Dyadic& other)
      : mantissa_(other.mantissa_),
        exponent_(other.exponent_),
        long_(other.long_ ? copy(*other.long_) : nullptr) {}
  Dyadic(Dyadic&&) noexcept = default;
  Dyadic& operator=(const Dyadic& other) { return *this = Dyadic(other); }
  Dyadic& operator=(Dyadic&&) noexcept = default;
  ~Dyadic() = default;

  /// It is above all other numbers. Adding a finite number leaves it as it is.
  static Dyadic infinity() { return {1, infinite_exponent}; }
  /// Takes any double but NaN and minus infinity.
  static Dyadic of_double(double value);
  static Dyadic of_total(Total value);
  /// Takes digits with an optional minus sign.
  static Dyadic of_digits(const std::string& digits, int base);
  static Dyadic power_of_two(int exponent) { return {1, exponent}; }
  static Dyadic power_of_ten(int exponent);

  int sign() const { return static_cast<int>(mantissa_ > 0) - static_cast<int>(mantissa_ < 0); }
  bool is_zero() const { return mantissa_ == 0; }
  bool is_infinite() const { return exponent_ == infinite_exponent; }
  /// The least e for which the size is below 2^e. The number must not be 0.
  int top_bit() const { return exponent_ + (long_ ? long_bits() : bits_of(mantissa_)); }

  Dyadic times_two_to(int exponent) const {
    Dyadic product = *this;
    if (!is_zero() && !is_infinite()) product.exponent_ += exponent;
    return product;
  }

  friend Dyadic operator+(const Dyadic& one, const Dyadic& other) { return sum<false>(one, other); }
  friend Dyadic operator-(const Dyadic& one, const Dyadic& other) { return sum<true>(one, other); }
  Dyadic operator-() const { return long_ ? Dyadic() - *this : Dyadic(-mantissa_, exponent_); }
  Dyadic& operator+=(const Dyadic& other) { return *this = *this + other; }
  Dyadic& operator-=(const Dyadic& other) { return *this = *this - other; }
  friend Dyadic operator*(const Dyadic& one, const Dyadic& other);
  friend Dyadic abs(const Dyadic& value) { return value.sign() < 0 ? -value : value; }

  friend std::strong_ordering operator<=>(const Dyadic& one, const Dyadic& other) {
    const bool are_alike = one.exponent_ == other.exponent_ && !one.long_ && !other.long_;
    if (are_alike || one.is_zero() || other.is_zero()) return one.mantissa_ <=> other.mantissa_;
    return compare_unlike(one, other);
  }
  friend bool operator==(const Dyadic& one, const Dyadic& other) { return (one <=> other) == 0; }

  /// The quotient by a positive divisor, rounded down.
  friend Dyadic floor_quotient(const Dyadic& value, const Dyadic& divisor) {
    if (value.long_ || divisor.long_ || divisor.mantissa_ != 1)
      return long_quotient(value, divisor);
    const int exponent = value.exponent_ - divisor.exponent_;
    if (exponent >= 0) return {value.mantissa_, exponent};
    return {value.mantissa_ >> std::min(-exponent, most_short_bits), 0};
  }

  /// The largest number of which both are whole multiples.
  friend Dyadic common_divisor(const Dyadic& one, const Dyadic& other);

  /// Nothing unless the number is whole and fits.
  std::optional<Total> to_total() const;
  /// The same for an Amount, which is `infinite` for infinity.
  std::optional<Amount> to_amount() const {
    if (is_infinite()) return infinite;
    const std::optional<Total> whole = exponent_ == 0 && !long_ ? mantissa_ : to_total();
    if (!whole || magnitude_of(*whole) > largest_amount) return std::nullopt;
    return static_cast<Amount>(*whole);
  }
  /// A whole number, or the nearer limit if its size exceeds `limit`.
  Amount clamped(Amount limit) const {
    if (exponent_ != 0 || long_) return clamped_slowly(limit);
    return static_cast<Amount>(std::clamp<Total>(mantissa_, -limit, limit));
  }
  /// The digits of a whole number.
  std::string digits(int base) const;

  /// As Column::approximate().
  double approximate() const { return is_zero() ? 0 : approximate_nonzero(); }
  /// The double nearest to value / divisor, which is infinite if that is beyond all doubles.
  friend double nearest_double(const Dyadic& value, const Dyadic& divisor);

 private:
  /// GMP's integer, which this header hides.
  struct Long;
  struct Release {
    void operator()(Long* number) const noexcept;
  };
  using LongPointer = std::unique_ptr<Long, Release>;

  /// The sum of two such mantissas cannot overflow.
  static constexpr int most_short_bits = 125;
  static constexpr int infinite_exponent = 1 << 29;

  Dyadic(Total mantissa, int exponent)
      : mantissa_(mantissa), exponent_(mantissa == 0 ? 0 : exponent) {}

  static int bits_of(Total value) {
    const Magnitude size = magnitude_of(value);
    const auto high = static_cast<std::uint64_t>(size >> 64U);
    return high != 0 ? 128 - std::countl_zero(high)
                     : 64 - std::countl_zero(static_cast<std::uint64_t>(size));
  }

  /// Writes the mantissa for a lower exponent, and says whether it is still short.
  [[gnu::always_inline]] bool align(int exponent, Total& mantissa) const {
    const int shift = exponent_ - exponent;
    if (shift > 0 && bits_of(mantissa_) + shift > most_short_bits) return false;
    mantissa = static_cast<Total>(static_cast<Magnitude>(mantissa_) << shift);
    return true;
  }

  template <bool Subtracts>
  static Dyadic sum(const Dyadic& one, const Dyadic& other) {
    if (other.is_zero()) return one;
    if (one.long_ || other.long_) return long_sum(one, other, Subtracts);
    if (one.is_zero()) return {Subtracts ? -other.mantissa_ : other.mantissa_, other.exponent_};
    const int exponent = std::min(one.exponent_, other.exponent_);
    Total first = 0;
    Total second = 0;
    if (exponent != infinite_exponent && one.align(exponent, first) &&
        other.align(exponent, second)) {
      const Total total = Subtracts ? first - second : first + second;
      if (magnitude_of(total) >> most_short_bits == 0) return {total, exponent};
    }
    return long_sum(one, other, Subtracts);
  }

  static LongPointer copy(const Long& number);
  static Dyadic of_long(Long&& mantissa, int exponent);
  /// The mantissa for an exponent that is no higher than the number's own.
  Long to_long(int exponent) const;
  int long_bits() const;
  static Dyadic long_sum(const Dyadic& one, const Dyadic& other, bool subtracts);
  static Dyadic long_quotient(const Dyadic& value, const Dyadic& divisor);
  static std::strong_ordering compare_unlike(const Dyadic& one, const Dyadic& other);
  Amount clamped_slowly(Amount limit) const;
  double approximate_nonzero() const;

  /// Only the sign, if there is a long mantissa.
  Total mantissa_ = 0;
  int exponent_ = 0;
  LongPointer long_;
};

[[gnu::always_inline]] inline Dyadic Dyadic::of_double(double value) {
  constexpr int stored_bits = 52;
  constexpr int all_ones = 0x7FF;
  constexpr int bias = 1075;
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const int biased = static_cast<int>(bits >> stored_bits) & all_ones;
  if (biased == all_ones) return infinity();
  const std::uint64_t leading_one = std::uint64_t{1} << stored_bits;
  const std::uint64_t size = (bits & (leading_one - 1)) | (biased == 0 ? 0 : leading_one);
  if (size == 0) return {};
  const int zeros = std::countr_zero(size);
  const auto odd = static_cast<Amount>(size >> zeros);
  return {value < 0 ? -odd : odd, std::max(biased, 1) - bias + zeros};
}

/// The least double that is no less than value / divisor.
double double_above(const Dyadic& value, const Dyadic& divisor);

/// As pulsegraph::to_string(), for a whole number or infinity.
std::string to_string(const Dyadic& amount, int decimals = 0);

}  // namespace pulsegraph::numbers
