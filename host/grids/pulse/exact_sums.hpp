// Turns the kernels' fixed-point sums into numbers.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "host/numbers/dyadic.hpp"
#include "kernels/grids/value.hpp"

namespace pulsegraph::grids::pulse {

inline std::vector<numbers::Dyadic> values_of(const kernels::grids::ExactSums& sums) {
  using numbers::Dyadic;
  const sim::Index digits = sums.range.size();
  std::vector<Dyadic> values;
  for (std::size_t first = 0; first < sums.words.size(); first += digits + 1) {
    Dyadic value;
    for (sim::Index nth = 0; nth < digits; ++nth) {
      const auto shift = static_cast<int>((sums.range.begin + nth) * kernels::grids::digit_bits);
      value += Dyadic(sums.words[first + nth]).times_two_to(sums.exponent + shift);
    }
    values.push_back(sums.words[first + digits] > 0 ? Dyadic::infinity() : std::move(value));
  }
  return values;
}

}  // namespace pulsegraph::grids::pulse
