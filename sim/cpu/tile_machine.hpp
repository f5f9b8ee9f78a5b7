// The tile machine on CPU threads, each of which takes whole tiles. sim/machine.hpp describes its
// members.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "sim/atomics.hpp"
#include "sim/cpu/field.hpp"
#include "sim/cpu/threads.hpp"
#include "sim/failure.hpp"
#include "sim/groups.hpp"
#include "sim/machine.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::sim::cpu {

/// The tiles that the present sweep has woken.
class Alarms {
 public:
  explicit Alarms(Index tiles) : is_woken_(tiles, 0), woken_(tiles) {}

  void wake(Index tile) {
    if (atomic_replace(is_woken_[tile], 0U, 1U)) woken_[atomic_add(count_, 1U)] = tile;
  }

  void move_to(std::vector<Index>& awake) {
    awake.assign(woken_.data(), woken_.data() + std::exchange(count_, 0));
    for (const Index tile : awake) is_woken_[tile] = 0;
  }

 private:
  Field<Index> is_woken_;
  Field<Index> woken_;
  Index count_ = 0;
};

class Tile {
 public:
  template <class T>
  using Own = std::array<T, tile_size>;

  Tile(Index number, std::byte* memory, Alarms& alarms)
      : number_(number), memory_(memory), alarms_(alarms) {}

  Index number() const { return number_; }
  std::byte* memory() const { return memory_; }

  template <class Body>
  void for_each(Body body) const {
    SerialLoops::for_each({0, tile_size}, body);
  }

  template <class Body>
  void for_each_group(Index width, Body body) const {
    for (Index nth = 0; nth < tile_size / width; ++nth) body(SerialLoops{}, nth);
  }

  template <class Body>
  bool any(Body body) const {
    bool holds = false;
    for_each([&](Index p) { holds |= body(p); });
    return holds;
  }

  template <class Body>
  auto total(Body body) const {
    decltype(body(0)) sum{};
    for_each([&](Index p) { sum.add(body(p)); });
    return sum;
  }

  void wake(Index tile) const { alarms_.wake(tile); }

  template <class T>
  static void add(T& word, T amount) {
    word += amount;
  }

  static void raise(Count& word, Count value) { atomic_max(word, value); }

  static Index peek(const Index& word) { return word; }
  static void poke(Index& word, Index value) { word = value; }

 private:
  Index number_;
  std::byte* memory_;
  Alarms& alarms_;
};

class TileMachine {
 public:
  template <class T>
  using Field = cpu::Field<T>;

  explicit TileMachine(int threads) : threads_(threads) {}

  template <class T>
  static std::span<const T> upload(std::span<const T> values) {
    return values;
  }

  template <class T>
  static Field<T> read(const T* values, std::size_t count) {
    Field<T> copy(count);
    std::copy_n(values, count, copy.data());
    return copy;
  }

  template <class T>
  static void clear(T* values, std::size_t count) {
    std::fill_n(values, count, T{});
  }

  static void wait() {}

  template <class Instruction>
  void for_each(Index count, Instruction instruction) const {
    for_each_share(threads_, count,
                   [&](Range share) { SerialLoops::for_each(share, instruction); });
  }

  template <class Work>
  void for_each_group(GroupedItems items, const Work& work) const {
    for_each_task(threads_, divide_up(items.count, groups_in_a_task), [&](Index task) {
      alignas(group_alignment) std::array<std::byte, widest_group * Work::bytes_per_lane> memory;
      SerialLoops::for_each(Range{0, items.count}.piece(task, groups_in_a_task),
                            [&](Index item) { work(SerialLoops{}, item, memory.data()); });
    });
  }

  template <class Total, class Load>
  Total total(Index count, Load load) const {
    const int threads = threads_for(count, threads_);
    std::vector<Total> parts(static_cast<std::size_t>(threads));
    on_threads(threads, [&](Thread thread) {
      Total part{};
      SerialLoops::for_each(thread.share_of(count), [&](Index p) { part.add(load(p)); });
      parts[thread.rank] = part;
    });
    Total sum{};
    for (const Total& part : parts) sum.add(part);
    return sum;
  }

  template <class Program>
  Program::State sweep(const Program& program, Program::State state,
                       const StopRequest& stop) const {
    const Tiles tiles = program.tiles();
    const std::size_t bytes = divide_up(tiles.bytes, cache_line) * cache_line;
    const Field<std::byte> memory(bytes * static_cast<std::size_t>(threads_));
    Alarms alarms(tiles.count);
    std::vector<Index> awake;
    while (!program.finished(state)) {
      stop_if_requested(stop);
      const bool visits_all = program.visits_all(state);
      const Index visits = visits_all ? tiles.count : static_cast<Index>(awake.size());
      Index taken = 0;
      on_threads(visits < fewest_tiles_to_share ? 1 : threads_, [&](Thread thread) {
        for (Index turn = 0; (turn = atomic_add(taken, 1U)) < visits;) {
          const Tile tile(visits_all ? turn : awake[turn], memory.data() + bytes * thread.rank,
                          alarms);
          program.visit(tile, state);
        }
      });
      alarms.move_to(awake);
      program.advance(state, {visits, static_cast<Index>(awake.size())});
    }
    return state;
  }

 private:
  static constexpr std::size_t cache_line = 64;
  /// Fewer visits end sooner than another thread wakes.
  static constexpr Index fewest_tiles_to_share = 4;
  /// So many are worth waking another thread for.
  static constexpr Index groups_in_a_task = 32;

  int threads_;
};

static_assert(sim::TileMachine<TileMachine>);

}  // namespace pulsegraph::sim::cpu
