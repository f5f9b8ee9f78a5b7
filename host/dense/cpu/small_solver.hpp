// Solves and checks small assignments one after another, in memory that it keeps.
#pragma once

#include <span>

#include "host/dense/answers.hpp"
#include "host/dense/counters.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::dense::cpu {

/// Up to this size, reading whole rows is quicker than making shortlists.
inline bool is_small(Index rows, Index columns) {
  constexpr Count most_entries = 64 * 64;
  return Count{rows} * columns <= most_entries;
}

class SmallSolver {
 public:
  /// For matrices of this shape, which has no more rows than columns.
  SmallSolver(Index rows, Index columns, bool verifies);

  /// Returns false if the problem needs the general way: it has a fault, it is infeasible, or its
  /// numbers are too long.
  bool solve(const MatrixView& matrix, bool is_transposed, const AnswerPlaces& to);

 private:
  template <class Number>
  bool solve_in(FixedPoint point, const MatrixView& matrix, bool is_transposed,
                const AnswerPlaces& to);

  Index rows_;
  Index columns_;
  bool verifies_;
  /// All of the solver's arrays, in the unit of the widest.
  sim::cpu::Field<Total> memory_;
};

}  // namespace pulsegraph::dense::cpu
