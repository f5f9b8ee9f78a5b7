// Checks the answer to one small assignment where it lies. It reads the caller's costs afresh, and
// shares no algorithm with the solver.
#pragma once

#include "kernels/dense/fixed_point.hpp"

namespace pulsegraph::kernels::dense {

/// The prices are in the units of `scale`, and a column's toll is minus its price.
template <class Number>
struct SmallProof {
  MatrixView view;
  FixedPoint scale;
  const Index* column_of;
  const Index* row_of;
  const Number* row_price;
  const Number* toll;

  template <class Group>
  SIM_FN bool holds(const Group& group) const {
    const auto either = [](Index one, Index other) { return one | other; };
    return group.reduce({0, view.columns}, either, 0U, [&](Index column) {
      const bool is_right = column_holds(column) && (column >= view.rows || has_own_column(column));
      return is_right ? 0U : 1U;
    }) == 0;
  }

  SIM_FN bool has_own_column(Index row) const {
    return column_of[row] < view.columns && row_of[column_of[row]] == row;
  }

  SIM_FN bool column_holds(Index column) const {
    bool is_used = false;
    SIM_NO_UNROLL
    for (Index row = 0; row < view.rows; ++row) {
      const bool is_chosen = column_of[row] == column;
      const double cost = view.cost(row, column);
      if (cost == forbidden && !is_chosen) continue;
      const auto units = scale.whole<Number>(cost);
      const Number slack = units + toll[column] - row_price[row];
      const bool is_exact = cost != forbidden && scale.nearest(units) == cost;
      if (!is_exact || slack < 0 || (is_chosen && slack != 0)) return false;
      is_used |= is_chosen;
    }
    return is_used ? toll[column] >= 0 : toll[column] == 0;
  }
};

}  // namespace pulsegraph::kernels::dense
