// Groups (see sim/groups.hpp) on a GPU.
#pragma once

#include <cstddef>

#include "sim/cuda/lanes.cuh"
#include "sim/groups.hpp"

namespace pulsegraph::sim::cuda {

/// Shuffles order no memory, so a for_each first waits for what the lanes have read since the last.
class Group : public GroupLoops {
 public:
  using GroupLoops::GroupLoops;

  template <class Body>
  __device__ void for_each(Range range, Body body) const {
    once([] {});
    GroupLoops::for_each(range, body);
  }
};

/// Blocks are small, so that a few thousand items spread evenly over the multiprocessors.
inline constexpr Index group_block = 64;

template <class Work>
__global__ void __launch_bounds__(group_block)
    work_in_groups(GroupedItems items, const __grid_constant__ Work work) {
  static_assert(Work::bytes_per_lane % group_alignment == 0);
  __shared__ alignas(group_alignment)
      std::byte memory[Work::bytes_per_lane > 0 ? group_block * Work::bytes_per_lane : 1];
  const Index nth = threadIdx.x / items.width;
  const Index item = blockIdx.x * (group_block / items.width) + nth;
  if (item < items.count)
    work(Group(items.width), item, memory + Work::bytes_per_lane * items.width * nth);
}

}  // namespace pulsegraph::sim::cuda
