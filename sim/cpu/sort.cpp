#include "sim/cpu/sort.hpp"

#include <numeric>

namespace pulsegraph::sim::cpu {

void place_groups(Thread thread, Index majors, Index* counts, Index* totals, Index* start) {
  const Range share = thread.share_of(majors);
  const auto row = [=](Index rank) { return counts + std::size_t{rank} * majors; };

  Index total = 0;
  for (Index rank = 0; rank < thread.team_size; ++rank) {
    total = std::accumulate(row(rank) + share.begin, row(rank) + share.end, total);
  }
  totals[thread.rank] = total;
  thread.wait_for_team();

  Index position = std::accumulate(totals, totals + thread.rank, Index{0});
  for (Index major = share.begin; major < share.end; ++major) {
    start[major] = position;
    for (Index rank = 0; rank < thread.team_size; ++rank) {
      const Index size = row(rank)[major];
      row(rank)[major] = position;
      position += size;
    }
  }
  if (thread.rank + 1 == thread.team_size) start[majors] = position;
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

}  // namespace pulsegraph::sim::cpu
