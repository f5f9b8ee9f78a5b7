#include "sim/cpu/sort.hpp"

#include <array>
#include <functional>
#include <numeric>
#include <utility>

#include "sim/atomics.hpp"

namespace pulsegraph::sim::cpu {
namespace {

/// Sorts by counting smaller keys, which takes no branch that depends on them. Fails on a repeat.
template <Index most>
bool sort_distinct(Index* keys, Index count) {
  std::array<Index, most> copy{};
  std::array<Index, most> rank{};
  for (Index at = 0; at < most; ++at) copy[at] = keys[min(at, count - 1)];
  for (Index other = 0; other < count; ++other) {
    for (Index at = 0; at < most; ++at) rank[at] += keys[other] < copy[at] ? 1U : 0U;
  }
  Index sum = 0;
  for (Index at = 0; at < most; ++at) sum += at < count ? rank[at] : 0;
  if (sum != count * (count - 1) / 2) return false;
  for (Index at = 0; at < most; ++at) keys[rank[at]] = copy[at];
  return true;
}

/// Returns how many distinct keys there are.
Index tidy(Index* keys, Index count) {
  Index* const end = keys + count;
  if (std::adjacent_find(keys, end, std::greater_equal{}) == end) return count;
  // Counting takes quadratic time, so it beats std::sort only on short groups.
  constexpr Index tiny_group = 8;
  constexpr Index short_group = 24;
  if (count <= tiny_group) {
    if (sort_distinct<tiny_group>(keys, count)) return count;
  } else if (count <= short_group) {
    if (sort_distinct<short_group>(keys, count)) return count;
  }
  std::sort(keys, end);
  return static_cast<Index>(std::unique(keys, end) - keys);
}

/// The groups that start within a thread's share of the members.
Range share_of_groups(Thread thread, const Field<Index>& start) {
  const auto majors = static_cast<Index>(start.size() - 1);
  const Range share = thread.share_of(start[majors] + 1);
  const auto first_from = [&](Index member) {
    return partition_point(majors, [&](Index major) { return start[major] < member; });
  };
  return {first_from(share.begin), first_from(share.end)};
}

}  // namespace

void place_groups(int threads, Index majors, Index* counts, Index* start) {
  const auto row = [=](Index rank) { return counts + rank * row_length(majors); };
  const Field<Index> totals(static_cast<std::size_t>(threads));

  on_threads(threads, [&](Thread thread) {
    const Range share = thread.share_of(majors);
    Index total = 0;
    for (Index rank = 0; rank < thread.team_size; ++rank) {
      total = std::accumulate(row(rank) + share.begin, row(rank) + share.end, total);
    }
    totals[thread.rank] = total;
  });
  on_threads(threads, [=, total = totals.data()](Thread thread) {
    const Range share = thread.share_of(majors);
    Index position = std::accumulate(total, total + thread.rank, Index{0});
    for (Index major = share.begin; major < share.end; ++major) {
      start[major] = position;
      for (Index rank = 0; rank < thread.team_size; ++rank) {
        position += std::exchange(row(rank)[major], position);
      }
    }
    if (thread.rank + 1 == thread.team_size) start[majors] = position;
  });
}

void sort_groups(Range share, const Sorted<Field>& sorted) {
  const auto precedes = [](const Record& a, const Record& b) {
    return (Count{a.minor} << 32U | a.origin) < (Count{b.minor} << 32U | b.origin);
  };
  const Index* const last = sorted.start.data() + sorted.start.size() - 1;
  const Index* group = std::lower_bound<const Index*>(sorted.start.data(), last, share.begin);
  for (; group < last && *group < share.end; ++group) {
    Record* const begin = sorted.records.data() + group[0];
    Record* const end = sorted.records.data() + group[1];
    if (!std::is_sorted(begin, end, precedes)) std::sort(begin, end, precedes);
  }
}

void tidy_groups(int threads, Groups<Field<Index>>& groups, Index* sizes) {
  const Index* const start = groups.start.data();
  const auto majors = static_cast<Index>(groups.start.size() - 1);
  Index kept = 0;
  on_threads(threads, [&](Thread thread) {
    const Range share = share_of_groups(thread, groups.start);
    Index kept_in_share = 0;
    for (Index major = share.begin; major < share.end; ++major) {
      kept_in_share += sizes[major] =
          tidy(groups.members.data() + start[major], start[major + 1] - start[major]);
    }
    atomic_add(kept, kept_in_share);
  });
  if (kept == groups.members.size()) return;

  Groups<Field<Index>> closed{Field<Index>(kept), Field<Index>(groups.start.size())};
  closed.start[0] = 0;
  std::partial_sum(sizes, sizes + majors, closed.start.data() + 1);
  on_threads(threads, [&](Thread thread) {
    const Range share = share_of_groups(thread, groups.start);
    for (Index major = share.begin; major < share.end; ++major) {
      std::copy_n(groups.members.data() + start[major], sizes[major],
                  closed.members.data() + closed.start[major]);
    }
  });
  groups = std::move(closed);
}

}  // namespace pulsegraph::sim::cpu
