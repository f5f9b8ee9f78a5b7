#include "host/problems/cost_matrix.hpp"

#include <algorithm>
#include <numeric>

namespace pulsegraph::dense {

Shortlists Shortlists::with_room(Index rows, Index length) {
  Shortlists lists{std::vector<std::size_t>(std::size_t{rows} + 1),
                   {},
                   std::vector<Entry>(std::size_t{rows} * length),
                   std::vector<double>(rows, forbidden)};
  for (std::size_t row = 0; row <= rows; ++row) lists.begin[row] = row * length;
  lists.end.assign(lists.begin.begin(), lists.begin.end() - 1);
  return lists;
}

std::vector<Index> Matrix::all_rows() const {
  std::vector<Index> all(rows_);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<Dyadic> Matrix::exact_costs(std::span<const Pair> pairs) const {
  std::vector<Dyadic> costs;
  costs.reserve(pairs.size());
  for (const Pair pair : pairs) costs.push_back(exact(pair.row, pair.column));
  return costs;
}

void Matrix::for_each_in_doubt(const SplitPrices& prices,
                               const std::function<bool(Index, Index)>& visit) const {
  std::vector<Index> doubtful = rows_in_doubt(prices);
  std::ranges::sort(doubtful);
  std::vector<double> room(doubtful.empty() ? 0 : columns_);
  for (const Index number : doubtful) {
    const double* const costs = row(number, room.data());
    for (Index column = 0; column < columns_; ++column) {
      if (costs[column] == forbidden || prices.are_surely_covered(costs[column], number, column))
        continue;
      if (!visit(number, column)) return;
    }
  }
}

}  // namespace pulsegraph::dense
