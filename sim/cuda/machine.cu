#include "sim/cuda/machine.cuh"

#include <algorithm>
#include <cub/device/device_radix_sort.cuh>

#include "sim/cuda/device.hpp"

namespace pulsegraph::sim::cuda {
namespace {

constexpr Count usual_batch = 8;
constexpr Count longest_batch = 64;

/// How many rounds to queue, `done` rounds after the program last needed the host. A round that
/// comes too late still costs its launches, so expect as many as the time before, and past that
/// risk an eighth.
Count rounds_to_queue(Count done, Count the_time_before) {
  if (done < the_time_before) return min(the_time_before - done, longest_batch);
  const Count least = the_time_before > 0 ? 2 : usual_batch;
  return std::clamp(done / 8, least, longest_batch);
}

void queue(const std::function<void()>& launches, Count times) {
  for (Count time = 0; time < times; ++time) {
    launches();
    check(cudaGetLastError(), "launching a round");
  }
}

}  // namespace

Machine::Machine(StopRequest stop) : stop_(std::move(stop)) {
  const Device& gpu = device();
  if (!gpu.usable()) throw DeviceFailure(gpu.obstacle);
  meter_.real_processors =
      static_cast<Count>(gpu.multiprocessors) * static_cast<Count>(gpu.threads_per_multiprocessor);
  program_blocks_ = static_cast<Index>(gpu.multiprocessors) * program_blocks_per_multiprocessor;
  loop_ = Field<Loop>(1);
  counter_ = Field<Index>(1);
}

void Machine::queue_copy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind) {
  if (bytes == 0) return;
  check(cudaMemcpyAsync(to, from, bytes, kind), "running kernels or copying their data");
}

void Machine::start_loop() {
  check(cudaMemsetAsync(loop_.data(), 0, sizeof(Loop)), "starting a loop");
}

Loop Machine::run_batch(const Launches& launches, Count times) {
  stop_if_requested(stop_);
  queue(launches, times);
  return read(loop_.data());
}

// A launch past the program's end returns at once, so batches may double. But a launch may hold
// many steps, and the host must come back to hear a request to stop.
Loop Machine::finish_program(const Launches& steps) {
  constexpr Count many_steps = usual_batch * most_steps_per_launch / 2;
  Count steps_before = 0;
  for (Count batch = usual_batch;;) {
    const Loop loop = run_batch(steps, batch);
    if (loop.phase != Phase::program) return loop;
    const bool took_long = loop.steps - std::exchange(steps_before, loop.steps) > many_steps;
    batch = took_long ? usual_batch : min(2 * batch, longest_batch);
  }
}

void Machine::repeat(const Launches& round, const Launches& round_end, const Launches& steps) {
  const Count cycles_before = meter_.routing_cycles;
  rehearsing_ = true;
  round();
  rehearsing_ = false;
  const Count cycles_per_round = meter_.routing_cycles - cycles_before;

  const Launches guarded_round = [&] {
    guard_.loop = loop_.data();
    round();
    guard_.loop = nullptr;
    round_end();
  };
  start_loop();
  // Counts on the program ending within these. If it does not, the first rounds are held back.
  queue(steps, usual_batch);
  Loop loop{};
  loop.phase = Phase::rounds;
  for (Count stretch = 0; loop.phase != Phase::ended;) {
    const Count first = loop.rounds;
    while (loop.phase == Phase::rounds)
      loop = run_batch(guarded_round, rounds_to_queue(loop.rounds - first, stretch));
    stretch = loop.rounds - first;
    if (loop.phase == Phase::program) loop = finish_program(steps);
  }
  meter_.routing_cycles =
      cycles_before + loop.rounds * cycles_per_round + loop.steps * Meter::cycles_per_step;
}

Sorted<Field> Machine::sort_packed(const SortRoom& room, Index count, Index bound) {
  const unsigned bits = room.minor_bits;
  cub::DoubleBuffer keys(room.keys.data(), room.keys.data() + count);
  cub::DoubleBuffer origins(room.origins.data(), room.origins.data() + count);
  with_scratch("sorting", [&](void* scratch, std::size_t& bytes) {
    return cub::DeviceRadixSort::SortPairs(scratch, bytes, keys, origins, count, 0,
                                           static_cast<int>(2 * bits));
  });
  const std::uint64_t* const key = keys.Current();
  const Index* const origin = origins.Current();

  Sorted<cuda::Field> sorted{Field<Record>(count), Field<Index>(std::size_t{bound} + 1)};
  Record* const records = sorted.records.data();
  Index* const start = sorted.start.data();
  for_each(count, [=] SIM_FN(Index p) {
    const std::uint64_t major = key[p] >> bits;
    records[p] = {static_cast<Index>(major), static_cast<Index>(key[p] - (major << bits)),
                  origin[p]};
  });
  for_each(bound + 1, [=] SIM_FN(Index major) {
    start[major] = partition_point(count, [&](Index p) { return records[p].major < major; });
  });
  return sorted;
}

Groups<Field<Index>> Machine::group_packed(std::uint64_t* halves, Index count, SortKey bound) {
  const Index bits = bit_width(bound.minor);
  cub::DoubleBuffer keys(halves, halves + count);
  with_scratch("grouping", [&](void* scratch, std::size_t& bytes) {
    return cub::DeviceRadixSort::SortKeys(scratch, bytes, keys, count, 0,
                                          static_cast<int>(bits + bit_width(bound.major)));
  });
  const std::uint64_t* const key = keys.Current();
  auto* const first_of_its_kind = reinterpret_cast<Index*>(keys.Alternate());
  const auto is_new = [=] SIM_FN(Index p) {
    return key[p] >> bits != bound.major && (p == 0 || key[p] != key[p - 1]);
  };
  const Index kept = select(count, is_new, first_of_its_kind);

  Groups<Field<Index>> groups{Field<Index>(kept), Field<Index>(std::size_t{bound.major} + 1)};
  Index* const members = groups.members.data();
  Index* const start = groups.start.data();
  for_each(kept, [=] SIM_FN(Index p) {
    members[p] = static_cast<Index>(key[first_of_its_kind[p]] & ((std::uint64_t{1} << bits) - 1));
  });
  for_each(bound.major + 1, [=] SIM_FN(Index major) {
    start[major] =
        partition_point(kept, [&](Index p) { return key[first_of_its_kind[p]] >> bits < major; });
  });
  return groups;
}

}  // namespace pulsegraph::sim::cuda
