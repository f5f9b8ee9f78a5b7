// The Connection Machine on a GPU: a thread for each processor, and CUB for the scans.
// sim/cpu/machine.hpp has the same members, and describes them.
#pragma once

#include <thrust/iterator/counting_iterator.h>
#include <thrust/iterator/tabulate_output_iterator.h>
#include <thrust/iterator/transform_iterator.h>

#include <cstddef>
#include <cstdint>
#include <cub/device/device_scan.cuh>
#include <cub/device/device_select.cuh>
#include <functional>
#include <span>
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
  Index count;
  Load load;

  SIM_FN Loaded<Load> operator()(Index turn) const {
    return load(in_scan_order<direction>(turn, count));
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
  std::uint64_t* packed;

  SIM_FN void operator()(Index p) const {
    const SortKey own = key(p);
    packed[p] = std::uint64_t{own.major} << 32U | own.minor;
  }
};

}  // namespace adapters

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
    copy(field.data(), values.data(), values.size_bytes(), cudaMemcpyHostToDevice);
    return field;
  }

  template <class T>
  static cpu::Field<T> download(Field<T> field) {
    cpu::Field<T> values(field.size());
    copy(values.data(), field.data(), field.size() * sizeof(T), cudaMemcpyDeviceToHost);
    return values;
  }

  template <class T>
  static T read(const T* value) {
    T result{};
    copy(&result, value, sizeof(T), cudaMemcpyDeviceToHost);
    return result;
  }

  static void wait() { check(cudaDeviceSynchronize(), "running kernels"); }

  template <class Instruction>
  void for_each(Index count, Instruction instruction) {
    if (count == 0) return;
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
                                   selected_.data(), count, chosen);
    });
    return read(selected_.data());
  }

  template <class Key>
  Sorted<cuda::Field> sort(Index count, Index majors, Key key) {
    const Field<std::uint64_t> keys(count);
    for_each(count, adapters::PackKey<Key>{key, keys.data()});
    return sort_packed(keys, majors);
  }

  template <class Round, class Finished>
  void repeat_until(Round round, Finished finished) {
    const Count cycles_before = meter_.routing_cycles;
    Count cycles_per_round = 0;
    const Count rounds = queue_until_ended([&] {
      meter_.routing_cycles = 0;
      round();
      cycles_per_round = meter_.routing_cycles;
      end_round<<<1, 1>>>(loop_.data(), finished);
    });
    meter_.routing_cycles = cycles_before + rounds * cycles_per_round;
  }

  template <class Program>
  void run(const Program& program) {
    const Count steps = queue_until_ended(
        [&] { take_steps<<<program_blocks_, program_block>>>(loop_.data(), program); });
    meter_.routing_cycles += steps * Meter::cycles_per_step;
  }

  // Public only because nvcc allows no device lambda inside a private member.
  Sorted<cuda::Field> sort_packed(const Field<std::uint64_t>& keys, Index majors);

 private:
  static void copy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind);

  /// Calls `queue_round` in batches until the loop has ended, and returns the rounds that counted.
  Count queue_until_ended(const std::function<void()>& queue_round);

  /// Runs a CUB algorithm in the one scratch buffer, which stops growing after a loop's first
  /// round.
  template <class Call>
  void with_scratch(const char* doing, Call call) {
    std::size_t bytes = 0;
    check(call(nullptr, bytes), doing);
    if (scratch_.size() < bytes) scratch_ = Field<std::byte>(bytes);
    check(call(scratch_.data(), bytes), doing);
  }

  template <Direction direction, class Load>
  static auto loads(Index count, Load load) {
    return thrust::make_transform_iterator(thrust::counting_iterator<Index>(0),
                                           adapters::LoadInOrder<direction, Load>{count, load});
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
  Field<Loop> loop_;
  Field<Index> selected_;
  Field<std::byte> scratch_;
};

}  // namespace pulsegraph::sim::cuda
