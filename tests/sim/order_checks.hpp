// Checks of group and in_order against plain loops, for either back end.
#pragma once

#include <gtest/gtest.h>

#include <set>
#include <vector>

#include "sim/atomics.hpp"
#include "sim/program.hpp"
#include "sim/scan.hpp"
#include "sim/sort.hpp"
#include "tests/support/fields.hpp"

namespace pulsegraph::testing {

/// With few majors, groups are huge and full of repeats. With many, most are tiny or empty.
template <class Machine>
void check_group(Machine& machine, Index size, Index majors) {
  const Index minors = size / 2 + 1;
  const auto key = [=] SIM_FN(Index p) {
    return sim::SortKey{p % 11 == 3 && majors % 2 == 1 ? sim::nowhere : p * p / 7 % majors,
                        p * 7919 % minors};
  };
  auto groups = machine.group(size, {majors, minors}, key);

  std::vector<std::set<Index>> sets(majors);
  for (Index p = 0; p < size; ++p) {
    if (key(p).major != sim::nowhere) sets[key(p).major].insert(key(p).minor);
  }
  std::vector<Index> members;
  std::vector<Index> start{0};
  for (const std::set<Index>& set : sets) {
    members.insert(members.end(), set.begin(), set.end());
    start.push_back(static_cast<Index>(members.size()));
  }
  EXPECT_EQ(to_vector(machine, std::move(groups.members)), members);
  EXPECT_EQ(to_vector(machine, std::move(groups.start)), start);
}

/// Each item adds up a range of earlier ones, of which none may still be 0.
struct SumOfEarlier {
  Index* value;

  /// Mostly short and far back. Some are just before the item, and one in 97 is long.
  SIM_FN static Range range_of(Index item) {
    if (item % 97 == 96) return {item / 8, item / 8 + 20 + item % 64};
    return item % 4 == 1 ? Range{item - 1, item}
                         : Range{item / 3, sim::min(item / 3 + item % 5, item)};
  }

  template <class Worker>
  SIM_FN bool operator()(Worker worker, Index item, Range range) const {
    const auto load = [&](Index earlier) { return sim::atomic_load(value[earlier]); };
    if (worker.reduce(range, sim::Min{}, sim::nowhere, load) == 0) return false;
    const Index sum = worker.reduce(range, sim::Add{}, Index{0}, load);
    worker.once([&] { sim::atomic_add(value[item], sum % 1000 + 1); });
    return true;
  }
};

template <class Machine>
void check_in_order(Machine& machine, Index size) {
  std::vector<Index> expected(size);
  auto field = to_field(machine, expected);
  machine.in_order(
      size, [] SIM_FN(Index item) { return SumOfEarlier::range_of(item); },
      SumOfEarlier{field.data()});
  for (Index item = 0; item < size; ++item) {
    ASSERT_TRUE(
        SumOfEarlier{expected.data()}(sim::SerialLoops{}, item, SumOfEarlier::range_of(item)));
  }
  EXPECT_EQ(to_vector(machine, std::move(field)), expected);
}

template <class Machine>
void check_atomic_extremes(Machine& machine, Index size) {
  auto field = to_field(machine, std::vector<Index>{sim::nowhere, 0});
  Index* const extremes = field.data();
  machine.for_each(size, [=] SIM_FN(Index p) {
    sim::atomic_min(extremes[0], 5 + (p + 9) * 7 % size);
    sim::atomic_max(extremes[1], 5 + (p + 9) * 7 % size);
  });
  EXPECT_EQ(to_vector(machine, std::move(field)), (std::vector<Index>{5, 4 + size}));
}

}  // namespace pulsegraph::testing
