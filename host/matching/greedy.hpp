// The first matching: each row in turn takes its first free column.
#pragma once

#include <span>
#include <vector>

#include "host/run/poll.hpp"
#include "host/structures/pattern.hpp"
#include "pulsegraph/bipartite_matching.hpp"

namespace pulsegraph::matching {

/// In a longer row, a bisection passes over the low columns, which are the first to be taken.
inline constexpr std::size_t longest_to_scan = 16;

/// Leaves out most columns below `lowest` if they are in order. If not, it may leave out any.
template <class Integer>
std::span<const Integer> from_about(Vertex lowest, std::span<const Integer> columns) {
  std::size_t begin = 0;
  for (std::size_t length = columns.size(); length > longest_to_scan; length -= length / 2) {
    if (static_cast<Vertex>(columns[begin + length / 2]) < lowest) begin += length / 2;
  }
  return columns.subspan(begin);
}

/// Fills in the pairs and their number. Returns the rows that have entries but found no column.
template <class Integer>
std::vector<Vertex> match_greedily(const structures::Pattern<Integer> pattern,
                                   BipartiteMatching& matching, run::Poll poll) {
  matching.column_of_row.assign(pattern.rows, unmatched);
  matching.row_of_column.assign(pattern.columns, unmatched);
  Vertex* const column_of = matching.column_of_row.data();
  Vertex* const row_of = matching.row_of_column.data();
  std::vector<Vertex> left_over;
  Vertex lowest_free = 0;
  std::size_t pairs = 0;
  for (Vertex row = 0; row < pattern.rows && pairs < pattern.columns; ++row) {
    poll(static_cast<sim::Count>(pattern.starts[row]) + row);
    std::span<const Integer> columns = pattern.columns_of(row);
    if (columns.size() > longest_to_scan) {
      while (row_of[lowest_free] != unmatched) ++lowest_free;
      columns = from_about(lowest_free, columns);
    }
    auto found = columns.begin();
    while (found != columns.end() && row_of[*found] != unmatched) ++found;
    if (found == columns.end()) {
      if (!columns.empty()) left_over.push_back(row);
      continue;
    }
    column_of[row] = static_cast<Vertex>(*found);
    row_of[*found] = row;
    ++pairs;
  }
  matching.value = pairs;
  return left_over;
}

}  // namespace pulsegraph::matching
