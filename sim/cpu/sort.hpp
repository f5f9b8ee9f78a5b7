// A counting sort by the major key, then a small sort within each group.
#pragma once

#include <algorithm>
#include <cstddef>

#include "sim/cpu/field.hpp"
#include "sim/cpu/threads.hpp"
#include "sim/sort.hpp"

namespace pulsegraph::sim::cpu {

/// Turns each thread's count of each major key into the position of its first such record.
void place_groups(Thread thread, Index majors, Index* counts, Index* totals, Index* start);

/// Orders the records of each group that starts within `share`.
void sort_groups(Range share, const Sorted<Field>& sorted);

template <class Key>
Sorted<Field> sort(int threads, Index count, Index majors, Key key) {
  // Every thread counts every major key, so more threads than this cost more than they save.
  threads = static_cast<int>(min(static_cast<Count>(threads), 2 + Count{count} / (majors + 1)));
  Sorted<Field> sorted{Field<Record>(count), Field<Index>(std::size_t{majors} + 1)};
  const Field<Index> counts(static_cast<std::size_t>(threads) * majors);
  const Field<Index> totals(static_cast<std::size_t>(threads));

  on_threads(threads, [&](Thread thread) {
    const Range share = thread.share_of(count);
    Index* const next = counts.data() + std::size_t{thread.rank} * majors;
    std::fill_n(next, majors, 0);
    for (Index p = share.begin; p < share.end; ++p) ++next[key(p).major];
    thread.wait_for_team();

    place_groups(thread, majors, counts.data(), totals.data(), sorted.start.data());
    thread.wait_for_team();

    Record* const records = sorted.records.data();
    for (Index p = share.begin; p < share.end; ++p) {
      const SortKey own = key(p);
      records[next[own.major]++] = {own.major, own.minor, p};
    }
    thread.wait_for_team();

    sort_groups(share, sorted);
  });
  return sorted;
}

}  // namespace pulsegraph::sim::cpu
