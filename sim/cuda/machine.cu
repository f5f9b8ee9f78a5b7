#include "sim/cuda/machine.cuh"

#include <thrust/execution_policy.h>
#include <thrust/sort.h>

#include "sim/cuda/device.hpp"

namespace pulsegraph::sim::cuda {
namespace {

// Batches double from the shortest, so a loop wastes no more launches than it uses.
constexpr int shortest_batch = 2;
constexpr int longest_batch = 64;

}  // namespace

Machine::Machine(StopRequest stop) : stop_(std::move(stop)) {
  const Device& gpu = device();
  if (!gpu.usable()) throw DeviceFailure(gpu.obstacle);
  meter_.real_processors =
      static_cast<Count>(gpu.multiprocessors) * static_cast<Count>(gpu.threads_per_multiprocessor);
  program_blocks_ = static_cast<Index>(divide_up<Count>(meter_.real_processors, program_block));
  loop_ = Field<Loop>(1);
  selected_ = Field<Index>(1);
}

void Machine::copy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind) {
  if (bytes > 0) check(cudaMemcpy(to, from, bytes, kind), "running kernels or copying their data");
}

Count Machine::queue_until_ended(const std::function<void()>& queue_round) {
  check(cudaMemsetAsync(loop_.data(), 0, sizeof(Loop)), "starting a loop");
  for (int batch = shortest_batch;; batch = min(2 * batch, longest_batch)) {
    stop_if_requested(stop_);
    guard_.loop = loop_.data();
    for (int round = 0; round < batch; ++round) {
      queue_round();
      check(cudaGetLastError(), "launching a round");
    }
    guard_.loop = nullptr;
    if (const Loop loop = read(loop_.data()); loop.ended != 0) return loop.rounds;
  }
}

Sorted<Field> Machine::sort_packed(const Field<std::uint64_t>& keys, Index majors) {
  const auto count = static_cast<Index>(keys.size());
  const Field<Index> origins(count);
  std::uint64_t* const key = keys.data();
  Index* const origin = origins.data();
  for_each(count, [=] SIM_FN(Index p) { origin[p] = p; });
  check_thrust("sorting",
               [&] { thrust::stable_sort_by_key(thrust::device, key, key + count, origin); });

  Sorted<cuda::Field> sorted{Field<Record>(count), Field<Index>(std::size_t{majors} + 1)};
  Record* const records = sorted.records.data();
  Index* const start = sorted.start.data();
  for_each(count, [=] SIM_FN(Index p) {
    records[p] = {static_cast<Index>(key[p] >> 32U), static_cast<Index>(key[p]), origin[p]};
  });
  for_each(majors + 1, [=] SIM_FN(Index major) {
    start[major] = partition_point(count, [&](Index p) { return records[p].major < major; });
  });
  return sorted;
}

}  // namespace pulsegraph::sim::cuda
