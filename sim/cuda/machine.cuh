// The Connection Machine on a GPU: a thread for each processor, and CUB for the scans.
// sim/cpu/machine.hpp has the same members, and describes them.
#pragma once

#include <thrust/iterator/counting_iterator.h>
#include <thrust/iterator/tabulate_output_iterator.h>
#include <thrust/iterator/transform_iterator.h>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cub/device/device_scan.cuh>
#include <cub/device/device_select.cuh>
#include <functional>
#include <span>
#include <tuple>
#include <utility>

#include "sim/cpu/field.hpp"
#include "sim/cuda/check.cuh"
#include "sim/cuda/field.cuh"
#include "sim/cuda/kernels.cuh"
#include "sim/failure.hpp"
#include "sim/meter.hpp"
#include "sim/scan.hpp"
#include "sim/sort.hpp"

namespace pulsegraph::sim::cuda {
namespace adapters {

struct MarkOf {
  const std::uint8_t* mark;

  SIM_FN std::uint8_t operator()(Index p) const { return mark[p]; }
};

template <Direction direction, class Load>
struct LoadInOrder {
  Guard guard;
  Index count;
  Load load;

  SIM_FN Loaded<Load> operator()(Index turn) const {
    return guard.open() ? load(in_scan_order<direction>(turn, count)) : Loaded<Load>{};
  }
};

template <Direction direction, class T, class Store>
struct StoreInOrder {
  Guard guard;
  Index count;
  Store store;

  SIM_FN void operator()(std::ptrdiff_t turn, T value) const {
    if (guard.open()) store(in_scan_order<direction>(static_cast<Index>(turn), count), value);
  }
};

template <class Address, class Deliver>
struct Send {
  Address address;
  Deliver deliver;

  SIM_FN void operator()(Index p) const {
    if (const Index to = address(p); to != nowhere) deliver(p, to);
  }
};

template <class Key>
struct PackKey {
  Key key;
  unsigned minor_bits;
  std::uint64_t* packed;
  Index* origin;

  SIM_FN void operator()(Index p) const {
    const SortKey own = key(p);
    packed[p] = std::uint64_t{own.major} << minor_bits | own.minor;
    origin[p] = p;
  }
};

/// Those that are left out sort last.
template <class Key>
struct PackGroupKey {
  Key key;
  SortKey bound;
  std::uint64_t* packed;

  SIM_FN void operator()(Index p) const {
    const SortKey own = key(p);
    packed[p] = own.major == nowhere
                    ? std::uint64_t{bound.major} << bit_width(bound.minor)
                    : std::uint64_t{own.major} << bit_width(bound.minor) | own.minor;
  }
};

}  // namespace adapters

/// The two halves between which a radix sort moves its keys. They have no more bits than they need,
/// because each eight cost a pass.
struct SortRoom {
  unsigned minor_bits;
  Field<std::uint64_t> keys;
  Field<Index> origins;

  SortRoom(std::size_t count, Index bound)
      : minor_bits(static_cast<unsigned>(std::bit_width(bound))),
        keys(2 * count),
        origins(2 * count) {}
};

class Machine {
 public:
  template <class T>
  using Field = cuda::Field<T>;

  /// Throws DeviceFailure when there is no usable GPU.
  explicit Machine(StopRequest stop = {});

  Meter& meter() { return meter_; }

  template <class T>
  static Field<T> upload(std::span<const T> values) {
    Field<T> field(values.size());
    queue_copy(field.data(), values.data(), values.size_bytes(), cudaMemcpyHostToDevice);
    return field;
  }

  template <class... T>
  static std::tuple<cpu::Field<T>...> download(Field<T>... fields) {
    std::tuple<cpu::Field<T>...> values{cpu::Field<T>(fields.size())...};
    queue_downloads(values, std::index_sequence_for<T...>{}, fields...);
    wait();
    return values;
  }

  template <class T>
  static T read(const T* value) {
    T result{};
    queue_download(&result, value, 1);
    wait();
    return result;
  }

  template <class T>
  static cpu::Field<T> read(const T* values, Index count) {
    cpu::Field<T> copy(count);
    queue_download(copy.data(), values, count);
    wait();
    return copy;
  }

  static void wait() { check(cudaStreamSynchronize(nullptr), "running kernels"); }

  template <class Instruction>
  void for_each(Index count, Instruction instruction) {
    if (count == 0 || rehearsing_) return;
    execute<<<divide_up(count, instruction_block), instruction_block>>>(guard_, count, instruction);
    check(cudaGetLastError(), "launching an instruction");
  }

  template <class Address, class Deliver>
  void send(Index count, Address address, Deliver deliver) {
    meter_.charge_cycle(count);
    for_each(count, adapters::Send<Address, Deliver>{address, deliver});
  }

  template <class Operation, class Load, class Store>
  void seg_prefix(Segments segments, Operation operation, Load load, Store store) {
    scan<Direction::prefix>(segments, operation, load, store);
  }

  template <class Operation, class Load, class Store>
  void seg_suffix(Segments segments, Operation operation, Load load, Store store) {
    scan<Direction::suffix>(segments, operation, load, store);
  }

