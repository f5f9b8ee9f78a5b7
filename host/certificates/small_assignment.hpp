// The checker's quick way for a small assignment whose prices are in fixed point. It allocates
// nothing. What it does not accept may still be right, and goes to verify_assignment().
#pragma once

#include <algorithm>
#include <span>

#include "kernels/dense/doubt.hpp"
#include "kernels/dense/fixed_point.hpp"
#include "pulsegraph/network.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::certificates {

template <class Number>
struct SmallClaim {
  /// They are exact, row after row. There are no more rows than columns.
  const double* costs;
  /// The unit of the prices is 2^lowest.
  int lowest;
  std::span<const sim::Index> column_of;
  std::span<const Number> row_prices;
  /// Minus the prices of the columns.
  std::span<const Number> tolls;
  Number value;
};

inline bool has_doubt_in_any(const double* costs, std::size_t rows, std::size_t columns,
                             kernels::dense::SplitPrices prices) {
  return sim::cpu::vectorized([=] {
    std::size_t doubtful = 0;
    for (sim::Index row = 0; row < rows; ++row) {
      for (std::size_t column = 0; column < columns; ++column)
        doubtful += prices.are_surely_covered(costs[row * columns + column], row, column) ? 0 : 1;
    }
    return doubtful > 0;
  });
}

/// `room` holds two doubles for each row and each column.
template <class Number>
bool is_surely_optimal(const SmallClaim<Number>& claim, double* room) {
  using kernels::dense::two_to;
  constexpr int high_bits = 50;
  constexpr int most_low_bits = 52;
  const std::size_t rows = claim.row_prices.size();
  const std::size_t columns = claim.tolls.size();
  Number all_bits = 0;
  Number sum = 0;
  for (const Number price : claim.row_prices) {
    all_bits |= price < 0 ? -price : price;
    sum += price;
  }
  for (const Number toll : claim.tolls) {
    if (toll < 0) return false;
    all_bits |= toll;
    sum -= toll;
  }
  if (all_bits >> high_bits >= Amount{1} << most_low_bits || sum != claim.value) return false;
  const auto low_bits =
      static_cast<int>(std::bit_width(static_cast<std::uint64_t>(all_bits >> high_bits)));

  double* const high = room;
  double* const low = room + rows + columns;
  const double coarse = two_to(claim.lowest + low_bits);
  const auto split = [&, fine = two_to(claim.lowest)](std::size_t at, Number price) {
    high[at] = static_cast<double>(static_cast<Amount>(price >> low_bits)) * coarse;
    low[at] =
        static_cast<double>(static_cast<Amount>(price) & ((Amount{1} << low_bits) - 1)) * fine;
  };
  for (std::size_t row = 0; row < rows; ++row) split(row, claim.row_prices[row]);
  for (std::size_t column = 0; column < columns; ++column)
    split(rows + column, -claim.tolls[column]);

  if (has_doubt_in_any(claim.costs, rows, columns, {high, low, high + rows, low + rows, coarse}))
    return false;

  // A column that is taken gets a mark in place of its low part, which then matches no second row.
  constexpr double taken = -kernels::dense::forbidden;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t column = claim.column_of[row];
    if (column >= columns) return false;
    const double rest = claim.costs[row * columns + column] - (high[row] + high[rows + column]);
    if (rest != low[row] + std::exchange(low[rows + column], taken)) return false;
  }
  for (std::size_t column = 0; column < columns; ++column) {
    if (low[rows + column] != taken && claim.tolls[column] != 0) return false;
  }
  return true;
}

}  // namespace pulsegraph::certificates
