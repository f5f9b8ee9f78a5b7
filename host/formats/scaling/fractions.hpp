// Until a whole file is read, the scale for its numbers is not known. Meanwhile the network holds
// their digits, and this table says where the points go. For whole numbers it stays empty.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "host/numbers/dyadic.hpp"

namespace pulsegraph::numbers {

/// digits * 10^-places, of any length. The places are negative for a multiple of ten.
struct LongDecimal {
  Dyadic digits;
  int places = 0;

  /// parse_decimal() must take the text.
  static LongDecimal parse(std::string_view text);
  std::string text() const;
};

/// Multiplies decimals by a power of ten.
class PowersOfTen {
 public:
  /// number * 10^decimals, rounded down.
  Dyadic scaled(const LongDecimal& number, int decimals);

 private:
  std::map<int, Dyadic> known_;
};

/// digits * 10^-places.
struct Fraction {
  Amount digits = 0;
  int places = 0;
  /// The whole number, if `digits` holds only its start or it is beyond 64 bits.
  std::shared_ptr<const LongDecimal> in_full{};
  /// If it is beyond 64 bits: the error for a reader that must give integers.
  std::shared_ptr<const std::string> refusal{};

  LongDecimal exact() const {
    if (in_full) return *in_full;
    return {digits == infinite ? Dyadic::infinity() : digits, places};
  }

  Fraction negated() const {
    Fraction opposite{-digits, places, nullptr, refusal};
    if (in_full)
      opposite.in_full =
          std::make_shared<const LongDecimal>(LongDecimal{-in_full->digits, in_full->places});
    return opposite;
  }

  /// Returns the magnitude times 10^decimals, rounded down.
  Scaled scaled_to(int decimals) const {
    Scaled scaled = scale(magnitude_of(digits), decimals - places, largest_amount);
    scaled.exact = scaled.exact && !in_full;
    return scaled;
  }
};

class Fractions {
 public:
  /// Returns what to store for number `index` meanwhile. Indices ascend.
  Amount add(std::size_t index, const Fraction& number) {
    if (number.places == 0 && !number.in_full) return number.digits;
    points_.resize(index);
    points_.push_back({static_cast<std::int16_t>(number.places), number.in_full != nullptr});
    most_places_ = std::max(most_places_, number.places);
    if (number.in_full) add_long(index, number);
    return number.digits;
  }

  /// Replaces a number that was added, and returns what to store for it.
  Amount set_to_zero(std::size_t index) {
    if (index < points_.size()) points_[index] = {};
    return 0;
  }

  Fraction at(std::size_t index, Amount stored) const {
    if (index >= points_.size()) return {stored};
    if (!points_[index].is_long) return {stored, points_[index].places};
    return {stored, points_[index].places,
            std::ranges::lower_bound(long_, index, {}, &LongNumber::index)->number};
  }

  /// Multiplies number `index` by 10^decimals, and says whether the result is exact and fits.
  bool scale_exactly(std::size_t index, Amount& stored, int decimals) const {
    if (stored == infinite) return true;
    const Scaled scaled = at(index, stored).scaled_to(decimals);
    stored = static_cast<Amount>(with_sign(scaled.value, stored < 0));
    return scaled.exact && !scaled.too_large;
  }

  bool all_whole() const { return points_.empty(); }
  /// The most that the stored digits have.
  int most_places() const { return most_places_; }
  /// The most that the numbers have in full.
  int all_places() const { return std::max(most_places_, long_places_); }
  /// Up to this many places, no digit of any number was dropped.
  int known_places() const { return known_places_; }

  /// Throws InputError for the first number beyond 64 bits.
  void require_64_bits() const;

 private:
  struct Point {
    std::int16_t places = 0;
    bool is_long = false;
  };

  struct LongNumber {
    std::size_t index;
    std::shared_ptr<const LongDecimal> number;
  };

  void add_long(std::size_t index, const Fraction& number);

  std::vector<Point> points_;
  std::vector<LongNumber> long_;
  std::shared_ptr<const std::string> refusal_;
  int most_places_ = 0;
  int long_places_ = 0;
  int known_places_ = largest_exponent;
};

}  // namespace pulsegraph::numbers
