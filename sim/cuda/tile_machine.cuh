// The tile machine on a GPU. sim/machine.hpp describes its members. It needs nothing from CUB,
// which is slow to compile.
#pragma once

#include <cstddef>
#include <span>

#include "sim/cpu/field.hpp"
#include "sim/cuda/check.cuh"
#include "sim/cuda/field.cuh"
#include "sim/cuda/groups.cuh"
#include "sim/cuda/instruction.cuh"
#include "sim/cuda/lanes.cuh"
#include "sim/cuda/stream.cuh"
#include "sim/cuda/sweeps.cuh"
#include "sim/failure.hpp"
#include "sim/machine.hpp"

namespace pulsegraph::sim::cuda {

/// Each block adds up every so-manyth stretch of the processors, and writes its part of the total.
template <class Total, class Load>
__global__ void __launch_bounds__(instruction_block)
    add_up_parts(Index count, Load load, Total* parts) {
  constexpr Index warps = instruction_block / warp_size;
  __shared__ alignas(Total) std::byte room[warps * sizeof(Total)];
  auto* const of_warp = reinterpret_cast<Total*>(room);

  Total part{};
  const Index threads = gridDim.x * instruction_block;
  for (Count p = blockIdx.x * instruction_block + threadIdx.x; p < count; p += threads)
    part.add(load(static_cast<Index>(p)));
  part = add_up_lanes(part);
  if (lane() == 0) of_warp[threadIdx.x / warp_size] = part;
  __syncthreads();
  if (threadIdx.x > 0) return;
  for (Index warp = 1; warp < warps; ++warp) part.add(of_warp[warp]);
  parts[blockIdx.x] = part;
}

class TileMachine {
 public:
  template <class T>
  using Field = cuda::Field<T>;

  /// Throws DeviceFailure when the GPU cannot be used. Its fields must end before it does.
  explicit TileMachine(int gpu) : stream_(gpu) {}

  template <class T>
  static Field<T> upload(std::span<const T> values) {
    Field<T> field(values.size());
    queue_copy(field.data(), values.data(), values.size_bytes(), cudaMemcpyHostToDevice);
    return field;
  }

  template <class T>
  static cpu::Field<T> read(const T* values, std::size_t count) {
    cpu::Field<T> copy(count);
    queue_copy(copy.data(), values, count * sizeof(T), cudaMemcpyDeviceToHost);
    wait();
    return copy;
  }

  template <class T>
  static void clear(T* values, std::size_t count) {
    if (count == 0) return;
    check(cudaMemsetAsync(values, 0, count * sizeof(T), stream()), "clearing memory");
  }

  static void wait() { check(cudaStreamSynchronize(stream()), "running kernels"); }

  template <class Instruction>
  void for_each(Index count, Instruction instruction) const {
    queue_instruction(count, instruction);
  }

  template <class Work>
  void for_each_group(GroupedItems items, const Work& work) const {
    if (items.count == 0) return;
    const Index blocks = divide_up(items.count, group_block / items.width);
    work_in_groups<<<blocks, group_block, 0, stream()>>>(items, work);
    check(cudaGetLastError(), "launching groups");
  }

  template <class Total, class Load>
  Total total(Index count, Load load) const {
    Total sum{};
    if (count == 0) return sum;
    const Index blocks =
        min(divide_up(count, instruction_block), multiprocessors() * parts_per_multiprocessor);
    const Field<Total> parts(blocks);
    add_up_parts<<<blocks, instruction_block, 0, stream()>>>(count, load, parts.data());
    check(cudaGetLastError(), "launching a sum");
    const cpu::Field<Total> on_host = read(parts.data(), blocks);
    for (const Total& part : on_host.span()) sum.add(part);
    return sum;
  }

  template <class Program>
  Program::State sweep(const Program& program, Program::State state,
                       const StopRequest& stop) const {
    using Now = SweepProgress<typename Program::State>;
    Tiles tiles = program.tiles();
    tiles.bytes = divide_up(tiles.bytes, tile_alignment) * tile_alignment;
    const Index blocks = min(max(tiles.count, 1U), multiprocessors() * tiles_per_multiprocessor);
    const Field<std::byte> off_chip(Program::is_on_chip ? 0 : blocks * tiles.bytes);
    const Field<SweepMeeting> meeting(1);
    const Field<Now> end(1);
    const Field<Index> words(3 * std::size_t{tiles.count});
    SweepLaunch<Program> launch{.program = program,
                                .tiles = tiles,
                                .start = {state, 1, 0},
                                .end = end.data(),
                                .meeting = meeting.data(),
                                .last_woken = words.data(),
                                .lists = words.data() + tiles.count,
                                .off_chip = off_chip.data()};
    while (!program.finished(launch.start.state)) {
      stop_if_requested(stop);
      clear(launch.meeting, 1);
      clear(launch.last_woken, tiles.count);
      // Only a cooperative launch promises that all blocks run at once, which their barrier needs.
      void* argument = &launch;
      check(cudaLaunchCooperativeKernel(reinterpret_cast<const void*>(take_sweeps<Program>), blocks,
                                        tile_size, &argument, 0, stream()),
            "launching a tile program");
      launch.start = read(end.data(), 1)[0];
    }
    return launch.start.state;
  }

 private:
  /// Enough threads to hide the wait for memory, and few enough parts for the host to add up.
  static constexpr Index parts_per_multiprocessor = 8;

  static cudaStream_t stream() { return Stream::current().handle(); }

  static void queue_copy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind) {
    if (bytes == 0) return;
    check(cudaMemcpyAsync(to, from, bytes, kind, stream()),
          "running kernels or copying their data");
  }

  Index multiprocessors() const { return static_cast<Index>(stream_.device().multiprocessors); }

  Stream stream_;
};

static_assert(sim::TileMachine<TileMachine>);

}  // namespace pulsegraph::sim::cuda
