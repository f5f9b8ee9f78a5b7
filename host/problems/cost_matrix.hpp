// The costs of one problem, wherever they lie. The solvers work on a few entries of each row, which
// form a sparse core, and come back to the matrix for better ones.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "host/numbers/dyadic.hpp"
#include "kernels/dense/doubt.hpp"
#include "kernels/dense/fixed_point.hpp"

namespace pulsegraph::dense {

using kernels::dense::EntryType;
using kernels::dense::FixedPoint;
using kernels::dense::forbidden;
using kernels::dense::MatrixView;
using kernels::dense::Pair;
using kernels::dense::SplitPrices;
using kernels::dense::Survey;
using numbers::Dyadic;
using sim::Count;
using sim::Index;
using sim::nowhere;

struct Entry {
  Index column;
  /// It is never forbidden.
  double cost;
};

/// A column's *toll* is minus its price, and what an entry costs with its toll is its *charge*. A
/// row's shortlist has its entries of least charge.
struct Shortlists {
  /// Row i has the entries from begin[i] up to end[i], and room for them up to begin[i + 1].
  std::vector<std::size_t> begin;
  std::vector<std::size_t> end;
  std::vector<Entry> entries;
  /// No other entry of the row had a lower charge, as doubles add. It is `forbidden` if the row has
  /// no other entry. Solvers only raise tolls, so it stays a bound.
  std::vector<double> floor;

  /// Empty lists, each with room for `length` entries.
  static Shortlists with_room(Index rows, Index length);

  std::span<const Entry> of(Index row) const {
    return {entries.data() + begin[row], entries.data() + end[row]};
  }
};

/// Its costs are to be minimized. They come as doubles, which are exact unless has_long_costs().
class Matrix {
 public:
  Matrix(const Matrix&) = delete;
  Matrix& operator=(const Matrix&) = delete;
  virtual ~Matrix() = default;

  Index rows() const { return rows_; }
  Index columns() const { return columns_; }
  bool holds_floats() const { return holds_floats_; }
  std::vector<Index> all_rows() const;

  /// The first pass. It surveys all costs, and lists up to `length` entries of each row for tolls
  /// of 0. A sparse matrix lists all. If the survey has a fault, the lists mean nothing.
  virtual Shortlists open(Index length) = 0;
  const Survey& survey() const { return survey_; }
  bool has_long_costs() const {
    return !holds_floats_ && survey_.largest() >= kernels::dense::long_integer;
  }

  /// Makes the lists of these rows anew. The rows ascend.
  virtual void shortlist(std::span<const Index> rows, std::span<const double> tolls,
                         Shortlists& lists) const = 0;

  /// All costs of a row, in place or in `room`, which holds a row. Only one thread may call it.
  virtual const double* row(Index number, double* room) const = 0;

  /// The cost of a pair, which may be infinite.
  virtual Dyadic exact(Index row, Index column) const = 0;
  /// The same for many pairs, which a GPU fetches together.
  virtual std::vector<Dyadic> exact_costs(std::span<const Pair> pairs) const;

  /// For the checker: the rows with a cost that surely_covers() does not pass, in any order.
  virtual std::vector<Index> rows_in_doubt(const SplitPrices& prices) const = 0;
  /// Calls visit(row, column) for those costs themselves, until it returns false.
  virtual void for_each_in_doubt(const SplitPrices& prices,
                                 const std::function<bool(Index, Index)>& visit) const;

 protected:
  Matrix(Index rows, Index columns, bool holds_floats)
      : rows_(rows), columns_(columns), holds_floats_(holds_floats) {}

  void set_survey(const Survey& survey) { survey_ = survey; }

 private:
  Index rows_;
  Index columns_;
  bool holds_floats_;
  Survey survey_;
};

}  // namespace pulsegraph::dense
