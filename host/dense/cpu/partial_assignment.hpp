// Some rows with their columns, and exact tolls at which each of them has its least charge.
//
// A rectangle leaves columns over, and these must end with the lowest toll of all. Think of a
// *pool* of further rows that cost nothing anywhere. The free columns at the lowest toll are
// *spare*. The others are *due*, which happens only after a start from given tolls. Once the rows
// that are left are all needed for those, the spare columns count as the pool's, and a path may
// lead through it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "host/dense/cpu/arithmetic.hpp"
#include "host/dense/cpu/core.hpp"

namespace pulsegraph::dense::cpu {

template <class Arithmetic>
class PartialAssignment {
 public:
  using Number = Arithmetic::Number;

  /// No row has a column yet. Any tolls will do that are no less than 0, or none.
  PartialAssignment(const Matrix& matrix, const Arithmetic& arithmetic,
                    std::span<const double> tolls)
      : numbers(arithmetic),
        cost(matrix, arithmetic),
        matrix_(matrix),
        column_of_(matrix.rows(), nowhere),
        row_price_(matrix.rows()),
        row_of_(matrix.columns(), nowhere),
        toll_(matrix.columns()),
        scanned_tolls_(matrix.columns()),
        is_free_(matrix.columns(), 1),
        is_due_(matrix.columns()),
        free_rows_(matrix.rows()) {
    if (!tolls.empty()) start_from(tolls);
  }

  Index column_of(Index row) const { return column_of_[row]; }
  Index row_of(Index column) const { return row_of_[column]; }
  const Number& row_price(Index row) const { return row_price_[row]; }
  const Number& toll(Index column) const { return toll_[column]; }
  const Number& lowest_toll() const { return lowest_toll_; }
  /// How often a toll has risen.
  Count changes() const { return changes_; }
  /// Doubles that are no higher than the tolls, by enough to cover the rounding of long costs.
  std::span<const double> scanned_tolls() const { return scanned_tolls_; }
  /// It has 1 for each free column.
  const std::uint8_t* free_marks() const { return is_free_.data(); }

  bool is_spare(Index column) const { return is_free_[column] != 0 && is_due_[column] == 0; }
  bool can_end_a_path(Index column) const {
    return is_free_[column] != 0 && (is_due_[column] != 0 || free_rows_ > due_columns_);
  }

  void raise(Index column, const Number& rise) {
    if (rise == Number{0}) return;
    toll_[column] += rise;
    if (row_of_[column] != nowhere) row_price_[row_of_[column]] += rise;
    const double toll = numbers.nearest(toll_[column]);
    scanned_tolls_[column] =
        toll < numbers.exact_below() ? toll : a_little_below(std::min(toll, highest_scanned_toll));
    ++changes_;
  }

  void raise_pool(const Number& rise) {
    lowest_toll_ += rise;
    for (Index column = 0; column < toll_.size(); ++column) {
      if (is_spare(column)) raise(column, rise);
    }
  }

  /// For a free row that is about to take a column at this charge.
  void admit(Index row, const Number& charge) {
    row_price_[row] = charge;
    --free_rows_;
  }

  /// Gives a column to a row, or to the pool for `nowhere`.
  void give(Index column, Index row) {
    due_columns_ -= std::exchange(is_due_[column], 0);
    is_free_[column] = row == nowhere ? 1 : 0;
    row_of_[column] = row;
    if (row != nowhere) column_of_[row] = column;
  }

  Arithmetic numbers;
  ExactCosts<Arithmetic> cost;

 private:
  /// As many columns as stay free get the toll 0, and the others keep their lead over those.
  void start_from(std::span<const double> tolls) {
    std::vector<double> sorted(tolls.begin(), tolls.end());
    const auto last_spare = sorted.begin() + std::max<Index>(matrix_.columns() - free_rows_, 1) - 1;
    std::ranges::nth_element(sorted, last_spare);
    const Number base = numbers.of(*last_spare);
    for (Index column = 0; column < toll_.size(); ++column) {
      if (tolls[column] > *last_spare) raise(column, numbers.of(tolls[column]) - base);
      is_due_[column] = toll_[column] == Number{0} ? 0 : 1;
      due_columns_ += is_due_[column];
    }
  }

  const Matrix& matrix_;
  std::vector<Index> column_of_;
  std::vector<Number> row_price_;
  std::vector<Index> row_of_;
  std::vector<Number> toll_;
  std::vector<double> scanned_tolls_;
  std::vector<std::uint8_t> is_free_;
  std::vector<std::uint8_t> is_due_;
  Index free_rows_;
  Index due_columns_ = 0;
  Number lowest_toll_{0};
  Count changes_ = 0;
};

}  // namespace pulsegraph::dense::cpu
