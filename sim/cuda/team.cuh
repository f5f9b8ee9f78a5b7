// The team that runs a program's steps on a GPU (see sim/program.hpp). A short range gets a thread
// and a long one gets a warp, so that no lane waits long for its neighbour.
#pragma once

#include <cstring>

#include "sim/atomics.hpp"
#include "sim/program.hpp"
#include "sim/scan.hpp"

namespace pulsegraph::sim::cuda {

inline constexpr Index warp_size = 32;
inline constexpr unsigned all_lanes = ~0U;

__device__ inline Index lane() { return threadIdx.x % warp_size; }

/// A bit for each lane in which the condition holds. Every lane of the warp must call it.
__device__ inline unsigned lanes_where(bool condition) {
  return __ballot_sync(all_lanes, condition ? 1 : 0);
}

/// The value that lane `from` holds. Every lane of the warp must call it.
template <class T>
__device__ T value_of_lane(T value, Index from) {
  constexpr unsigned word_bytes = 4;
  static_assert(sizeof(T) % word_bytes == 0);
  unsigned words[sizeof(T) / word_bytes];
  std::memcpy(words, &value, sizeof(T));
  for (unsigned& word : words) word = __shfl_sync(all_lanes, word, static_cast<int>(from));
  std::memcpy(&value, words, sizeof(T));
  return value;
}

/// Combines all lanes' values by a commutative operation, and gives each lane the result.
template <class Operation, class T>
__device__ T combine_lanes(Operation operation, T value) {
  for (Index distance = warp_size / 2; distance > 0; distance /= 2) {
    value = operation(value, value_of_lane(value, lane() ^ distance));
  }
  return value;
}

/// The saturating sum of the values of this lane and those before it.
template <class T>
__device__ T sum_through_lane(T value) {
  for (Index distance = 1; distance < warp_size; distance *= 2) {
    const T earlier = value_of_lane(value, (lane() - distance) % warp_size);
    if (lane() >= distance) value = Add{}(earlier, value);
  }
  return value;
}

/// The first lane whose value is above `bound`, or else the last. The values ascend.
__device__ inline Index first_lane_above(Index value, Index bound) {
  Index found = 0;
  for (Index step = warp_size / 2; step > 0; step /= 2) {
    if (value_of_lane(value, found + step - 1) <= bound) found += step;
  }
  return found;
}

/// The loops of a worker that is a warp: the same results as SerialLoops, 32 processors at a time.
struct WarpLoops {
  template <class Body>
  __device__ static void for_each(Range range, Body body) {
    for (Index p = range.begin + lane(); p < range.end; p += warp_size) body(p);
    __syncwarp();
  }

  template <class Operation, class T, class Load>
  __device__ static T reduce(Range range, Operation operation, T identity, Load load) {
    T own = identity;
    for_each(range, [&](Index p) { own = operation(own, load(p)); });
    return combine_lanes(operation, own);
  }

  template <class Amount, class Room, class Give>
  __device__ static Distribution<Amount> distribute(Range range, Amount amount, Room room,
                                                    Give give) {
    for (Index base = range.begin; base < range.end; base += warp_size) {
      const Index p = base + lane();
      const Amount available = p < range.end ? room(p) : Amount{0};
      if (lanes_where(available > 0) == 0) continue;

      const Amount through = min(sum_through_lane(available), amount);
      const Amount previous = value_of_lane(through, (lane() - 1) % warp_size);
      const Amount share = lane() == 0 ? through : through - previous;
      if (share > 0) give(p, share);
      __syncwarp();

      const unsigned satisfied = lanes_where(through == amount);
      if (satisfied != 0) return {0, base + warp_size - static_cast<Index>(__popc(satisfied))};
      amount -= value_of_lane(through, warp_size - 1);
    }
    return {amount, range.end};
  }

  template <class Body>
  __device__ static void once(Body body) {
    __syncwarp();
    if (lane() == 0) body();
    __syncwarp();
  }
};

/// One thread's counts in one step. It is one of hundreds, so half the bits and registers will do.
struct OwnTally {
  Index count[Tally::size];
};

template <class Loops>
class Worker : public Loops {
 public:
  __device__ explicit Worker(OwnTally& tally) : tally_(&tally) {}

  __device__ void count(int counter, Count amount) {
    tally_->count[counter] += static_cast<Index>(amount);
  }

