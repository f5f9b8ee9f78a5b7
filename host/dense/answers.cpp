#include "host/dense/answers.hpp"

#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/numbers/floating/answers.hpp"

namespace pulsegraph::dense {
namespace {

std::vector<Vertex> complement_of(const std::vector<Vertex>& ascending, Index count) {
  std::vector<Vertex> others;
  auto member = ascending.begin();
  for (Index at = 0; at < count; ++at) {
    if (member != ascending.end() && *member == at) {
      ++member;
    } else {
      others.push_back(at);
    }
  }
  return others;
}

}  // namespace

Shortage transposed_by_complement(const Shortage& shortage, Index rows, Index columns) {
  return {shortage.problem, complement_of(shortage.columns, columns),
          complement_of(shortage.rows, rows)};
}

ExactAssignment turned_back(ExactAssignment found, Turn turn, Index rows, Index columns) {
  if (turn.is_negated) {
    found.value = -found.value;
    for (Dyadic& price : found.row_prices) price = -price;
    for (Dyadic& price : found.column_prices) price = -price;
  }
  if (!turn.is_transposed) return found;
  if (found.status == Status::infeasible) {
    Shortage& shortage = found.shortage;
    shortage = rows == columns ? transposed_by_complement(shortage, rows, columns)
                               : Shortage{shortage.problem, shortage.columns, shortage.rows};
    return found;
  }
  std::swap(found.row_prices, found.column_prices);
  std::vector<Vertex> row_of(columns, unassigned);
  for (Index row = 0; row < rows; ++row) row_of[found.column_of[row]] = row;
  found.column_of = std::move(row_of);
  return found;
}

void AnswerPlaces::write_pairs(std::span<const Vertex> column_of) const {
  std::size_t pairs = 0;
  for (Index row = 0; row < column_of.size(); ++row) {
    if (column_of[row] == unassigned) continue;
    rows[pairs] = row;
    columns[pairs++] = column_of[row];
  }
}

Array allocate_for_batch(Array::Type type, const Shape& batch, const Shape& of_each) {
  Shape shape;
  shape.reserve(batch.size() + of_each.size());
  shape.insert(shape.end(), batch.begin(), batch.end());
  shape.insert(shape.end(), of_each.begin(), of_each.end());
  return arrays::allocate(type, std::move(shape));
}

void write_prices(std::span<const Dyadic> prices, const Array& to, std::size_t problem) {
  const std::size_t first = problem * prices.size();
  if (to.type == Array::Type::float64) {
    double* out = arrays::writable<double>(to) + first;
    for (const Dyadic& price : prices)
      *out++ = price.is_zero() ? 0 : floating::rounded(price, 1, "a price");
    return;
  }
  Amount* out = arrays::writable<Amount>(to) + first;
  for (const Dyadic& price : prices) {
    const std::optional<Amount> whole = price.to_amount();
    if (!whole) throw InputError("a price is beyond 64 bits; give the costs as floats");
    *out++ = *whole;
  }
}

}  // namespace pulsegraph::dense
