// From a caller's arrays to the matrices of single problems. All of it throws InputError.
#pragma once

#include <span>

#include "host/dense/answers.hpp"
#include "host/problems/cost_matrix.hpp"
#include "host/problems/listed_costs.hpp"

namespace pulsegraph::dense {

/// The distance in entries from an array's first problem to the one at `position` in the batch.
/// The array's last `own_axes` belong to a problem, and those before them are broadcast.
std::ptrdiff_t offset_of_problem(const Array& array, std::size_t own_axes, const Shape& batch,
                                 std::size_t position);

/// An array whose last two axes are the rows and the columns of each problem.
class DenseCosts {
 public:
  DenseCosts(const Array& costs, bool maximize);

  Index rows() const { return first_.rows; }
  Index columns() const { return first_.columns; }
  /// Where the entries lie.
  std::optional<int> gpu() const { return array_.gpu; }
  /// The axes before those two.
  Shape batch() const { return {array_.shape.begin(), array_.shape.end() - 2}; }
  std::size_t problems() const { return array_.size() / rows() / columns(); }
  /// The distance in entries from each problem to the next, if that is always the same.
  std::optional<std::ptrdiff_t> even_stride() const;

  /// `batch` is its own, or one that it is broadcast to.
  MatrixView problem(const Shape& batch, std::size_t position) const;
  /// The same in two parts. The offset is in entries.
  const MatrixView& first_problem() const { return first_; }
  std::ptrdiff_t offset_of(const Shape& batch, std::size_t position) const {
    return offset_of_problem(array_, 2, batch, position);
  }

  /// Names the first entry that is NaN or an infinity of the wrong sign. One must be.
  [[noreturn]] void refuse_fault() const;

 private:
  const Array& array_;
  MatrixView first_{};
};

/// Whether reading along the columns is the quicker way through memory.
inline bool lies_by_columns(const MatrixView& matrix) {
  return matrix.row_stride == 1 && matrix.column_stride != 1;
}

/// No more rows than columns, and for a square the quicker way.
inline Turn turn_for_assignment(const MatrixView& given) {
  return {given.rows == given.columns ? lies_by_columns(given) : given.rows > given.columns,
          given.sign < 0};
}

/// A copy of its indices, on the host. No cost has a fault.
ListedCosts listed(const SparseMatrix& matrix, bool maximize);

}  // namespace pulsegraph::dense
