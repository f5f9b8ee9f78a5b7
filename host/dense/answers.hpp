// From the solvers' view of a problem back to the caller's.
#pragma once

#include <span>

#include "host/problems/cost_matrix.hpp"
#include "host/problems/listed_costs.hpp"

namespace pulsegraph::dense {

/// How the solvers' matrix differs from the caller's.
struct Turn {
  bool is_transposed = false;
  bool is_negated = false;
};

/// `rows` and `columns` are the solvers'. The result names rows of the caller's that cannot be
/// served, provided that both sides have the same total.
Shortage transposed_by_complement(const Shortage& shortage, Index rows, Index columns);

/// The solution for the caller's matrix. `rows` and `columns` are the solvers'.
ExactAssignment turned_back(ExactAssignment found, Turn turn, Index rows, Index columns);

/// Where one problem's answer goes, in the caller's terms. Without prices, it has no value either.
struct AnswerPlaces {
  std::int64_t* rows;
  std::int64_t* columns;
  /// Doubles if the matrix holds floats, and otherwise int64.
  void* row_prices;
  void* column_prices;
  ArraySum* value;

  /// Takes the column of each row, or `unassigned`.
  void write_pairs(std::span<const Vertex> column_of) const;
};

/// New memory for a result, with the axes of the batch and then those of each problem.
Array allocate_for_batch(Array::Type type, const Shape& batch, const Shape& of_each);

inline Array::Type type_of_answers(bool holds_floats) {
  return holds_floats ? Array::Type::float64 : Array::Type::int64;
}

/// A value that is given in the units of a fixed point.
template <class Number>
ArraySum sum_of(Number units, FixedPoint point, bool holds_floats) {
  return {holds_floats ? std::nullopt : std::optional<Total>(units), point.nearest(units),
          point.rounding_error(units)};
}

/// Writes one problem's prices. Throws InputError if the array's type cannot hold one.
void write_prices(std::span<const Dyadic> prices, const Array& to, std::size_t problem);

}  // namespace pulsegraph::dense
