// The parts of the checker for minimum-cost flows that serve on their own.
#pragma once

#include <cstdint>

#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::certificates {

/// A sum that may leave 128 bits on its way and come back.
struct WideSum {
  Total low = 0;
  /// Multiples of 2^128.
  std::int64_t wraps = 0;

  void add(Total term) {
    if (__builtin_add_overflow(low, term, &low)) wraps += term > 0 ? 1 : -1;
  }
};

/// The sign of cost - tail_price + head_price.
inline int reduced_sign(Amount cost, Total tail_price, Total head_price) {
  Total drop = 0;
  // No cost can make up for a difference beyond 128 bits.
  if (__builtin_sub_overflow(tail_price, head_price, &drop))
    return tail_price < head_price ? 1 : -1;
  return static_cast<int>(cost > drop) - static_cast<int>(cost < drop);
}

/// Whether the flow keeps to all bounds and supplies. `network` is well formed.
Verdict check_feasible_flow(const CostNetwork& network, const MinCostSolution& solution,
                            const Notation& notation);

}  // namespace pulsegraph::certificates
