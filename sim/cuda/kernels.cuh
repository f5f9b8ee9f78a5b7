// The only __global__ functions that instructions and programs need.
//
// The host queues many rounds before it looks at the GPU, so the state of a loop lives in device
// memory, and whatever is launched after the loop's end does nothing.
#pragma once

#include <cstdint>

#include "sim/cuda/team.cuh"
#include "sim/program.hpp"

namespace pulsegraph::sim::cuda {

inline constexpr Index instruction_block = 256;
inline constexpr Index program_block = 384;
/// This allows a thread 80 registers. Left to itself, ptxas spills some to fit a third block.
inline constexpr Index program_blocks_per_multiprocessor = 2;

/// A program that asks for more registers has a multiprocessor for each block.
template <class Program>
inline constexpr Index blocks_per_multiprocessor_of = requires {
  requires Program::needs_many_registers;
}
? 1 : program_blocks_per_multiprocessor;

/// A step of at most this much work is left to one block, which needs no launch to go on.
inline constexpr Count one_block_of_work = 16'384;

/// These bound a launch's time, for the sake of display watchdogs and stop requests.
inline constexpr Index most_steps_per_launch = 1024;
inline constexpr Index most_items_per_launch = 1U << 18U;

/// Whose turn it is. A loop starts zeroed, with its program.
enum class Phase : std::uint8_t { program, rounds, ended };

struct Loop {
  Tally tally;
  Count rounds;
  Count steps;
  Index blocks_arrived;
  Phase phase;
  bool last_round_is_over;
};

/// Holds back the instructions of a round that was queued in vain.
struct Guard {
  const Loop* loop;

  SIM_FN bool open() const { return loop == nullptr || loop->phase == Phase::rounds; }
};

template <class Instruction>
__global__ void __launch_bounds__(instruction_block)
    execute(Guard guard, Index count, Instruction instruction) {
  const Index p = blockIdx.x * instruction_block + threadIdx.x;
  if (p < count && guard.open()) instruction(p);
}

/// The next items for a warp: 32 short ones, or one long one. They are handed out in order, so all
/// that a warp can wait for is held by a warp that is running.
template <class RangeOf>
__device__ Range take_items(Index& taken, Range slice, RangeOf range_of) {
  const Index items = slice.end;
  Range batch{items, items};
  if (const Index next = lane() == 0 ? slice.begin + atomic_load(taken) : items; next < items) {
    const Index size = range_of(next).size() > warp_size ? 1 : warp_size;
    batch.begin = min(slice.begin + atomic_add(taken, size), items);
    batch.end = min(batch.begin + size, items);
  }
  return value_of_lane(batch, 0);
}

template <class RangeOf, class Attempt>
__global__ void __launch_bounds__(program_block, program_blocks_per_multiprocessor)
    attempt_in_order(Index* taken, Range slice, RangeOf range_of, Attempt attempt) {
  constexpr unsigned most_back_off = 3;  // Others wait in turn for a warp that sleeps.
  for (Range batch; (batch = take_items(*taken, slice, range_of)).size() > 0;) {
    bool waits = lane() < batch.size();
    const Range range = waits ? range_of(batch.begin + lane()) : Range{0, 0};
    const bool is_long = range.size() > warp_size;
    for (unsigned failures = 0, waiting = lanes_where(waits); waiting != 0;) {
      if (waits && !is_long) waits = !attempt(SerialLoops{}, batch.begin + lane(), range);
      for (unsigned rest = lanes_where(waits && is_long); rest != 0; rest &= rest - 1) {
        const Index owner = lowest_bit(rest);
        const bool done = attempt(WarpLoops{}, batch.begin + owner, value_of_lane(range, owner));
        if (done && lane() == owner) waits = false;
      }
      const unsigned before = waiting;
      waiting = lanes_where(waits);
      if (waiting == before) back_off(min(failures++, most_back_off));
    }
  }
}

/// True in the last block to get here, which then sees all that the others wrote.
__device__ inline bool arrives_last(Loop& loop) {
  __threadfence();
  __syncthreads();
  bool last = false;
  if (threadIdx.x == 0) {
    const ::cuda::atomic_ref<Index, ::cuda::thread_scope_device> arrived(loop.blocks_arrived);
    last = arrived.fetch_add(1, ::cuda::memory_order_acq_rel) == gridDim.x - 1;
    if (last) arrived.store(0, ::cuda::memory_order_relaxed);
  }
  return __syncthreads_or(last ? 1 : 0) != 0;
}

/// For one thread: sets the phase, and says whether the program has a step for one block.
template <class Program>
__device__ bool look_ahead(Loop& loop, const Program& program) {
  if (program.finished()) {
    loop.phase = loop.last_round_is_over ? Phase::ended : Phase::rounds;
    return false;
  }
  loop.phase = Phase::program;
  return program.work() <= one_block_of_work;
}

/// Ends a step, and says whether the next one is for this block alone.
template <class Program>
__device__ bool advance(Loop& loop, const Program& program) {
  __syncthreads();
  bool narrow = false;
  if (threadIdx.x == 0) {
    program.advance(loop.tally);
    loop.tally = {};
    ++loop.steps;
    narrow = look_ahead(loop, program);
  }
  return __syncthreads_or(narrow ? 1 : 0) != 0;
}

/// All blocks share one step. The last to finish it goes on alone while the steps stay narrow.
template <class Program>
__device__ void step_while_narrow(Loop& loop, const Program& program) {
  for (Index step = 0; step < most_steps_per_launch; ++step) {
    Team team = step == 0 ? Team(blockIdx.x, gridDim.x) : Team(0, 1);
    program.step(team);
    team.report(loop.tally);
    if (step == 0 && !arrives_last(loop)) return;
    if (!advance(loop, program)) return;
  }
}

template <class Program>
__global__ void __launch_bounds__(program_block, blocks_per_multiprocessor_of<Program>)
    take_steps(Loop* loop, Program program) {
  if (!program.finished()) {
    step_while_narrow(*loop, program);
  } else if (blockIdx.x == 0 && threadIdx.x == 0) {
    look_ahead(*loop, program);
  }
}

/// One block. If the round restarts the program and its steps are narrow, the host never hears.
template <class Finished, class Program>
__global__ void __launch_bounds__(program_block, blocks_per_multiprocessor_of<Program>)
    end_round(Loop* loop, Finished finished, Program program) {
  bool narrow = false;
  if (threadIdx.x == 0 && loop->phase == Phase::rounds) {
    ++loop->rounds;
    loop->last_round_is_over = finished();
    narrow = look_ahead(*loop, program);
  }
  if (__syncthreads_or(narrow ? 1 : 0) != 0) step_while_narrow(*loop, program);
}

}  // namespace pulsegraph::sim::cuda
