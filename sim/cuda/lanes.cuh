// What the lanes of a warp do together.
#pragma once

#include <cstring>

#include "sim/program.hpp"
#include "sim/scan.hpp"

namespace pulsegraph::sim::cuda {

inline constexpr Index log_warp_size = 5;
inline constexpr Index warp_size = 1U << log_warp_size;
inline constexpr unsigned all_lanes = ~0U;

__device__ inline Index lane() { return threadIdx.x % warp_size; }

/// A bit for each of `lanes` in which the condition holds. All of them must call it.
__device__ inline unsigned lanes_where(bool condition, unsigned lanes = all_lanes) {
  return __ballot_sync(lanes, condition ? 1 : 0) & lanes;
}

/// The value that lane `from` holds. All of `lanes` must call it.
template <class T>
__device__ T value_of_lane(T value, Index from, unsigned lanes = all_lanes) {
  constexpr unsigned word_bytes = 4;
  static_assert(sizeof(T) % word_bytes == 0);
  unsigned words[sizeof(T) / word_bytes];
  std::memcpy(words, &value, sizeof(T));
  for (unsigned& word : words) word = __shfl_sync(lanes, word, static_cast<int>(from));
  std::memcpy(&value, words, sizeof(T));
  return value;
}

/// Gives each lane the total of its group of `width` lanes. The whole warp must call it.
template <class Total>
__device__ Total add_up_lanes(Total part, Index width = warp_size) {
  for (Index distance = width / 2; distance > 0; distance /= 2)
    part.add(value_of_lane(part, lane() ^ distance));
  return part;
}

/// The loops of a worker that is a group of neighbouring lanes. They have the same results as
/// SerialLoops, but a group reads its processors at once, where a thread would wait for each.
class GroupLoops {
 public:
  /// `width` is a power of two, up to a warp.
  __device__ explicit GroupLoops(Index width)
      : width_(width),
        rank_(lane() & (width - 1)),
        lanes_(all_lanes >> (warp_size - width) << (lane() - rank_)) {}

  template <class Body>
  __device__ void for_each(Range range, Body body) const {
    visit(range, body);
    __syncwarp(lanes_);
  }

  template <class Operation, class T, class Load>
  __device__ T reduce(Range range, Operation operation, T identity, Load load) const {
    T result = identity;
    visit(range, [&](Index p) { result = operation(result, load(p)); });
    for (Index distance = width_ / 2; distance > 0; distance /= 2)
      result = operation(result, value_of_lane(result, lane() ^ distance, lanes_));
    return result;
  }

  template <class Amount, class Room, class Give>
  __device__ Distribution<Amount> distribute(Range range, Amount amount, Room room,
                                             Give give) const {
    const Index first_lane = lane() - rank_;
#pragma unroll 1
    for (Index base = range.begin; base < range.end; base += width_) {
      const Index p = base + rank_;
      const Amount available = p < range.end ? room(p) : Amount{0};
      // Few processors have room as a rule, so visiting them beats a scan over all.
      Amount share = 0;
      Index taker = 0;
      for (unsigned rest = lanes_where(available > 0, lanes_); rest != 0 && amount > 0;
           rest &= rest - 1) {
        taker = lowest_bit(rest);
        const Amount taken = min(value_of_lane(available, taker, lanes_), amount);
        if (lane() == taker) share = taken;
        amount -= taken;
      }
      if (share > 0) give(p, share);
      __syncwarp(lanes_);
      if (amount == 0) return {0, base + taker - first_lane};
    }
    return {amount, range.end};
  }

  template <class Body>
  __device__ void once(Body body) const {
    __syncwarp(lanes_);
    if (rank_ == 0) body();
    __syncwarp(lanes_);
  }

 private:
  template <class Body>
  __device__ void visit(Range range, Body body) const {
#pragma unroll 1
    for (Index p = range.begin + rank_; p < range.end; p += width_) body(p);
  }

  Index width_;
  Index rank_;
  unsigned lanes_;
};

}  // namespace pulsegraph::sim::cuda
