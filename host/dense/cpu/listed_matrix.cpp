#include "host/dense/cpu/listed_matrix.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "sim/cpu/field.hpp"

namespace pulsegraph::dense::cpu {

using Kind = numbers::Column::Kind;

ListedMatrix::ListedMatrix(const ListedCosts& costs, bool is_transposed, bool maximize)
    : Matrix(is_transposed ? costs.columns : costs.rows, is_transposed ? costs.rows : costs.columns,
             costs.values.kind() == Kind::doubles),
      costs_(costs),
      is_transposed_(is_transposed),
      sign_(maximize ? -1 : 1) {
  Survey all;
  for (std::size_t position = 0; position < costs.indices.size(); ++position)
    all.add(cost_at(position));
  set_survey(all);
}

double ListedMatrix::cost_at(std::size_t position) const {
  constexpr double largest = std::numeric_limits<double>::max();
  const numbers::Column& values = costs_.values;
  if (values.kind() == Kind::doubles) return sign_ * values.stored<double>(position);
  if (values.kind() == Kind::integers)
    return kernels::dense::cost_of(values.stored<Amount>(position), sign_);
  return sign_ * std::clamp(values.approximate(position), -largest, largest);
}

template <class Visit>
void ListedMatrix::for_each_entry(Visit visit) const {
  for (Index given = 0; given < costs_.rows; ++given) {
    for (std::size_t at = costs_.starts[given]; at < costs_.starts[given + 1]; ++at) {
      const Index other = costs_.indices[at];
      if (const double cost = cost_at(at); cost != forbidden)
        visit(is_transposed_ ? other : given, is_transposed_ ? given : other, cost);
    }
  }
}

Shortlists ListedMatrix::open(Index /*length*/) {
  Shortlists lists = Shortlists::with_room(rows(), 0);
  if (is_transposed_) {
    for (const Index row : costs_.indices) ++lists.begin[row + 1];
    std::partial_sum(lists.begin.begin(), lists.begin.end(), lists.begin.begin());
  } else {
    lists.begin = costs_.starts;
  }
  std::copy_n(lists.begin.begin(), rows(), lists.end.begin());
  lists.entries = sim::cpu::zeros<Entry>(costs_.indices.size(), 1);
  for_each_entry([&](Index row, Index column, double cost) {
    lists.entries[lists.end[row]++] = {column, cost};
  });
  return lists;
}

void ListedMatrix::shortlist(std::span<const Index> /*rows*/, std::span<const double> /*tolls*/,
                             Shortlists& /*lists*/) const {}

const double* ListedMatrix::row(Index number, double* room) const {
  for (Index column = 0; column < columns(); ++column) {
    const std::optional<std::size_t> position = position_of(number, column);
    room[column] = position ? cost_at(*position) : forbidden;
  }
  return room;
}

std::optional<std::size_t> ListedMatrix::position_of(Index row, Index column) const {
  if (is_transposed_) std::swap(row, column);
  const Vertex* const indices = costs_.indices.data();
  const Vertex* const end = indices + costs_.starts[row + 1];
  const Vertex* const found = std::lower_bound(indices + costs_.starts[row], end, column);
  if (found == end || *found != column) return std::nullopt;
  return found - indices;
}

Dyadic ListedMatrix::exact(Index row, Index column) const {
  const std::optional<std::size_t> position = position_of(row, column);
  if (!position || cost_at(*position) == forbidden) return Dyadic::infinity();
  return sign_ < 0 ? -costs_.values[*position] : costs_.values[*position];
}

std::vector<Index> ListedMatrix::rows_in_doubt(const SplitPrices& prices) const {
  std::vector<bool> is_in_doubt(rows());
  for_each_in_doubt(prices, [&](Index row, Index /*column*/) { return is_in_doubt[row] = true; });
  std::vector<Index> doubtful = all_rows();
  std::erase_if(doubtful, [&](Index row) { return !is_in_doubt[row]; });
  return doubtful;
}

void ListedMatrix::for_each_in_doubt(const SplitPrices& prices,
                                     const std::function<bool(Index, Index)>& visit) const {
  bool goes_on = true;
  for_each_entry([&](Index row, Index column, double cost) {
    if (goes_on && !prices.are_surely_covered(cost, row, column)) goes_on = visit(row, column);
  });
}

}  // namespace pulsegraph::dense::cpu
