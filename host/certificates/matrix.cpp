#include "host/certificates/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace pulsegraph::certificates {
namespace {

using dense::Dyadic;
using dense::forbidden;
using dense::Index;
using dense::Matrix;

std::string in_words(const Dyadic& cost, const MatrixWords& words) {
  const Dyadic number = words.maximizes ? -cost : cost;
  if (words.naming.number) return words.naming.number(number);
  return fmt::format("{}", nearest_double(number, 1));
}

std::string pair_in_words(Index row, Index column, const MatrixWords& words) {
  return fmt::format("{} with {}", words.naming.row(row), words.naming.column(column));
}

Verdict mispriced(const Matrix& matrix, Index row, Index column, const Dyadic& prices,
                  const MatrixWords& words) {
  return {fmt::format("{} has the entry {}, but their prices add up to {}",
                      pair_in_words(row, column, words), in_words(matrix.exact(row, column), words),
                      in_words(prices, words))};
}

/// The parts of some prices, as SplitPrices describes them.
struct Parts {
  std::vector<double> high;
  std::vector<double> low;

  explicit Parts(std::size_t count) : high(count), low(count) {}

  /// Each price is first raised by `margin`.
  Parts(std::span<const Dyadic> prices, const Dyadic& margin, int coarse_bit)
      : Parts(prices.size()) {
    constexpr unsigned low_bits = 52;
    const double coarse = std::ldexp(1, coarse_bit);
    const double fine = std::ldexp(coarse, -int{low_bits});
    const Dyadic step = Dyadic::power_of_two(coarse_bit - int{low_bits});
    for (std::size_t at = 0; at < prices.size(); ++at) {
      if (prices[at].is_zero() && margin.is_zero()) continue;
      const Total steps = -floor_quotient(-prices[at] - margin, step).to_total().value_or(0);
      high[at] = static_cast<double>(static_cast<Amount>(steps >> low_bits)) * coarse;
      low[at] =
          static_cast<double>(static_cast<Amount>(steps) & ((Amount{1} << low_bits) - 1)) * fine;
    }
  }
};

dense::SplitPrices both(const Parts& rows, const Parts& columns, double coarse) {
  return {rows.high.data(), rows.low.data(), columns.high.data(), columns.low.data(), coarse};
}

/// Nothing if one is beyond the count or is there twice.
std::optional<std::vector<bool>> marks_of(const std::vector<Vertex>& members, Index count) {
  std::vector<bool> marks(count);
  for (const Vertex member : members) {
    if (member >= count || marks[member]) return std::nullopt;
    marks[member] = true;
  }
  return marks;
}

Verdict check_pairs(const Matrix& matrix, const dense::ExactAssignment& solution,
                    std::vector<bool>& is_taken, const MatrixWords& words) {
  std::vector<dense::Pair> pairs;
  for (Index row = 0; row < matrix.rows(); ++row) {
    const Index column = solution.column_of[row];
    if (column == dense::unassigned) continue;
    if (column >= matrix.columns())
      return {fmt::format("{} has a column that the matrix lacks", words.naming.row(row))};
    if (is_taken[column]) return {fmt::format("{} is assigned twice", words.naming.column(column))};
    is_taken[column] = true;
    pairs.push_back({row, column});
  }
  const std::vector<Dyadic> costs = matrix.exact_costs(pairs);
  Dyadic value;
  for (std::size_t nth = 0; nth < pairs.size(); ++nth) {
    const auto [row, column] = pairs[nth];
    const Dyadic& cost = costs[nth];
    if (cost.is_infinite())
      return {fmt::format("{} is a forbidden pair", pair_in_words(row, column, words))};
    const Dyadic prices = solution.row_prices[row] + solution.column_prices[column];
    if (cost != prices) return mispriced(matrix, row, column, prices, words);
    value += cost;
  }
  if (value == solution.value) return {};
  return {fmt::format("the pairs add up to {}, and not to {}", in_words(value, words),
                      in_words(solution.value, words))};
}

/// All of the shorter side are in use. On the longer one, leaving out another would gain nothing.
template <class IsInUse, class Name>
Verdict check_side(std::span<const Dyadic> prices, bool is_longer, IsInUse is_in_use,
                   const Name& name_of, const MatrixWords& words) {
  for (Index at = 0; at < prices.size(); ++at) {
    if (!is_longer && !is_in_use(at)) return {fmt::format("{} is not assigned", name_of(at))};
    if (!is_longer || prices[at].is_zero() || (is_in_use(at) && prices[at].sign() < 0)) continue;
    const char* const bound = words.maximizes ? "at least " : "at most ";
    return {fmt::format("{} has the price {}, which must be {}0", name_of(at),
                        in_words(prices[at], words), is_in_use(at) ? bound : "")};
  }
  return {};
}

Verdict check_shortage(const Matrix& matrix, const Shortage& shortage, const MatrixWords& words) {
  const bool from_columns = matrix.rows() > matrix.columns();
  const std::size_t rows = shortage.rows.size();
  const std::size_t columns = shortage.columns.size();
  if (from_columns ? columns <= rows : rows <= columns)
    return {fmt::format("{} rows and {} columns are no shortage", rows, columns)};
  return check_confinement(matrix, shortage, from_columns, words);
}

}  // namespace

