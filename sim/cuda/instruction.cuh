// An instruction on a GPU: a launch with a thread for each processor.
#pragma once

#include "sim/cuda/check.cuh"
#include "sim/cuda/stream.cuh"
#include "sim/portable.hpp"

namespace pulsegraph::sim::cuda {

inline constexpr Index instruction_block = 256;

template <class Instruction>
__global__ void __launch_bounds__(instruction_block) execute(Index count, Instruction instruction) {
  const Index p = blockIdx.x * instruction_block + threadIdx.x;
  if (p < count) instruction(p);
}

template <class Instruction>
void queue_instruction(Index count, Instruction instruction) {
  if (count == 0) return;
  execute<<<divide_up(count, instruction_block), instruction_block, 0,
            Stream::current().handle()>>>(count, instruction);
  check(cudaGetLastError(), "launching an instruction");
}

}  // namespace pulsegraph::sim::cuda
