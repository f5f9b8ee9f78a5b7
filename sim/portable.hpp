// The few types and helpers that compile alike for the host and for a GPU.
#pragma once

#include <bit>
#include <cstdint>
#include <type_traits>

#ifdef __CUDACC__
#define SIM_FN __host__ __device__
#else
#define SIM_FN
#endif

/// Before a loop that seldom runs, and whose copies would only take a GPU's registers.
#ifdef __CUDA_ARCH__
#define SIM_NO_UNROLL _Pragma("unroll 1")
#else
#define SIM_NO_UNROLL
#endif

namespace pulsegraph::sim {

/// The address of a processor, or a position in a list.
using Index = std::uint32_t;
inline constexpr Index nowhere = ~Index{0};

using Count = std::uint64_t;
using Wide = __uint128_t;
using SignedWide = __int128_t;

/// For 64 and 128 bits. Strict C++ has no std::make_unsigned for the latter.
template <class T>
using Unsigned = std::conditional_t<sizeof(T) <= 8, std::uint64_t, Wide>;

/// One T for each processor, in that machine's memory.
template <class Machine, class T>
using FieldOf = Machine::template Field<T>;

// Unlike their namesakes in std, these take values: device code cannot take a constant's address.
template <class T>
SIM_FN constexpr T min(T a, T b) {
  return b < a ? b : a;
}

template <class T>
SIM_FN constexpr T max(T a, T b) {
  return a < b ? b : a;
}

template <class T>
SIM_FN constexpr T divide_up(T dividend, T divisor) {
  return (dividend + divisor - 1) / divisor;
}

/// The position of the lowest bit that is set. One must be.
SIM_FN inline Index lowest_bit(std::uint64_t bits) {
#ifdef __CUDA_ARCH__
  return static_cast<Index>(__ffsll(static_cast<long long>(bits)) - 1);
#else
  return static_cast<Index>(__builtin_ctzll(bits));
#endif
}

/// The bits needed to write `value`.
SIM_FN inline Index bit_width(Index value) {
#ifdef __CUDA_ARCH__
  return static_cast<Index>(32 - __clz(static_cast<int>(value)));
#else
  return static_cast<Index>(std::bit_width(value));
#endif
}

/// Starts loading `value` into a CPU's cache. A GPU hides the wait behind other threads.
template <class T>
SIM_FN inline void prefetch([[maybe_unused]] const T& value) {
#ifndef __CUDA_ARCH__
  __builtin_prefetch(&value);
  // Without this, GCC drops calls to functions that do nothing but prefetch.
  asm volatile("");
#endif
}

/// Consecutive processors, from `begin` up to but not including `end`.
struct Range {
  Index begin;
  Index end;

  SIM_FN Index size() const { return end - begin; }

  /// The `which`th stretch of `length` processors; the last one may be shorter.
  SIM_FN Range piece(Index which, Index length) const {
    const Index from = begin + which * length;
    return {from, from + min(length, end - from)};
  }
};

/// Returns the first position below `count` for which `before` is false, or else `count`. All the
/// positions for which it is true must come first.
template <class Before>
SIM_FN Index partition_point(Index count, Before before) {
  Index low = 0;
  while (count > 0) {
    const Index half = count / 2;
    low += before(low + half) ? count - half : 0;
    count = half;
  }
  return low;
}

}  // namespace pulsegraph::sim
