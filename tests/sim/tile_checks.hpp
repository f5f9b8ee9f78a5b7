// What both tile machines must do.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <vector>

#include "sim/machine.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::testing {

struct SumAndLargest {
  sim::Count sum = 0;
  sim::Count largest = 0;

  SIM_FN void add(const SumAndLargest& other) {
    sum += other.sum;
    largest = sim::max(largest, other.largest);
  }
};

struct OwnNumber {
  SIM_FN SumAndLargest operator()(sim::Index p) const { return {p + 1, p + 1}; }
};

template <sim::TileMachine Machine>
void check_totals(const Machine& machine) {
  for (const sim::Index count : {0U, 1U, 31U, 257U, 40'001U}) {
    const auto found = machine.template total<SumAndLargest>(count, OwnNumber{});
    EXPECT_EQ(found.sum, sim::Count{count} * (count + 1) / 2);
    EXPECT_EQ(found.largest, count);
  }
}

/// Each lane reads words that other lanes of its group have written. The items differ in length.
struct MirrorInGroups {
  static constexpr sim::Index words_per_lane = 4;
  static constexpr std::size_t bytes_per_lane = words_per_lane * sizeof(sim::Index);

  sim::Index width;
  sim::Index* sums;

  template <class Group>
  SIM_FN void operator()(const Group& group, sim::Index item, std::byte* memory) const {
    auto* const words = reinterpret_cast<sim::Index*>(memory);
    const sim::Index count = item % (words_per_lane * width + 1);
    group.for_each({0, count}, [&](sim::Index p) { words[count - 1 - p] = p + item; });
    const auto plus = [](sim::Index one, sim::Index other) { return one + other; };
    const sim::Index sum =
        group.reduce({0, count}, plus, 0U, [&](sim::Index p) { return words[p] + p; });
    group.once([&] { sums[item] = sum; });
  }
};

template <sim::TileMachine Machine>
void check_groups(const Machine& machine) {
  constexpr sim::Index items = 131;
  for (sim::Index width = 1; width <= sim::widest_group; width *= 2) {
    const sim::FieldOf<Machine, sim::Index> sums(items);
    machine.for_each_group({0, width}, MirrorInGroups{width, nullptr});
    machine.for_each_group({items, width}, MirrorInGroups{width, sums.data()});
    const auto found = Machine::read(sums.data(), items);
    for (sim::Index item = 0; item < items; ++item) {
      const sim::Index count = item % (MirrorInGroups::words_per_lane * width + 1);
      EXPECT_EQ(found[item], count * (count - 1 + item)) << width << " lanes, item " << item;
    }
  }
}

/// All processors of tile t wake tile t + 1, so that tile is visited t + 1 times. A visit adds up
/// the processors' numbers through the tile's memory, and adds that to the tile's sum.
template <bool on_chip>
struct Dominoes {
  struct State {
    sim::Index sweeps;
    sim::Index visits;
    bool has_ended;
  };
  static constexpr bool is_on_chip = on_chip;

  sim::Index count;
  sim::Index* sums;

  sim::Tiles tiles() const { return {count, sizeof(sim::Index)}; }
  SIM_FN static bool finished(const State& state) { return state.has_ended; }
  SIM_FN static bool visits_all(const State& state) { return state.sweeps == 0; }

  template <class Tile>
  SIM_FN void visit(const Tile& tile, const State& /*state*/) const {
    sim::Index& sum = *reinterpret_cast<sim::Index*>(tile.memory());
    sim::OwnOf<Tile, sim::Index> own;
    tile.for_each([&](sim::Index p) {
      own[p] = p + 1;
      tile.poke(sum, 0);
    });
    const bool has_last = tile.any([&](sim::Index p) {
      tile.add(sum, own[p]);
      return own[p] == sim::tile_size;
    });
    const bool has_more = tile.any([&](sim::Index p) { return own[p] > sim::tile_size; });
    const SumAndLargest total = tile.total(OwnNumber{});
    tile.for_each([&](sim::Index p) {
      const bool agrees =
          has_last && !has_more && total.sum == tile.peek(sum) && total.largest == sim::tile_size;
      if (p == 0 && agrees) sums[tile.number()] += tile.peek(sum);
      if (tile.number() + 1 < count) tile.wake(tile.number() + 1);
    });
  }

  SIM_FN static void advance(State& state, sim::Sweep sweep) {
    state = {state.sweeps + 1, state.visits + sweep.visited, sweep.woken == 0};
  }
};

template <bool on_chip, sim::TileMachine Machine>
void check_sweeps(const Machine& machine, sim::Index tiles) {
  const sim::FieldOf<Machine, sim::Index> sums(tiles);
  Machine::clear(sums.data(), tiles);
  const auto end = machine.sweep(Dominoes<on_chip>{tiles, sums.data()}, {}, {});
  EXPECT_EQ(end.sweeps, tiles);
  EXPECT_EQ(end.visits, tiles * (tiles + 1) / 2);
  const auto found = Machine::read(sums.data(), tiles);
  for (sim::Index tile = 0; tile < tiles; ++tile)
    EXPECT_EQ(found[tile], (tile + 1) * (sim::tile_size * (sim::tile_size + 1) / 2)) << tile;
}

template <sim::TileMachine Machine>
void check_sweeps(const Machine& machine) {
  check_sweeps<true>(machine, 1);
  check_sweeps<true>(machine, 11);
  check_sweeps<false>(machine, 11);
  EXPECT_THROW(machine.sweep(Dominoes<true>{1, nullptr}, {}, [] { return true; }), sim::Stopped);
}

}  // namespace pulsegraph::testing
