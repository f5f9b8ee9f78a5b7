// The Connection Machine on CPU threads. sim/machine.hpp describes its members.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "sim/cpu/field.hpp"
#include "sim/cpu/in_order.hpp"
#include "sim/cpu/scan.hpp"
#include "sim/cpu/sort.hpp"
#include "sim/cpu/team.hpp"
#include "sim/cpu/threads.hpp"
#include "sim/failure.hpp"
#include "sim/get.hpp"
#include "sim/machine.hpp"
#include "sim/meter.hpp"

namespace pulsegraph::sim::cpu {

class Machine {
 public:
  template <class T>
  using Field = cpu::Field<T>;

  /// Below this many processors, waking the other threads costs more than it saves.
  static constexpr Index default_grain = 8192;

  explicit Machine(int threads, StopRequest stop = {}, Index grain = default_grain)
      : threads_(threads),
        grain_(max(grain, static_cast<Index>(threads))),
        stop_(std::move(stop)),
        cursors_(static_cast<std::size_t>(threads)),
        carries_(static_cast<std::size_t>(threads)) {
    meter_.real_processors = static_cast<Count>(threads);
  }

  Meter& meter() { return meter_; }

  template <class T>
  static std::span<const T> upload(std::span<const T> values) {
    return values;
  }

  template <class... T>
  static std::tuple<cpu::Field<T>...> download(Field<T>... fields) {
    return {std::move(fields)...};
  }

  template <class T>
  static T read(const T* value) {
    return *value;
  }

  template <class T>
  static cpu::Field<T> read(const T* values, Index count) {
    cpu::Field<T> copy(count);
    std::copy_n(values, count, copy.data());
    return copy;
  }

  static void wait() {}

  template <class Instruction>
  void for_each(Index count, Instruction instruction) {
    on_threads(threads_for(count),
               [&](Thread thread) { SerialLoops::for_each(thread.share_of(count), instruction); });
  }

  template <class Address, class Deliver>
  void send(Index count, Address address, Deliver deliver) {
    meter_.charge_cycle(count);
    for_each(count, [=](Index p) {
      if (const Index to = address(p); to != nowhere) deliver(p, to);
    });
  }

  template <class Address, class Load, class Store>
  void get(Index count, Address address, Load load, Store store) {
    get_through(*this, replies_, count, address, load, store);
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
    const int threads = threads_for(count);
    std::vector<Index> found(static_cast<std::size_t>(threads));
    on_threads(threads, [&](Thread thread) {
      const Range share = thread.share_of(count);
      found[thread.rank] = SerialLoops::reduce(share, std::plus{}, Index{0},
                                               [=](Index p) { return chosen(p) ? 1U : 0U; });
    });
    on_threads(threads, [&](Thread thread) {
      const Range share = thread.share_of(count);
      Index* next = list + std::accumulate(found.begin(), found.begin() + thread.rank, Index{0});
      for (Index p = share.begin; p < share.end; ++p) {
        if (chosen(p)) *next++ = p;
      }
    });
    return std::accumulate(found.begin(), found.end(), Index{0});
  }

  template <class Key>
  Sorted<cpu::Field> sort(Index count, Index bound, Key key) {
    return cpu::sort(threads_for(count), count, bound, key);
  }

  template <class Key>
  Groups<Field<Index>> group(Index count, SortKey bound, Key key) {
    return cpu::group(threads_for(count), count, bound.major, key);
  }

  template <class RangeOf, class Attempt, class Prepare = NoPreparation>
  void in_order(Index items, RangeOf range_of, Attempt attempt, Prepare prepare = {}) {
    constexpr Index items_between_stop_requests = 1U << 22U;
    for (Range slice{0, 0}; slice.end < items;) {
      stop_if_requested(stop_);
      slice = Range{slice.end, items}.piece(0, items_between_stop_requests);
      Cursor cursor{slice.begin};
      Relay::run(threads_for(slice.size()), [&](Thread thread, Relay& relay) {
        return attempt_next_chunk(thread, relay, slice, cursor.taken, range_of, attempt, prepare);
      });
    }
  }

  static bool has_given_up() { return false; }

  template <class Program>
  Program::State run(const Program& program, Program::State state) {
    Count work_since_asking = work_between_stop_requests;
    while (!program.finished(state)) {
      const Work work = program.work(state);
      const Count size = work.items + work.processors;
      work_since_asking += size + 1;
      if (work_since_asking > work_between_stop_requests || work.is_round) {
        stop_if_requested(stop_);
        work_since_asking = 0;
      }
      if (work.is_round) {
        if constexpr (HasRounds<Program>) program.round(*this, state);
        program.advance(state, {});
        continue;
      }
      const int threads = threads_for(size);
      program.advance(state, threads == 1 ? step_alone(program, state)
                                          : step_together(program, state, threads));
      meter_.routing_cycles += Meter::cycles_per_step;
    }
    return state;
  }

 private:
  static constexpr Count work_between_stop_requests = Count{1} << 18U;

  int threads_for(Count work) const { return work < grain_ ? 1 : threads_or_alone(threads_); }

  template <Direction direction, class Operation, class Load, class Store>
  void scan(Segments segments, Operation operation, Load load, Store store) {
    meter_.charge_cycle(segments.count());
    if (segments.count() == 0) return;
    static_assert(sizeof(Carry<Loaded<Load>>) <= sizeof(Carry<Wide>));
    auto* const carries = reinterpret_cast<Carry<Loaded<Load>>*>(carries_.data());
    const int threads = threads_for(segments.count());
    on_threads(threads, [&](Thread thread) {
      find_carry<direction>(thread, segments, operation, load, carries);
    });
    on_threads(threads, [&](Thread thread) {
      scan_share<direction>(thread, segments, operation, load, store, carries);
    });
  }

  template <class Program>
  static Tally step_alone(const Program& program, const Program::State& state) {
    SoloTeam team;
    program.step(team, state);
    return team.tally();
  }

  template <class Program>
  Tally step_together(const Program& program, const Program::State& state, int threads) {
    alignas(Cursor) Tally total{};
    std::fill(cursors_.begin(), cursors_.end(), Cursor{});
    on_threads(threads, [&](Thread thread) {
      ThreadTeam team(thread, cursors_.data(), total);
      program.step(team, state);
      team.report();
    });
    return total;
  }

  int threads_;
  Index grain_;
  StopRequest stop_;
  Meter meter_;
  std::vector<Cursor> cursors_;
  Field<Carry<Wide>> carries_;
  Field<std::byte> replies_;
};

static_assert(ConnectionMachine<Machine>);

}  // namespace pulsegraph::sim::cpu
