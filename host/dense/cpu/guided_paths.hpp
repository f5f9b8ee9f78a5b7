// Shortest augmenting paths on a whole matrix, with vector instructions.
//
// Doubles choose the order in which a search settles the columns. Only the steps that it takes are
// repeated in exact numbers, which give the prices. These are optimal unless two distances were too
// close for doubles, so the caller must test them.
#pragma once

#include <algorithm>
#include <bit>
#include <limits>

#include "host/problems/cost_matrix.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::dense::cpu {

/// The doubles in the widest vector.
inline constexpr std::size_t vector_lanes = 8;

inline std::size_t in_whole_vectors(std::size_t count) {
  return (count + vector_lanes - 1) & ~(vector_lanes - 1);
}

/// A view of one problem's memory. It has no more rows than columns.
template <class Number>
struct GuidedPaths {
  struct Settled {
    Number distance;
    double rough_distance;
    Index column;
  };

  Index rows;
  Index columns;
  FixedPoint point;
  /// Row after row, and then any numbers for the rest of a vector.
  const double* costs;
  /// For each row. A search adds a row's offset to a charge to get the length of a path.
  Index* column_of;
  Number* row_price;
  double* rough_row_price;
  Number* offset;
  Settled* settled;
  /// For each column.
  Index* row_of;
  Number* toll;
  /// For each column, in whole vectors. NaN is the distance of a settled column, and the toll of
  /// one beyond the last, since no comparison with it holds.
  double* rough_toll;
  double* rough_distance;
  std::int64_t* reached_from;
  /// It breaks ties: the column's number, with a bit above that if it has a row.
  std::int64_t* rank;

  /// Returns false if a row cannot be served.
  bool solve() const {
    return sim::cpu::vectorized([self = *this] {
      self.start();
      for (Index row = 0; row < self.rows; ++row) {
        if (!self.admit(row)) return false;
      }
      return true;
    });
  }

  static constexpr double ignored = std::numeric_limits<double>::quiet_NaN();

  std::int64_t in_use() const {
    return static_cast<std::int64_t>(std::bit_ceil(in_whole_vectors(columns)));
  }

  void start() const {
    std::fill_n(row_of, columns, nowhere);
    std::fill_n(toll, columns, 0);
    for (std::size_t column = 0; column < in_whole_vectors(columns); ++column) {
      rough_toll[column] = column < columns ? 0 : ignored;
      rank[column] = static_cast<std::int64_t>(column);
    }
    // The columns that are left over, or go to rows of padding, must end with the lowest toll.
    if (rows == columns && !has_constant_row()) reduce_columns();
  }

  bool has_constant_row() const {
    for (const double* row = costs; row < costs + std::size_t{rows} * columns; row += columns) {
      if (std::equal(row + 1, row + columns, row)) return true;
    }
    return false;
  }

  /// Gives the least cost of each column the same charge (Jonker and Volgenant, 1987).
  void reduce_columns() const {
    double* const least = rough_distance;
    const std::size_t width = in_whole_vectors(columns);
    std::fill_n(least, width, forbidden);
    for (std::size_t row = 0; row < rows; ++row) {
#pragma omp simd
      for (std::size_t column = 0; column < width; ++column)
        least[column] = sim::min(least[column], costs[row * columns + column]);
    }
    const double highest = *std::max_element(least, least + columns);
    for (std::size_t column = 0; column < columns && highest < forbidden; ++column) {
      toll[column] = point.whole<Number>(highest) - point.whole<Number>(least[column]);
      rough_toll[column] = highest - least[column];
    }
  }

  /// Searches from a free row, and gives it a column.
  bool admit(Index start) const {
    // No distance is negative then, so their bits order as they do.
    const double base = begin_search(start);
    double rough_offset = -base;
    offset[start] = 0;
    std::int64_t last_rank = -1;
    for (Index row = start, count = 0;; ++count) {
      const std::int64_t nearest = scan(row, rough_offset, last_rank);
      if (nearest >= std::bit_cast<std::int64_t>(forbidden)) return false;
      const auto column = static_cast<Index>(nearest & (in_use() - 1));
      const auto from = static_cast<std::size_t>(reached_from[column]);
      const Number cost = point.whole<Number>(costs[from * columns + column]);
      settled[count] = {offset[from] + cost + toll[column], rough_distance[column], column};
      row = row_of[column];
      if (row == nowhere) {
        augment(start, {settled, count}, settled[count], base);
        return true;
      }
      last_rank = column + in_use();
      offset[row] = settled[count].distance - row_price[row];
      rough_offset = rough_distance[column] - rough_row_price[row];
    }
  }

  /// Returns the row's least charge.
  double begin_search(Index row) const {
    const double* const own = costs + std::size_t{row} * columns;
    const std::size_t width = in_whole_vectors(columns);
    double least = forbidden;
#pragma omp simd reduction(min : least)
    for (std::size_t column = 0; column < width; ++column) {
      const double charge = own[column] + rough_toll[column];
      least = sim::min(least, charge < forbidden ? charge : forbidden);
      rough_distance[column] = forbidden;
    }
    return least;
  }

  /// Follows the row's entries. Returns the least distance, with the rank in its lowest bits.
  std::int64_t scan(Index row, double rough_offset, std::int64_t last_rank) const {
    const double* const own = costs + std::size_t{row} * columns;
    const std::size_t width = in_whole_vectors(columns);
    const std::int64_t high_bits = -2 * in_use();
    std::int64_t nearest = std::numeric_limits<std::int64_t>::max();
#pragma omp simd reduction(min : nearest)
    for (std::size_t column = 0; column < width; ++column) {
      const double before = rough_distance[column];
      const double known = rank[column] == last_rank ? ignored : before;
      const double way = own[column] + rough_toll[column] + rough_offset;
      const double distance = way < known ? way : known;
      const std::int64_t from = reached_from[column];
      reached_from[column] = way < known ? row : from;
      rough_distance[column] = distance;
      nearest =
          sim::min(nearest, (std::bit_cast<std::int64_t>(distance) & high_bits) | rank[column]);
    }
    return nearest;
  }

  void augment(Index start, std::span<const Settled> passed, const Settled& end,
               double base) const {
    for (const auto& [distance, rough, column] : passed) {
      toll[column] += end.distance - distance;
      row_price[row_of[column]] += end.distance - distance;
      rough_toll[column] += end.rough_distance - rough;
      rough_row_price[row_of[column]] += end.rough_distance - rough;
    }
    row_price[start] = end.distance;
    rough_row_price[start] = end.rough_distance + base;
    rank[end.column] += in_use();
    column_of[start] = nowhere;
    for (Index column = end.column; column != nowhere;) {
      row_of[column] = static_cast<Index>(reached_from[column]);
      column = std::exchange(column_of[row_of[column]], column);
    }
  }
};

}  // namespace pulsegraph::dense::cpu
