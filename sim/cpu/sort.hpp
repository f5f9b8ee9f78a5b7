// A counting sort by the major key, then a small sort within each group.
#pragma once

#include <algorithm>
#include <cstddef>

#include "sim/cpu/field.hpp"
#include "sim/cpu/threads.hpp"
#include "sim/sort.hpp"

namespace pulsegraph::sim::cpu {

/// Returns the length of one thread's row of counts.
inline std::size_t row_length(Index majors) {
  constexpr std::size_t gap = 32;  // It keeps two threads from sharing a cache line.
  return majors + gap;
}

/// Turns each thread's count of each major key into the position of its first such record.
void place_groups(int threads, Index majors, Index* counts, Index* start);

/// Orders the records of each group that starts within `share`.
void sort_groups(Range share, const Sorted<Field>& sorted);

/// Sorts each group and drops its repeats. `sizes` has room for an entry for each.
void tidy_groups(int threads, Groups<Field<Index>>& groups, Index* sizes);

/// Every thread counts every major key, so more threads than this cost more than they save.
inline int counting_threads(int threads, Index count, Index majors) {
  return static_cast<int>(min(static_cast<Count>(threads), 2 + Count{count} / (majors + 1)));
}

template <class Key>
Sorted<Field> sort(int threads, Index count, Index majors, Key key) {
  threads = counting_threads(threads, count, majors);
  Sorted<Field> sorted{Field<Record>(count), Field<Index>(std::size_t{majors} + 1)};
  const Field<Index> counts(static_cast<std::size_t>(threads) * row_length(majors));

  on_threads(threads, [&](Thread thread) {
    const Range share = thread.share_of(count);
    Index* const next = counts.data() + thread.rank * row_length(majors);
    std::fill_n(next, majors, 0);
    for (Index p = share.begin; p < share.end; ++p) ++next[key(p).major];
  });
  place_groups(threads, majors, counts.data(), sorted.start.data());
  on_threads(threads, [&](Thread thread) {
    const Range share = thread.share_of(count);
    Index* const next = counts.data() + thread.rank * row_length(majors);
    Record* const records = sorted.records.data();
    for (Index p = share.begin; p < share.end; ++p) {
      const SortKey keys = key(p);
      records[next[keys.major]++] = {keys.major, keys.minor, p};
    }
  });
  on_threads(threads, [&](Thread thread) { sort_groups(thread.share_of(count), sorted); });
  return sorted;
}

template <class Key>
Groups<Field<Index>> group(int threads, Index count, Index majors, Key key) {
  // With more major keys than this, their counters miss the cache and are worth prefetching.
  constexpr Index majors_in_cache = 1U << 17U;
  constexpr Index ahead = 24;
  const int counters = counting_threads(threads, count, majors);
  Groups<Field<Index>> groups{Field<Index>(count), Field<Index>(std::size_t{majors} + 1)};
  const Field<Index> counts(static_cast<std::size_t>(counters) * row_length(majors));

  on_threads(counters, [&](Thread thread) {
    const Key local_key = key;  // The compiler knows that no store changes a copy.
    const Range share = thread.share_of(count);
    Index* const next = counts.data() + thread.rank * row_length(majors);
    std::fill_n(next, majors, 0);
    for (Index p = share.begin; p < share.end; ++p) {
      if (const Index major = local_key(p).major; major != nowhere) ++next[major];
    }
  });
  place_groups(counters, majors, counts.data(), groups.start.data());
  on_threads(counters, [&](Thread thread) {
    const Key local_key = key;
    const Range share = thread.share_of(count);
    Index* const next = counts.data() + thread.rank * row_length(majors);
    Index* const members = groups.members.data();
    const bool is_scattered = majors > majors_in_cache;
    for (Index p = share.begin; p < share.end; ++p) {
      if (is_scattered && p + 2 * ahead < share.end) {
        prefetch(next[min(local_key(p + 2 * ahead).major, majors - 1)]);
        prefetch(members[next[min(local_key(p + ahead).major, majors - 1)]]);
      }
      if (const SortKey keys = local_key(p); keys.major != nowhere)
        members[next[keys.major]++] = keys.minor;
    }
  });
  tidy_groups(threads, groups, counts.data());
  return groups;
}

}  // namespace pulsegraph::sim::cpu
