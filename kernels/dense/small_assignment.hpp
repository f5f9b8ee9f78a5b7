// Shortest augmenting paths on a whole small matrix (Tomizawa, 1971; Jonker and Volgenant, 1987).
//
// One worker solves a problem: a thread on the CPU, or lanes of a warp with a column each. A
// column's toll is minus its price. Tolls start at 0 and rise only on columns that are in use,
// which is what the proof for a rectangle needs.
#pragma once

#include "kernels/dense/matrix_view.hpp"
#include "sim/groups.hpp"

namespace pulsegraph::kernels::dense {

/// The bits beyond those of a cost that hold every sum below, and leave `unreachable` above them.
SIM_FN inline int headroom_for_small(Index rows) {
  return static_cast<int>(sim::bit_width(rows)) + 3;
}

/// A view of one problem's memory. It has no more rows than columns.
template <class Number, class Costs = const Number*>
struct SmallAssignment {
  Index rows;
  Index columns;
  /// It is the cost of a forbidden pair, and the distance of a column that no path reaches.
  Number unreachable;
  /// A pointer to them, row after row, or a function of a row and a column.
  Costs cost;
  /// For each row.
  Index* column_of;
  Number* row_price;
  /// For each column.
  Index* row_of;
  Number* toll;
  Number* distance;
  Index* reached_from;
  bool* is_settled;

  /// Returns `nowhere`, or a row that cannot be served. That row and the rows of the settled
  /// columns may then use no other columns.
  template <class Worker>
  SIM_FN Index solve(const Worker& worker) const {
    worker.for_each({0, columns}, [&](Index column) {
      row_of[column] = nowhere;
      toll[column] = 0;
    });
    for (Index row = 0; row < rows; ++row) {
      const Nearest end = search_from(row, worker);
      if (end.distance == unreachable) return row;
      augment(row, end, worker);
    }
    return nowhere;
  }

  SIM_FN Number cost_at(Index row, Index column) const {
    if constexpr (std::is_pointer_v<Costs>) {
      return cost[Count{row} * columns + column];
    } else {
      return cost(row, column);
    }
  }

  /// Of equally near columns, a free one ends the search soonest.
  struct SIM_UNPADDED Nearest {
    Number distance;
    /// The column, with `in_use` added if it has a row.
    Index rank;

    SIM_FN Index column() const { return rank % in_use; }
    SIM_FN Nearest operator()(const Nearest& one, const Nearest& other) const {
      const bool is_nearer = other.distance < one.distance ||
                             (other.distance == one.distance && other.rank < one.rank);
      return is_nearer ? other : one;
    }
  };
  static constexpr Index in_use = Index{1} << 31U;

  template <class Worker>
  SIM_FN Nearest search_from(Index start, const Worker& worker) const {
    worker.for_each({0, columns}, [&](Index column) {
      distance[column] = unreachable;
      is_settled[column] = false;
    });
    const Nearest none{unreachable, nowhere};
    Number offset = 0;
    for (Index row = start, settled = nowhere;;) {
      const Nearest nearest = worker.reduce({0, columns}, none, none, [&](Index column) {
        if (column == settled) is_settled[column] = true;
        if (is_settled[column]) return none;
        if (const Number step = cost_at(row, column); step != unreachable) {
          if (const Number way = step + toll[column] + offset; way < distance[column]) {
            distance[column] = way;
            reached_from[column] = row;
          }
        }
        return Nearest{distance[column], row_of[column] == nowhere ? column : column + in_use};
      });
      if (nearest.distance == unreachable || nearest.rank < in_use) return nearest;
      settled = nearest.column();
      row = row_of[settled];
      offset = nearest.distance - row_price[row];
    }
  }

  template <class Worker>
  SIM_FN void augment(Index start, const Nearest& end, const Worker& worker) const {
    worker.for_each({0, columns}, [&](Index column) {
      if (!is_settled[column]) return;
      const Number rise = end.distance - distance[column];
      toll[column] += rise;
      row_price[row_of[column]] += rise;
    });
    worker.once([&] {
      row_price[start] = end.distance;
      column_of[start] = nowhere;
      for (Index column = end.column(); column != nowhere;) {
        const Index row = reached_from[column];
        const Index given_up = column_of[row];
        row_of[column] = row;
        column_of[row] = column;
        column = given_up;
      }
    });
  }
};

}  // namespace pulsegraph::kernels::dense
