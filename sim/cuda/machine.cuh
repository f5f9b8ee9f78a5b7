// The Connection Machine on a GPU: a thread for each processor, and CUB for the scans.
// sim/machine.hpp describes its members.
#pragma once

#include <thrust/iterator/counting_iterator.h>
#include <thrust/iterator/tabulate_output_iterator.h>
#include <thrust/iterator/transform_iterator.h>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cub/device/device_scan.cuh>
#include <cub/device/device_select.cuh>
#include <span>
#include <tuple>
#include <utility>

#include "sim/cpu/field.hpp"
#include "sim/cuda/check.cuh"
#include "sim/cuda/field.cuh"
#include "sim/cuda/in_order.cuh"
#include "sim/cuda/instruction.cuh"
#include "sim/cuda/steps.cuh"
#include "sim/cuda/stream.cuh"
#include "sim/failure.hpp"
#include "sim/get.hpp"
#include "sim/machine.hpp"
#include "sim/meter.hpp"
#include "sim/scan.hpp"
#include "sim/sort.hpp"

namespace pulsegraph::sim::cuda {

namespace adapters {

/// A Partial that is not packed. CUB's device scan would read a packed one at misaligned addresses.
template <class T>
struct Flagged {
  T value;
  T has_start;
};

template <Direction direction, class Load>
struct LoadInOrder {
  Segments segments;
  Load load;

  SIM_FN Flagged<Loaded<Load>> operator()(Index turn) const {
    const Index p = in_scan_order<direction>(turn, segments.count());
    return {load(p), static_cast<Loaded<Load>>(segments.restarts_at<direction>(p))};
  }
};

template <Direction direction, class T, class Store>
struct StoreInOrder {
  Index count;
  Store store;

  SIM_FN void operator()(std::ptrdiff_t turn, Flagged<T> result) const {
    store(in_scan_order<direction>(static_cast<Index>(turn), count), result.value);
  }
};

/// CUB's scan takes the size of its output's value type, which Thrust leaves void.
template <class T, class Store>
struct Stores : thrust::tabulate_output_iterator<Store> {
  using value_type = Flagged<T>;

  explicit Stores(Store store) : thrust::tabulate_output_iterator<Store>(store) {}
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
    const SortKey keys = key(p);
    packed[p] = std::uint64_t{keys.major} << minor_bits | keys.minor;
    origin[p] = p;
  }
};

/// The processors that are left out get a key that sorts last.
template <class Key>
struct PackGroupKey {
  Key key;
  SortKey bound;
  std::uint64_t* packed;

  SIM_FN void operator()(Index p) const {
    const SortKey keys = key(p);
    packed[p] = keys.major == nowhere
                    ? std::uint64_t{bound.major} << bit_width(bound.minor)
                    : std::uint64_t{keys.major} << bit_width(bound.minor) | keys.minor;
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

  /// Throws DeviceFailure when the GPU cannot be used. Its fields must end before it does.
  explicit Machine(StopRequest stop = {}, const Booking& booking = {});

  Meter& meter() { return meter_; }
  bool has_given_up() const { return credit_ < 0; }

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

  /// A download into memory that the caller has prepared. The CPU has no need of it.
  template <class T>
  static void read_into(T* to, const Field<T>& from) {
    queue_download(to, from.data(), from.size());
    wait();
  }

  static void wait() { check(cudaStreamSynchronize(stream()), "running kernels"); }

  template <class Instruction>
  void for_each(Index count, Instruction instruction) {
    queue_instruction(count, instruction);
  }

  template <class Address, class Deliver>
  void send(Index count, Address address, Deliver deliver) {
    meter_.charge_cycle(count);
    for_each(count, adapters::Send<Address, Deliver>{address, deliver});
  }

  template <class Address, class Load, class Store>
  void get(Index count, Address address, Load load, Store store) {
    get_through(*this, scratch_, count, address, load, store);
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
                                   counter_.data(), count, chosen, stream());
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
    const Field<Handout> handout(1);
    for (Range rest{0, items}; rest.size() > 0;) {
      stop_if_requested(stop_);
      queue_zeros(handout);
      attempt_in_order<<<multiprocessors_ * in_order_blocks_per_multiprocessor, in_order_block, 0,
                         stream()>>>(handout.data(), rest, range_of, attempt);
      check(cudaGetLastError(), "launching the work on a list");
      const Index end = read(handout.data()).end;
      rest.begin = end > 0 ? end : items;
    }
  }