  template <class Chosen>
  Index select(Index count, Chosen chosen, Index* list) {
    meter_.charge_cycle(count);
    if (count == 0) return 0;
    with_scratch("selecting", [&](void* scratch, std::size_t& bytes) {
      return cub::DeviceSelect::If(scratch, bytes, thrust::counting_iterator<Index>(0), list,
                                   counter_.data(), count, chosen);
    });
    return read(counter_.data());
  }

  template <class Key>
  Sorted<cuda::Field> sort(Index count, Index bound, Key key) {
    const SortRoom room(count, bound);
    for_each(count,
             adapters::PackKey<Key>{key, room.minor_bits, room.keys.data(), room.origins.data()});
    return sort_packed(room, count, bound);
  }

  template <class Key>
  Groups<Field<Index>> group(Index count, SortKey bound, Key key) {
    const Field<std::uint64_t> halves(2 * std::size_t{count});
    for_each(count, adapters::PackGroupKey<Key>{key, bound, halves.data()});
    return group_packed(halves.data(), count, bound);
  }

  template <class RangeOf, class Attempt, class Prepare = NoPreparation>
  void in_order(Index items, RangeOf range_of, Attempt attempt, Prepare /*prepare*/ = {}) {
    for (Range slice{0, 0}; slice.end < items;) {
      slice = Range{slice.end, items}.piece(0, most_items_per_launch);
      check(cudaMemsetAsync(counter_.data(), 0, sizeof(Index)), "starting on a list");
      attempt_in_order<<<program_blocks_, program_block>>>(counter_.data(), slice, range_of,
                                                           attempt);
      check(cudaGetLastError(), "launching the work on a list");
    }
  }

  template <class Round, class Finished, class Program>
  void repeat_until(Round round, Finished finished, const Program& program) {
    repeat(
        round, [&] { end_round<<<1, program_block>>>(loop_.data(), finished, program); },
        steps_of(program));
  }

  template <class Program>
  void run(const Program& program) {
    start_loop();
    meter_.routing_cycles += finish_program(steps_of(program)).steps * Meter::cycles_per_step;
  }

  // Public only because nvcc allows no device lambda inside a private member.
  Sorted<cuda::Field> sort_packed(const SortRoom& room, Index count, Index bound);
  Groups<Field<Index>> group_packed(std::uint64_t* halves, Index count, SortKey bound);

 private:
  using Launches = std::function<void()>;

  static void queue_copy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind);

  template <class T>
  static void queue_download(T* to, const T* from, std::size_t count) {
    queue_copy(to, from, count * sizeof(T), cudaMemcpyDeviceToHost);
  }

  template <class Values, std::size_t... which, class... T>
  static void queue_downloads(const Values& to, std::index_sequence<which...> /*order*/,
                              const Field<T>&... from) {
    (queue_download(std::get<which>(to).data(), from.data(), from.size()), ...);
  }

  template <class Program>
  Launches steps_of(const Program& program) {
    return [&] { take_steps<<<program_blocks_, program_block>>>(loop_.data(), program); };
  }

  void start_loop();
  /// Queues the launches this many times, waits, and returns how the loop stands.
  Loop run_batch(const Launches& launches, Count times);
  Loop finish_program(const Launches& steps);
  void repeat(const Launches& round, const Launches& round_end, const Launches& steps);

  /// Runs a CUB algorithm in the one scratch buffer.
  template <class Call>
  void with_scratch(const char* doing, Call call) {
    std::size_t bytes = 0;
    check(call(nullptr, bytes), doing);
    if (scratch_.size() < bytes) scratch_ = Field<std::byte>(bytes);
    if (!rehearsing_) check(call(scratch_.data(), bytes), doing);
  }

  template <Direction direction, class Load>
  auto loads(Index count, Load load) const {
    return thrust::make_transform_iterator(
        thrust::counting_iterator<Index>(0),
        adapters::LoadInOrder<direction, Load>{guard_, count, load});
  }

  template <Direction direction, class Operation, class Load, class Store>
  void scan(Segments segments, Operation operation, Load load, Store store) {
    const Index count = segments.count;
    meter_.charge_cycle(count);
    if (count == 0) return;
    const auto marks = loads<direction>(count, adapters::MarkOf{segments.mark});
    const auto values = loads<direction>(count, load);
    const auto stores = thrust::make_tabulate_output_iterator(
        adapters::StoreInOrder<direction, Loaded<Load>, Store>{guard_, count, store});
    with_scratch("scanning", [&](void* scratch, std::size_t& bytes) {
      return cub::DeviceScan::InclusiveScanByKey(scratch, bytes, marks, values, stores, operation,
                                                 count);
    });
  }

  StopRequest stop_;
  Meter meter_;
  Index program_blocks_ = 0;
  Guard guard_{nullptr};
  /// Instructions size the scratch buffer and charge the meter, but launch nothing.
  bool rehearsing_ = false;
  Field<Loop> loop_;
  Field<Index> counter_;
  Field<std::byte> scratch_;
};

}  // namespace pulsegraph::sim::cuda
