// What a segmented parallel prefix or suffix operation works on (thesis section 3.2).
#pragma once

#include <cstdint>
#include <type_traits>

#include "sim/portable.hpp"

namespace pulsegraph::sim {

/// Processors 0 to count - 1, cut into segments: a new one starts wherever the mark changes.
struct Segments {
  const std::uint8_t* mark;
  Index count;
};

enum class Direction : std::uint8_t { prefix, suffix };

/// The processor that a scan visits in its `turn`th place.
template <Direction direction>
SIM_FN Index in_scan_order(Index turn, Index count) {
  return direction == Direction::prefix ? turn : count - 1 - turn;
}

/// Sums stop at the largest value rather than wrap, which keeps the operation associative.
struct Add {
  template <class T>
  SIM_FN T operator()(T earlier, T later) const {
    static_assert(T{0} < static_cast<T>(~T{0}), "saturation needs an unsigned type");
    const T sum = earlier + later;
    return sum < earlier ? static_cast<T>(~T{0}) : sum;
  }
};

struct Copy {
  template <class T>
  SIM_FN T operator()(T earlier, T /*later*/) const {
    return earlier;
  }
};

struct Min {
  template <class T>
  SIM_FN T operator()(T earlier, T later) const {
    return min(earlier, later);
  }
};

/// The value that `load` gives for a processor.
template <class Load>
using Loaded = std::invoke_result_t<Load, Index>;

}  // namespace pulsegraph::sim
