// Which columns of a matrix share a row. The pairs are never stored: a row of length k has k² / 2.
#pragma once

#include "host/coloring/cpu/colors.hpp"
#include "host/structures/pattern.hpp"

namespace pulsegraph::coloring::columns {

using cpu::Colors;
using cpu::Indices;
using sim::Count;
using sim::Index;

/// A graph as cpu/dsatur.hpp wants it, in which two columns are joined once for each row that they
/// share.
class Conflicts {
 public:
  /// It reads the pattern in place, unless a row is out of order or repeats a column.
  Conflicts(structures::Pattern<Index> pattern, int threads);

  Index rows() const { return by_row_.rows; }
  Index vertices() const { return by_row_.columns; }
  Count entries() const { return by_row_.entries(); }
  /// No coloring has fewer colors.
  Index longest_row() const { return longest_row_; }
  /// The sum of the squares of the rows' lengths, which is the work of visiting all neighbours.
  Count visits() const { return visits_; }

  std::span<const Index> rows_of(Index column) const {
    return {row_.data() + column_start_[column], row_.data() + column_start_[column + 1]};
  }

  /// It is less than the number of entries, so it fits.
  Index degree(Index column) const {
    Index others = 0;
    for (const Index row : rows_of(column))
      others += by_row_.starts[row + 1] - by_row_.starts[row] - 1;
    return others;
  }

  /// It also visits the column itself, which costs less than leaving it out.
  template <class Visit>
  void for_each_neighbour(Index column, Visit visit) const {
    for (const Index row : rows_of(column)) {
      for (const Index other : by_row_.columns_of(row)) visit(other);
    }
  }

 private:
  /// Returns whether all rows are in strictly ascending order.
  bool measure_rows();
  void tidy_rows();
  void transpose(int threads);

  structures::Pattern<Index> by_row_;
  Indices tidy_starts_;
  Indices tidy_indices_;
  Indices column_start_;
  Indices row_;
  Index longest_row_ = 0;
  Count visits_ = 0;
};

}  // namespace pulsegraph::coloring::columns
