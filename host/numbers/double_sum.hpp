// The exact sum of many finite doubles, at the speed of adding integers.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "host/numbers/dyadic.hpp"

namespace pulsegraph::numbers {

class DoubleSum {
 public:
  void add(double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    Bin& bin = bins_[bits >> stored_bits];
    bin.fractions += bits & ((std::uint64_t{1} << stored_bits) - 1);
    ++bin.count;
  }

  Dyadic total() const {
    Dyadic sum;
    for (std::uint64_t prefix = 0; prefix < bins_.size(); ++prefix) {
      if (bins_[prefix].count == 0) continue;
      const Dyadic first = Dyadic::of_double(std::bit_cast<double>(prefix << stored_bits));
      const Dyadic second = Dyadic::of_double(std::bit_cast<double>(prefix << stored_bits | 1U));
      sum += first * bins_[prefix].count +
             (second - first) * Dyadic::of_total(bins_[prefix].fractions);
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
};

}  // namespace pulsegraph::numbers