  template <class Program>
  Program::State run(const Program& program, Program::State state) {
    using Now = Progress<typename Program::State>;
    const Index blocks = program_blocks();
    const Field<Now> published(1);
    Launch<Program> launch{program, {}, published.data(), meeting_.data(), {}, step_cost_, blocks};
    if constexpr (HasRounds<Program>)
      launch.stretches = cut_into_stretches(program.segments(), blocks);
    while (!program.finished(state) && !has_given_up()) {
      stop_if_requested(stop_);
      launch.start = {state, {}, 0, 0, credit_};
      plan_step(launch, launch.start);
      launch_together(reinterpret_cast<const void*>(take_steps<Program>), blocks, &launch);
      const Now end = read(published.data());
      meter_.routing_cycles += end.routing_cycles;
      state = end.state;
      // A debt does not matter once the work is done.
      credit_ = program.finished(state) ? max<std::int64_t>(end.credit, 0) : end.credit;
    }
    return state;
  }

  // Public only because nvcc allows no device lambda inside a private member.
  Sorted<cuda::Field> sort_packed(const SortRoom& room, Index count, Index bound);
  Groups<Field<Index>> group_packed(std::uint64_t* halves, Index count, SortKey bound);

 private:
  static cudaStream_t stream() { return Stream::current().handle(); }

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

  template <class T>
  static void queue_zeros(const Field<T>& field) {
    check(cudaMemsetAsync(field.data(), 0, field.size() * sizeof(T), stream()), "clearing memory");
  }

  Index program_blocks() const;
  Stretches cut_into_stretches(Segments segments, Index blocks);
  void launch_together(const void* kernel, Index blocks, void* argument);

  /// Runs a CUB algorithm in the one scratch buffer.
  template <class Call>
  void with_scratch(const char* doing, Call call) {
    std::size_t bytes = 0;
    check(call(nullptr, bytes), doing);
    if (scratch_.size() < bytes) scratch_ = Field<std::byte>(bytes);
    check(call(scratch_.data(), bytes), doing);
  }

  template <Direction direction, class Operation, class Load, class Store>
  void scan(Segments segments, Operation operation, Load load, Store store) {
    const Index count = segments.count();
    meter_.charge_cycle(count);
    if (count == 0) return;
    const auto loads =
        thrust::make_transform_iterator(thrust::counting_iterator<Index>(0),
                                        adapters::LoadInOrder<direction, Load>{segments, load});
    using InOrder = adapters::StoreInOrder<direction, Loaded<Load>, Store>;
    const adapters::Stores<Loaded<Load>, InOrder> stores(InOrder{count, store});
    with_scratch("scanning", [&](void* scratch, std::size_t& bytes) {
      return cub::DeviceScan::InclusiveScan(scratch, bytes, loads, stores,
                                            Join<Operation>{operation}, count, stream());
    });
  }

  Stream stream_;
  StopRequest stop_;
  Index step_cost_;
  std::int64_t credit_;
  Meter meter_;
  Index multiprocessors_;
  Field<Meeting> meeting_;
  Field<Index> stretch_bounds_;
  Field<Partial<Wide>> carries_;
  Field<Index> counter_;
  Field<std::byte> scratch_;
};

static_assert(ConnectionMachine<Machine>);

}  // namespace pulsegraph::sim::cuda
