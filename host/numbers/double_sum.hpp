// The exact sum of many finite doubles, at the speed of adding integers.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "host/numbers/dyadic.hpp"

namespace pulsegraph::numbers {

class DoubleSum {
 public:
  void add(double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    Bin& bin = bins_[bits >> stored_bits];
    bin.fractions += bits & ((std::uint64_t{1} << stored_bits) - 1);
    if (bin.count++ == 0) in_use_.push_back(bits >> stored_bits);
  }

  /// Returns the sum, and starts a new one.
  Dyadic take() {
    Dyadic sum;
    for (const std::uint64_t prefix : std::exchange(in_use_, {})) {
      const Bin bin = std::exchange(bins_[prefix], {});
      const Dyadic first = Dyadic::of_double(std::bit_cast<double>(prefix << stored_bits));
      const Dyadic second = Dyadic::of_double(std::bit_cast<double>(prefix << stored_bits | 1U));
      sum += first * bin.count + (second - first) * Dyadic::of_total(bin.fractions);
    }
    return sum;
  }

 private:
  static constexpr unsigned stored_bits = 52;

  /// The doubles that share a sign and an exponent are evenly spaced.
  struct Bin {
    Total fractions = 0;
    std::uint64_t count = 0;
  };

  std::vector<Bin> bins_ = std::vector<Bin>(std::size_t{1} << (64 - stored_bits));
  std::vector<std::uint64_t> in_use_;
};

}  // namespace pulsegraph::numbers