  template <class T>
  __device__ static T fetch_add(T& word, T amount) {
    return atomic_add(word, amount);
  }

  template <class T>
  __device__ static T peek(T& word) {
    return atomic_load(word);
  }

  template <class T>
  __device__ static bool claim(T& word, T expected, T desired) {
    return atomic_replace(word, expected, desired);
  }

  template <class T>
  __device__ static T* reserve(List<T> list, Index items) {
    return list.items + atomicAdd(list.size, items);
  }

  template <class T>
  __device__ static void append(List<T> list, const T& item) {
    *reserve(list, 1) = item;
  }

 private:
  OwnTally* tally_;
};

/// One thread's part in a step that whole blocks share.
class Team {
 public:
  __device__ Team(Index block, Index blocks)
      : thread_(block * blockDim.x + threadIdx.x), threads_(blocks * blockDim.x) {}

  template <class Body, class Prepare = NoPreparation>
  __device__ void for_each(Index items, Body body, Prepare /*prepare*/ = {}) {
    Worker<SerialLoops> alone(tally_);
    for (Index item = thread_; item < items; item += threads_) body(alone, item);
  }

  template <class RangeOf, class Body, class Prepare = NoPreparation>
  __device__ void for_each_range(Index items, RangeOf range_of, Body body,
                                 Prepare /*prepare*/ = {}) {
    Worker<SerialLoops> alone(tally_);
    Worker<WarpLoops> together(tally_);
    for_each_batch(items, range_of, [&](Range batch, Range range) {
      const bool is_long = range.size() > longest_for_a_thread(batch, range);
      if (lane() < batch.size() && !is_long) body(alone, batch.begin + lane(), range);
      __syncwarp();
      for (unsigned rest = lanes_where(is_long); rest != 0; rest &= rest - 1) {
        const Index owner = lowest_bit(rest);
        body(together, batch.begin + owner, value_of_lane(range, owner));
      }
    });
  }

  template <class RangeOf, class Body, class Prepare = NoPreparation>
  __device__ void for_each_in_ranges(Index items, RangeOf range_of, Body body,
                                     Prepare /*prepare*/ = {}) {
    Worker<SerialLoops> alone(tally_);
    for_each_batch(items, range_of, [&](Range /*batch*/, Range range) {
      // With the warp's ranges laid end to end, each lane takes every 32nd processor.
      const Index through = sum_through_lane(range.size());
      const Index total = value_of_lane(through, warp_size - 1);
      for (Index base = 0; base < total; base += warp_size) {
        const Index nth = base + lane();
        const Index p = nth + value_of_lane(range.end - through, first_lane_above(through, nth));
        if (nth < total) body(alone, p);
        __syncwarp();
      }
    });
  }

  /// Adds the warp's counts to `total`. Every lane must call it.
  __device__ void report(Tally& total) const {
    for (int counter = 0; counter < Tally::size; ++counter) {
      const Count own = tally_.count[counter];
      if (lanes_where(own > 0) == 0) continue;
      const Count sum = combine_lanes(Add{}, own);
      if (lane() == 0) atomic_add(total.count[counter], sum);
    }
  }

 private:
  /// A lane's range must not be much longer than the others', which would wait for it.
  __device__ static Index longest_for_a_thread(Range batch, Range own) {
    constexpr Index always_short = 10;
    if (batch.size() <= always_short || lanes_where(own.size() > always_short) == 0)
      return batch.size();
    const Index mean = combine_lanes(Add{}, min(own.size(), warp_size)) / batch.size();
    return min(max(mean + mean / 2, always_short), batch.size());
  }

  /// Calls body(up to 32 items, this lane's range among them) in all lanes of a warp.
  template <class RangeOf, class Body>
  __device__ void for_each_batch(Index items, RangeOf range_of, Body body) const {
    // A warp takes its long ranges one after another, so a short list is spread thinly.
    const Index warps = threads_ / warp_size;
    const Index size = min(divide_up(items, warps), warp_size);
    for (Index base = thread_ / warp_size * size; base < items; base += warps * size) {
      const Range batch{base, min(base + size, items)};
      body(batch, lane() < batch.size() ? range_of(base + lane()) : Range{0, 0});
    }
  }

  Index thread_;
  Index threads_;
  OwnTally tally_{};
};

}  // namespace pulsegraph::sim::cuda
