// Checks of programs, their workers and loops against plain loops, for either back end.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "sim/program.hpp"
#include "sim/scan.hpp"
#include "tests/support/fields.hpp"

namespace pulsegraph::testing {

/// In each step, every listed range pours a share of water into its processors, and stays listed
/// until they are full.
struct Pouring {
  struct Progress {
    Index steps;
    Index listed;
    Index listed_next;
    Count poured;
    Count stops;
  };

  Index* room;
  Range* lists;
  Index list_room;
  Progress* progress;

  SIM_FN static Index share_of(Range range) { return range.size() / 2 + 1; }

  SIM_FN bool finished() const { return progress->listed == 0; }
  SIM_FN Count work() const { return Count{progress->listed} * 40; }

  template <class Team>
  SIM_FN void step(Team& team) const {
    const Range* const list = lists + (progress->steps % 2 == 0 ? 0 : list_room);
    const sim::List<Range> next{lists + (progress->steps % 2 == 0 ? list_room : 0),
                                &progress->listed_next};
    team.for_each_range(
        progress->listed, [&](Index item) { return list[item]; },
        [&](auto& worker, Index /*item*/, Range range) { pour(worker, range, next); });
  }

  template <class Worker>
  SIM_FN void pour(Worker& worker, Range range, sim::List<Range> next) const {
    const auto room_at = [&](Index p) { return room[p]; };
    const sim::Distribution<Index> outcome =
        worker.distribute(range, share_of(range), room_at, [&](Index p, Index share) {
          room[p] -= share;
          worker.count(0, share);
        });
    const Index room_left = worker.reduce(range, sim::Add{}, Index{0}, room_at);
    worker.once([&] {
      worker.count(1, outcome.stop + outcome.left);
      if (room_left > 0) worker.append(next, range);
    });
  }

  SIM_FN void advance(const sim::Tally& tally) const {
    *progress = {progress->steps + 1, progress->listed_next, 0, progress->poured + tally.count[0],
                 progress->stops + tally.count[1]};
  }
};

/// In its one step, adds 1 at each processor of each range.
struct Marking {
  Index* mark;
  const Range* ranges;
  Index items;
  Index* steps;

  SIM_FN bool finished() const { return *steps > 0; }
  SIM_FN Count work() const { return Count{items} * 40; }
  SIM_FN void advance(const sim::Tally& /*tally*/) const { ++*steps; }

  template <class Team>
  SIM_FN void step(Team& team) const {
    team.for_each_in_ranges(
        items, [&](Index item) { return ranges[item]; },
        [&](auto& /*worker*/, Index p) { ++mark[p]; });
  }
};

inline Pouring::Progress pour_plainly(std::vector<Index> room, const std::vector<Range>& ranges) {
  Pouring::Progress total{};
  for (const Range range : ranges) {
    Index steps = 0;
    do {
      Index left = Pouring::share_of(range);
      Index p = range.begin;
      for (; p < range.end && room[p] < left; ++p) left -= std::exchange(room[p], 0);
      if (p < range.end) room[p] -= std::exchange(left, 0);
      total.poured += Pouring::share_of(range) - left;
      total.stops += p + left;
      ++steps;
    } while (std::any_of(room.begin() + range.begin, room.begin() + range.end,
                         [](Index r) { return r > 0; }));
    total.steps = std::max(total.steps, steps);
  }
  return total;
}

/// Most ranges are short or empty, some span a few warps, and the first is huge.
template <class Machine>
void check_program(Machine& machine, Index items) {
  std::vector<Range> ranges;
  std::vector<Index> rooms;
  for (Index item = 0; item < items; ++item) {
    const Index length = item == 0 ? 3000 : item * 37 % (item % 16 == 1 ? 99 : 5);
    const auto begin = static_cast<Index>(rooms.size());
    ranges.push_back({begin, begin + length});
    for (Index p = begin; p < begin + length; ++p) rooms.push_back(p * p / 3 % 4);
  }
  const Pouring::Progress expected = pour_plainly(rooms, ranges);

  ranges.resize(2 * ranges.size());
  auto room = to_field(machine, rooms);
  const auto lists = to_field(machine, ranges);
  const auto progress = to_field(machine, std::vector<Pouring::Progress>{{0, items, 0, 0, 0}});
  machine.meter().restart(0);
  machine.run(Pouring{room.data(), lists.data(), items, progress.data()});

  const Pouring::Progress found = machine.read(progress.data());
  EXPECT_EQ(found.steps, expected.steps);
  EXPECT_EQ(found.poured, expected.poured);
  EXPECT_EQ(found.stops, expected.stops);
  EXPECT_EQ(to_vector(machine, std::move(room)), std::vector<Index>(rooms.size()));
  EXPECT_EQ(machine.meter().routing_cycles, 2 * expected.steps);

  auto marks = to_field(machine, std::vector<Index>(rooms.size()));
  std::reverse(ranges.begin(), ranges.begin() + items);
  const auto backwards = to_field(machine, ranges);
  const auto steps = to_field(machine, std::vector<Index>(1));
  machine.run(Marking{marks.data(), backwards.data(), items, steps.data()});
  EXPECT_EQ(to_vector(machine, std::move(marks)), std::vector<Index>(rooms.size(), 1));
}

/// Counts down, and in each step notes the round that it follows.
struct Countdown {
  struct Progress {
    Index rounds;
    Index scanned[2];
    Index steps_left;
    Count sum_of_rounds;
  };

  Progress* progress;
  Count width;

  SIM_FN bool finished() const { return progress->steps_left == 0; }
  SIM_FN Count work() const { return width; }

  template <class Team>
  SIM_FN void step(Team& team) const {
    team.for_each(1, [&](auto& worker, Index /*item*/) { worker.count(0, progress->rounds); });
  }

  SIM_FN void advance(const sim::Tally& tally) const {
    --progress->steps_left;
    progress->sum_of_rounds += tally.count[0];
  }
};

/// A GPU queues rounds past the end, and past the start of a wide program. They must change nothing
/// and cost nothing. The program takes two steps at first, and again after every fifth round.
template <class Machine>
void check_repeat_until(Machine& machine, Index rounds, Count width) {
  const auto marks = to_field(machine, std::vector<std::uint8_t>(2));
  const auto field = to_field(machine, std::vector<Countdown::Progress>{{0, {0, 0}, 2, 0}});
  Countdown::Progress* const progress = field.data();
  const auto count = [=] SIM_FN(Index) { ++progress->rounds; };
  const auto one = [=] SIM_FN(Index) { return Index{1}; };
  const auto accumulate = [=] SIM_FN(Index p, Index sum) { progress->scanned[p] += sum; };
  machine.meter().restart(0);
  machine.repeat_until(
      [&] {
        machine.for_each(1, count);
        machine.seg_prefix({marks.data(), 2}, sim::Add{}, one, accumulate);
      },
      [=] SIM_FN() {
        if (progress->rounds % 5 == 0) progress->steps_left = 2;
        return progress->rounds == rounds;
      },
      Countdown{progress, width});

  const Countdown::Progress found = machine.read(progress);
  const Index restarts = rounds / 5;
  EXPECT_EQ(found.rounds, rounds);
  EXPECT_EQ(found.scanned[0], rounds);
  EXPECT_EQ(found.scanned[1], 2 * rounds);
  EXPECT_EQ(found.sum_of_rounds, 5 * restarts * (restarts + 1));
  EXPECT_EQ(machine.meter().routing_cycles, rounds + 4 * (restarts + 1));
}

}  // namespace pulsegraph::testing
