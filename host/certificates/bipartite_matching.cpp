#include "host/certificates/bipartite_matching.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cpu/threads.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::certificates {
namespace {

/// Its narrow counter makes it faster than std::count_if().
template <class Items, class Holds>
std::size_t count_where(const Items& items, Holds holds) {
  Vertex count = 0;
  for (const auto item : items) count += holds(item) ? 1 : 0;
  return count;
}

/// It looks at a vector's worth of indices at once, and ignores those of the following rows.
template <class Integer>
bool has_entry(const structures::Pattern<Integer>& pattern, Vertex row, Integer column) {
  constexpr Vertex window = 16;
  const auto end = static_cast<Vertex>(pattern.starts[row + 1]);
  auto begin = static_cast<Vertex>(pattern.starts[row]);
  for (; begin < end && begin + window <= pattern.entries(); begin += window) {
    const Integer* const seen = pattern.indices + begin;
    Vertex first = window;
#pragma omp simd reduction(min : first)
    for (Vertex at = 0; at < window; ++at)
      first = std::min(first, seen[at] == column ? at : window);
    if (first < window) return begin + first < end;
  }
  return begin < end &&
         std::find(pattern.indices + begin, pattern.indices + end, column) != pattern.indices + end;
}

/// Returns null if the row's pair is an entry, and the cover holds all of the row's entries.
template <class Integer>
const char* fault_of_row(const structures::Pattern<Integer>& pattern,
                         const BipartiteMatching& matching, Vertex row, bool covers_all_columns) {
  const std::span<const Integer> columns = pattern.columns_of(row);
  if (const Vertex mate = matching.column_of_row[row]; mate != unmatched) {
    if (mate >= pattern.columns || matching.row_of_column[mate] != row)
      return "has a column that does not have it";
    if (!has_entry(pattern, row, static_cast<Integer>(mate)))
      return "has a column in which it has no entry";
  }
  if (covers_all_columns || matching.row_in_cover[row] != 0) return nullptr;
  const std::uint8_t* const in_cover = matching.column_in_cover.data();
  const auto is_covered = [in_cover](Integer column) { return in_cover[column] != 0; };
  return std::ranges::all_of(columns, is_covered) ? nullptr : "has an entry outside the cover";
}

}  // namespace

template <class Integer>
Verdict check_bipartite_matching(const structures::Pattern<Integer>& pattern,
                                 const BipartiteMatching& matching, int threads) {
  if (matching.column_of_row.size() != pattern.rows ||
      matching.row_in_cover.size() != pattern.rows ||
      matching.row_of_column.size() != pattern.columns ||
      matching.column_in_cover.size() != pattern.columns)
    return {"the solution does not have the matrix's shape"};

  const auto is_mate = [](Vertex mate) { return mate != unmatched; };
  const auto is_set = [](std::uint8_t flag) { return flag != 0; };
  if (count_where(matching.column_of_row, is_mate) != matching.value ||
      count_where(matching.row_of_column, is_mate) != matching.value)
    return {"the value is not the number of pairs"};
  const std::size_t covered_columns = count_where(matching.column_in_cover, is_set);
  if (count_where(matching.row_in_cover, is_set) + covered_columns != matching.value)
    return {"the cover does not have the matching's size"};

  const bool covers_all_columns = covered_columns == pattern.columns;
  const auto fault_of = [&](Vertex row) {
    return fault_of_row(pattern, matching, row, covers_all_columns);
  };
  // With several shares for each thread, rows of unequal length even out.
  constexpr sim::Index shares_per_thread = 8;
  threads = sim::cpu::threads_for(pattern.entries() + pattern.rows, threads);
  const sim::Index shares = static_cast<sim::Index>(threads) * shares_per_thread;
  Vertex first_wrong = pattern.rows;
  sim::cpu::for_each_task(threads, shares, [&](sim::Index share) {
    const sim::Range rows = sim::cpu::Thread{share, shares}.share_of(pattern.rows);
    sim::cpu::vectorized([=, &first_wrong] {
      for (Vertex row = rows.begin; row < rows.end; ++row) {
        if (fault_of(row) != nullptr) sim::atomic_min(first_wrong, row);
      }
    });
  });
  if (first_wrong == pattern.rows) return {};
  return {fmt::format("row {} {}", first_wrong, fault_of(first_wrong))};
}

template Verdict check_bipartite_matching(const structures::Pattern<std::int32_t>&,
                                          const BipartiteMatching&, int);
template Verdict check_bipartite_matching(const structures::Pattern<std::int64_t>&,
                                          const BipartiteMatching&, int);

}  // namespace pulsegraph::certificates
