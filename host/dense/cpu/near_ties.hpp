// A shortlist is made in doubles, so it may miss an entry whose reduced cost is negative by less
// than they can tell.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "host/dense/cpu/arithmetic.hpp"
#include "host/dense/cpu/core.hpp"

namespace pulsegraph::dense::cpu {

/// The list is fresh for these tolls, and `limit` is the row's price plus all that rounding can
/// hide. If reduced_cost(entry) is negative for any entry of the row, it is so afterwards for one
/// in the list.
template <class ReducedCost>
void list_near_ties(Core& core, Index row, std::span<const double> tolls, double limit,
                    ReducedCost reduced_cost) {
  using Number = decltype(reduced_cost(Entry{}));
  Shortlists& lists = core.lists;
  if (lists.floor[row] == forbidden || lists.floor[row] >= limit) return;
  const double* const costs = core.read_row(row);
  std::vector<std::pair<Number, Index>> negative;
  for (Index column = 0; column < tolls.size(); ++column) {
    if (costs[column] + tolls[column] >= limit || costs[column] == forbidden) continue;
    ++core.counters.entry_scans;
    Number reduced = reduced_cost(Entry{column, costs[column]});
    if (reduced < Number{0}) negative.emplace_back(std::move(reduced), column);
  }
  if (negative.empty()) return;
  const std::size_t kept = std::min(negative.size(), lists.begin[row + 1] - lists.begin[row]);
  std::ranges::nth_element(negative, negative.begin() + static_cast<std::ptrdiff_t>(kept - 1));
  lists.end[row] = lists.begin[row];
  for (const auto& [reduced, column] : std::span(negative).first(kept))
    lists.entries[lists.end[row]++] = {column, costs[column]};
  lists.floor[row] = -forbidden;
}

}  // namespace pulsegraph::dense::cpu
