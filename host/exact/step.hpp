// The step to which one round of a solve rounds its numbers.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>

#include "host/numbers/dyadic.hpp"

namespace pulsegraph::exact {

inline int bits_in(std::size_t count) { return static_cast<int>(std::bit_width(count)); }

/// Each round gains at least this many bits, even if the solvers then need wider words.
inline constexpr int least_gain_bits = 16;

/// How many bits may span the flow of a round. The flows of all arcs together then fit in 64.
inline int flow_bits(std::size_t arcs) {
  constexpr int all_flow_bits = 58;
  return std::max(all_flow_bits - bits_in(arcs), bits_in(arcs) + least_gain_bits);
}

/// Finds a step of which a range of numbers are all multiples, or else the finest that fits.
class StepFinder {
 public:
  /// At most 2^bits steps must span `reach`.
  StepFinder(const numbers::Dyadic& reach, int bits)
      : finest_bit_(reach.is_zero() ? 0 : reach.top_bit() - bits) {}

  /// Once it is true, no further number can change the step.
  bool must_round() const { return !divisor_.is_zero() && divisor_.top_bit() <= finest_bit_; }

  /// Whether no whole number can change the step.
  bool divides_all_integers() const { return divisor_ == 1; }

  void add(const numbers::Dyadic& number) {
    if (!number.is_zero() && number != divisor_) divisor_ = common_divisor(divisor_, number);
  }

  numbers::Dyadic step() const {
    return must_round() || divisor_.is_zero() ? numbers::Dyadic::power_of_two(finest_bit_)
                                              : divisor_;
  }

 private:
  int finest_bit_;
  numbers::Dyadic divisor_;
};

/// Counts beyond this are cut off, and sums of two still fit.
inline constexpr Amount most_steps = largest_amount / 2;

inline Amount steps_below(const numbers::Dyadic& number, const numbers::Dyadic& step) {
  return floor_quotient(number, step).clamped(most_steps);
}

inline Amount steps_above(const numbers::Dyadic& number, const numbers::Dyadic& step) {
  return -steps_below(-number, step);
}

}  // namespace pulsegraph::exact