Verdict check_prices(const Matrix& matrix, std::span<const Dyadic> row_prices,
                     std::span<const Dyadic> column_prices, const MatrixWords& words) {
  // With such exponents, no part of a price leaves the normal doubles.
  constexpr int lowest_top = -900;
  constexpr int highest_top = 1000;
  constexpr int high_bits = 50;
  // The double of a long cost may be above the cost.
  const Dyadic largest = Dyadic::of_double(matrix.survey().largest());
  const Dyadic margin = matrix.has_long_costs() ? largest.times_two_to(-high_bits) : Dyadic();
  int top = margin.is_zero() ? lowest_top : largest.top_bit();
  for (const std::span<const Dyadic> prices : {row_prices, column_prices}) {
    for (const Dyadic& price : prices) top = price.is_zero() ? top : std::max(top, price.top_bit());
  }
  const bool is_beyond_doubles = top > highest_top;
  const int coarse_bit = is_beyond_doubles ? 0 : top + 1 - high_bits;
  Parts rows = is_beyond_doubles ? Parts(matrix.rows()) : Parts(row_prices, margin, coarse_bit);
  if (is_beyond_doubles) std::ranges::fill(rows.high, forbidden);
  const Parts columns =
      is_beyond_doubles ? Parts(matrix.columns()) : Parts(column_prices, 0, coarse_bit);

  Verdict verdict;
  matrix.for_each_in_doubt(both(rows, columns, std::ldexp(1, coarse_bit)), [&](Index i, Index j) {
    const Dyadic prices = row_prices[i] + column_prices[j];
    if (matrix.exact(i, j) < prices) verdict = mispriced(matrix, i, j, prices, words);
    return verdict.valid();
  });
  return verdict;
}

Verdict check_confinement(const Matrix& matrix, const Shortage& shortage, bool from_columns,
                          const MatrixWords& words) {
  const auto has_row = marks_of(shortage.rows, matrix.rows());
  const auto has_column = marks_of(shortage.columns, matrix.columns());
  if (!has_row || !has_column)
    return {"the shortage names a row or a column twice, or one too high"};
  // Infinite prices put in doubt just the allowed pairs of those who are said to be confined.
  Parts rows(matrix.rows());
  Parts columns(matrix.columns());
  std::vector<double>& high = (from_columns ? columns : rows).high;
  for (Index at = 0; at < high.size(); ++at)
    high[at] = (from_columns ? *has_column : *has_row)[at] ? forbidden : -forbidden;
  Verdict verdict;
  matrix.for_each_in_doubt(both(rows, columns, 1), [&](Index row, Index column) {
    if (!(*has_row)[row] || !(*has_column)[column]) {
      verdict = {fmt::format("{} is an allowed pair, which leads out of the shortage",
                             pair_in_words(row, column, words))};
    }
    return verdict.valid();
  });
  return verdict;
}

Verdict verify_assignment(const Matrix& matrix, const dense::ExactAssignment& solution,
                          const MatrixWords& words) {
  if (solution.status == Status::infeasible)
    return check_shortage(matrix, solution.shortage, words);
  if (solution.status != Status::optimal) return {"an assignment is either optimal or infeasible"};
  const Index rows = matrix.rows();
  const Index columns = matrix.columns();
  if (solution.column_of.size() != rows || solution.row_prices.size() != rows ||
      solution.column_prices.size() != columns)
    return {fmt::format("the solution is not for {} rows and {} columns", rows, columns)};

  std::vector<bool> is_taken(columns);
  Verdict verdict = check_pairs(matrix, solution, is_taken, words);
  const auto has_column = [&](Index row) { return solution.column_of[row] != dense::unassigned; };
  const auto has_row = [&](Index column) { return bool{is_taken[column]}; };
  if (verdict.valid())
    verdict = check_side(solution.row_prices, rows > columns, has_column, words.naming.row, words);
  if (verdict.valid())
    verdict =
        check_side(solution.column_prices, columns > rows, has_row, words.naming.column, words);
  if (!verdict.valid()) return verdict;
  return check_prices(matrix, solution.row_prices, solution.column_prices, words);
}

}  // namespace pulsegraph::certificates
