// How lanes share a row of the matrix, and find its entries of least charge. An entry's *charge* is
// its cost plus its column's toll.
#pragma once

#include <limits>

#include "kernels/dense/matrix_view.hpp"
#include "sim/groups.hpp"

namespace pulsegraph::kernels::dense {

/// A row numbers its entries by *places*, which begin at a column of its own and wrap around. Ties
/// go to the first place, so rows with equal costs do not all want the same columns.
class TurnedRow {
 public:
  SIM_FN TurnedRow(const MatrixView& view, Index row, Index first_column)
      : view_(view), row_(row), first_(first_column) {}

  /// The first columns of all rows are spread evenly.
  SIM_FN TurnedRow(const MatrixView& view, Index row)
      : TurnedRow(view, row, static_cast<Index>(Count{row} * view.columns / view.rows)) {}

  SIM_FN Index column_at(Index place) const {
    const Index column = first_ + place;
    return sim::min(column, column - view_.columns);
  }

  SIM_FN double cost_at(Index place) const { return view_.cost(row_, column_at(place)); }

  /// Calls visit(place, cost, of_column(column)) for the places from `first` on, `step` apart. It
  /// asks for several at once, so that a GPU waits for them together. The last of those may be
  /// beyond the row, and are then visited as forbidden.
  template <class OfColumn, class Visit>
  SIM_FN void scan(Index first, Index step, OfColumn of_column, Visit visit) const {
    const auto* const start =
        static_cast<const std::byte*>(view_.moved_by(view_.offset(row_, 0)).data);
    const std::ptrdiff_t bytes_apart = view_.column_stride * view_.entry_bytes();
    SIM_NO_UNROLL
    for (Index base = first; base < view_.columns; base += at_once * step) {
      const std::byte* addresses[at_once];
      decltype(of_column(0)) beside[at_once];
      double costs[at_once];
      for (Index nth = 0; nth < at_once; ++nth) {
        const Index column = column_at(sim::min(base + nth * step, view_.columns - 1));
        addresses[nth] = start + bytes_apart * column;
        beside[nth] = of_column(column);
      }
      view_.with_entries([&](const auto* entries) {
        std::remove_cvref_t<decltype(*entries)> read[at_once];
        for (Index nth = 0; nth < at_once; ++nth)
          read[nth] = *reinterpret_cast<decltype(entries)>(addresses[nth]);
        for (Index nth = 0; nth < at_once; ++nth) costs[nth] = cost_of(read[nth], view_.sign);
      });
      for (Index nth = 0; nth < at_once; ++nth) {
        const Index place = base + nth * step;
        visit(place, place < view_.columns ? costs[nth] : forbidden, beside[nth]);
      }
    }
  }

 private:
  static constexpr Index at_once = 4;

  const MatrixView& view_;
  Index row_;
  Index first_;
};

inline constexpr double largest_double = std::numeric_limits<double>::max();

/// Only a forbidden pair has an infinite charge, even if the sum overflows.
SIM_FN inline double charge_of(double cost, double toll) {
  return cost == forbidden ? forbidden : sim::min(cost + toll, largest_double);
}

/// It has no branch, at which lanes would part.
SIM_FN inline bool comes_before(double charge, Index place, double other_charge,
                                Index other_place) {
  const auto holds = [](bool condition) { return condition ? 1U : 0U; };
  return (holds(charge < other_charge) |
          (holds(charge <= other_charge) & holds(place < other_place))) != 0;
}

/// The entry of least charge among some, and the least charge of the others.
struct SIM_UNPADDED Cheapest {
  double charge = forbidden;
  double runner_up = forbidden;
  Index place = nowhere;

  /// Places must come in ascending order.
  SIM_FN void add(double its_charge, Index its_place) {
    const bool is_cheaper = its_charge < charge;
    runner_up = sim::min(runner_up, is_cheaper ? charge : its_charge);
    charge = is_cheaper ? its_charge : charge;
    place = is_cheaper ? its_place : place;
  }
};

struct CheaperOfTwo {
  SIM_FN Cheapest operator()(const Cheapest& one, const Cheapest& other) const {
    const bool takes_other = comes_before(other.charge, other.place, one.charge, one.place);
    const double runner_up = sim::min(one.runner_up, other.runner_up);
    return {takes_other ? other.charge : one.charge,
            sim::min(runner_up, takes_other ? one.charge : other.charge),
            takes_other ? other.place : one.place};
  }
};

}  // namespace pulsegraph::kernels::dense
