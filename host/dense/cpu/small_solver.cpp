#include "host/dense/cpu/small_solver.hpp"

#include <cmath>
#include <new>

#include "host/certificates/small_assignment.hpp"
#include "host/dense/cpu/row_scan.hpp"
#include "kernels/dense/small_assignment.hpp"
#include "sim/program.hpp"

namespace pulsegraph::dense::cpu {
namespace {

/// Hands out consecutive arrays.
class Carver {
 public:
  explicit Carver(Total* memory) : next_(memory) {}

  template <class T>
  T* take(std::size_t count) {
    T* const taken = std::launder(reinterpret_cast<T*>(next_));
    next_ += sim::divide_up(count * sizeof(T), sizeof(Total));
    return taken;
  }

 private:
  Total* next_;
};

template <class Number>
ArraySum sum_of(Number units, FixedPoint point, bool holds_floats) {
  const double nearest = point.nearest(units);
  const Number off = point.whole<Number>(nearest) - units;
  const Number error = off < 0 ? -off : off;
  double bound = point.nearest(error);
  if (point.whole<Number>(bound) < error) bound = std::nextafter(bound, forbidden);
  return {holds_floats ? std::nullopt : std::optional<Total>(units), nearest, bound};
}

template <class Number>
void write_small_prices(std::span<const Number> prices, bool negates, FixedPoint point,
                        bool holds_floats, void* to) {
  for (std::size_t at = 0; at < prices.size(); ++at) {
    const Number price = negates ? -prices[at] : prices[at];
    if (holds_floats) {
      static_cast<double*>(to)[at] = point.nearest(price);
    } else {
      static_cast<Amount*>(to)[at] = static_cast<Amount>(price);
    }
  }
}

}  // namespace

SmallSolver::SmallSolver(Index rows, Index columns, bool verifies)
    : rows_(rows), columns_(columns), verifies_(verifies) {
  // An entry has its double and its exact cost. A row or a column has fewer than six words.
  constexpr std::size_t words_of_a_line = 6;
  memory_ = sim::cpu::Field<Total>(2 * std::size_t{rows} * columns +
                                   words_of_a_line * (std::size_t{rows} + columns));
}

bool SmallSolver::solve(const MatrixView& matrix, bool is_transposed, const AnswerPlaces& to) {
  const std::size_t entries = std::size_t{rows_} * columns_;
  auto* const costs = Carver(memory_.data()).take<double>(entries);
  read_rows(matrix, {0, rows_}, costs);
  const Survey survey = survey_of({costs, entries});
  if (survey.has_fault()) return false;
  const FixedPoint point = FixedPoint::of(survey, matrix.holds_floats());
  const int headroom = kernels::dense::headroom_for_small(rows_);
  if (!matrix.holds_floats() && survey.largest() >= kernels::dense::long_integer) return false;
  if (point.fits<Amount>(headroom)) return solve_in<Amount>(point, matrix, is_transposed, to);
  return matrix.holds_floats() && point.fits<Total>(headroom) &&
         solve_in<Total>(point, matrix, is_transposed, to);
}

template <class Number>
bool SmallSolver::solve_in(FixedPoint point, const MatrixView& matrix, bool is_transposed,
                           const AnswerPlaces& to) {
  constexpr Number unreachable = Number{1} << (8 * sizeof(Number) - 2);
  const std::size_t entries = std::size_t{rows_} * columns_;
  Carver memory(memory_.data());
  const double* const costs = memory.take<double>(entries);
  auto* const whole = memory.take<Number>(entries);
  sim::cpu::vectorized([=] {
    for (std::size_t at = 0; at < entries; ++at) {
      const bool is_forbidden = costs[at] == forbidden;
      const auto units = point.whole<Number>(is_forbidden ? 0 : costs[at]);
      whole[at] = is_forbidden ? unreachable : units;
    }
  });
  const kernels::dense::SmallAssignment<Number> problem{
      .rows = rows_,
      .columns = columns_,
      .unreachable = unreachable,
      .cost = whole,
      .column_of = memory.take<Index>(rows_),
      .row_price = memory.take<Number>(rows_),
      .row_of = memory.take<Index>(columns_),
      .toll = memory.take<Number>(columns_),
      .distance = memory.take<Number>(columns_),
      .reached_from = memory.take<Index>(columns_),
      .is_settled = memory.take<bool>(columns_)};
  if (problem.solve(sim::SerialLoops()) != nowhere) return false;

  Number value = 0;
  for (Index row = 0; row < rows_; ++row) value += whole[row * columns_ + problem.column_of[row]];
  const certificates::SmallClaim<Number> claim{costs,
                                               point.lowest,
                                               {problem.column_of, rows_},
                                               {problem.row_price, rows_},
                                               {problem.toll, columns_},
                                               value};
  if (verifies_ && !is_surely_optimal(claim, memory.take<double>(2 * (rows_ + columns_))))
    return false;

  to.write_pairs(is_transposed ? std::span<const Index>(problem.row_of, columns_)
                               : claim.column_of);
  if (to.row_prices == nullptr) return true;
  const bool is_negated = matrix.sign < 0;
  write_small_prices(claim.row_prices, is_negated, point, matrix.holds_floats(),
                     is_transposed ? to.column_prices : to.row_prices);
  write_small_prices(claim.tolls, !is_negated, point, matrix.holds_floats(),
                     is_transposed ? to.row_prices : to.column_prices);
  *to.value = sum_of(is_negated ? -value : value, point, matrix.holds_floats());
  return true;
}

}  // namespace pulsegraph::dense::cpu
