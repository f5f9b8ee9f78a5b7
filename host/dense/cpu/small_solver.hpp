// Solves and checks small assignments one after another, in memory that it keeps.
#pragma once

#include <vector>

#include "host/dense/answers.hpp"
#include "host/dense/counters.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::dense::cpu {

/// Up to this size, reading whole rows is quicker than making shortlists.
inline bool is_small(Index rows, Index columns) {
  constexpr Count most_entries = Count{512} * 512;
  return Count{rows} * columns <= most_entries;
}

class SmallSolver {
 public:
  /// For matrices of this shape, which has no more rows than columns.
  SmallSolver(Index rows, Index columns, bool verifies);

  /// Returns false if the problem needs the general way: it has a fault, it is infeasible, its
  /// numbers are too long, or it is not tiny and has near ties.
  bool solve(const MatrixView& matrix, bool is_transposed, const AnswerPlaces& to);

 private:
  template <class Number>
  bool solve_in(FixedPoint point, const MatrixView& matrix, bool is_transposed,
                const AnswerPlaces& to);

  Index rows_;
  Index columns_;
  bool verifies_;
  /// It is no Field, whose fresh pages would take longer to get than a solve does.
  std::vector<double> costs_;
  /// All other arrays, in the unit of the widest.
  sim::cpu::Field<Total> memory_;
};

}  // namespace pulsegraph::dense::cpu
