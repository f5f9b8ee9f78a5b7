// The kernel that runs a tile program (see sim/tiles.hpp). A block takes one tile at a time, with a
// thread for each processor.
//
// The kernel stays on the GPU for many sweeps. Every block advances its own copy of the program's
// state, so a sweep ends with a single barrier across the GPU.
#pragma once

#include <cstddef>
#include <type_traits>

#include "sim/cuda/barrier.cuh"
#include "sim/cuda/groups.cuh"
#include "sim/cuda/lanes.cuh"
#include "sim/tiles.hpp"

namespace pulsegraph::sim::cuda {

/// This allows a thread 64 registers.
inline constexpr Index tiles_per_multiprocessor = 2;

/// These bound a launch's time, for the sake of display watchdogs and stop requests. A sweep's
/// fixed cost is worth about as many visits as a large GPU makes at once.
inline constexpr Index visits_of_any_sweep = 256;
inline constexpr Index most_visits_per_launch = 1024 * visits_of_any_sweep;

/// The tiles that a sweep wakes.
struct Alarms {
  /// For each tile, the number of the last sweep that has woken it. Sweeps count from 1.
  Index* last_woken;
  Index* list;
  Index* count;
  Index sweep;
};

class Tile {
 public:
  template <class T>
  struct Own {
    T value;

    __device__ T& operator[](Index /*p*/) { return value; }
  };

  __device__ Tile(Index number, std::byte* memory, const Alarms& alarms)
      : number_(number), memory_(memory), alarms_(alarms) {}

  __device__ Index number() const { return number_; }
  __device__ std::byte* memory() const { return memory_; }

  template <class Body>
  __device__ void for_each(Body body) const {
    body(threadIdx.x);
    __syncthreads();
  }

  template <class Body>
  __device__ void for_each_group(Index width, Body body) const {
    body(Group(width), threadIdx.x / width);
    __syncthreads();
  }

  template <class Body>
  __device__ bool any(Body body) const {
    return __syncthreads_or(body(threadIdx.x) ? 1 : 0) != 0;
  }

  template <class Body>
  __device__ auto total(Body body) const {
    using Total = decltype(body(0));
    static_assert(sizeof(Total) <= most_total_bytes);
    const Total part = add_up_lanes(body(threadIdx.x));
    auto* const of_warp = reinterpret_cast<Total*>(parts());
    if (lane() == 0) of_warp[threadIdx.x / warp_size] = part;
    __syncthreads();
    const Total sum = add_up_lanes(of_warp[lane() % warps], warps);
    __syncthreads();
    return sum;
  }

  __device__ void wake(Index tile) const {
    if (atomicExch(&alarms_.last_woken[tile], alarms_.sweep) != alarms_.sweep)
      alarms_.list[atomicAdd(alarms_.count, 1U)] = tile;
  }

  template <class T>
  __device__ static void add(T& word, T amount) {
    using Bits = std::conditional_t<sizeof(T) == sizeof(unsigned), unsigned, unsigned long long>;
    atomicAdd(reinterpret_cast<Bits*>(&word), static_cast<Bits>(amount));
  }

  __device__ static void raise(Count& word, Count value) {
    atomicMax(reinterpret_cast<unsigned long long*>(&word), value);
  }

  __device__ static Index peek(const volatile Index& word) { return word; }
  __device__ static void poke(volatile Index& word, Index value) { word = value; }

 private:
  static constexpr Index warps = tile_size / warp_size;

  __device__ static std::byte* parts() {
    __shared__ alignas(most_total_bytes) std::byte room[warps * most_total_bytes];
    return room;
  }

  Index number_;
  std::byte* memory_;
  const Alarms& alarms_;
};

template <class State>
struct SweepProgress {
  State state;
  Index sweep;
  /// The tiles that the last sweep has woken.
  Index awake;
};

/// The start of the words that the blocks share. It is zeroed before each launch.
struct SweepMeeting {
  /// While blocks add to one count, the previous one is still being read and the next is cleared.
  static constexpr Index counts = 3;

  alignas(128) Index arrivals;
  alignas(128) Index woken[counts];
};

template <class Program>
struct SweepLaunch {
  Program program;
  Tiles tiles;
  SweepProgress<typename Program::State> start;
  SweepProgress<typename Program::State>* end;
  SweepMeeting* meeting;
  Index* last_woken;
  /// Two lists of tiles, which the sweeps fill in turn.
  Index* lists;
  /// The memory of each block's tile, unless that is on the chip.
  std::byte* off_chip;

  __device__ Index* list_of(Index sweep) const { return lists + sweep % 2 * tiles.count; }
  __device__ Index* count_of(Index sweep) const {
    return &meeting->woken[(sweep - start.sweep) % SweepMeeting::counts];
  }
  __device__ Alarms alarms_of(Index sweep) const {
    return {last_woken, list_of(sweep), count_of(sweep), sweep};
  }
};

template <class Program>
__global__ void __launch_bounds__(tile_size, tiles_per_multiprocessor)
    take_sweeps(const __grid_constant__ SweepLaunch<Program> launch) {
  __shared__ alignas(tile_alignment)
      std::byte on_chip[Program::is_on_chip ? on_chip_tile_bytes : 1];
  __shared__ SweepProgress<typename Program::State> now;
  __shared__ Alarms alarms;
  std::byte* const memory =
      Program::is_on_chip ? on_chip : launch.off_chip + blockIdx.x * launch.tiles.bytes;
  const Program& program = launch.program;
  if (threadIdx.x == 0) {
    now = launch.start;
    alarms = launch.alarms_of(now.sweep);
  }
  __syncthreads();

  GridBarrier barrier(launch.meeting->arrivals);
  for (Index work = 0; work < most_visits_per_launch && !program.finished(now.state);) {
    const bool visits_all = program.visits_all(now.state);
    const Index visits = visits_all ? launch.tiles.count : now.awake;
    for (Index turn = blockIdx.x; turn < visits; turn += gridDim.x) {
      const Index number = visits_all ? turn : launch.list_of(now.sweep - 1)[turn];
      program.visit(Tile(number, memory, alarms), now.state);
    }
    work += visits_of_any_sweep + visits;

    __syncthreads();
    if (threadIdx.x == 0) {
      if (blockIdx.x == 0) *launch.count_of(now.sweep + 1) = 0;
      barrier.arrive_and_wait();
      now.awake = atomic_load(*alarms.count);
      program.advance(now.state, {visits, now.awake});
      alarms = launch.alarms_of(++now.sweep);
    }
    __syncthreads();
  }
  if (blockIdx.x == 0 && threadIdx.x == 0) *launch.end = now;
}

}  // namespace pulsegraph::sim::cuda
