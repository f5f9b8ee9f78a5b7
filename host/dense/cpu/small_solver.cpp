#include "host/dense/cpu/small_solver.hpp"

#include <new>

#include "host/certificates/small_assignment.hpp"
#include "host/dense/cpu/guided_paths.hpp"
#include "host/dense/cpu/row_scan.hpp"
#include "kernels/dense/small_assignment.hpp"
#include "sim/program.hpp"

namespace pulsegraph::dense::cpu {
namespace {

/// Hands out consecutive arrays, each from the start of a line of the cache.
class Carver {
 public:
  explicit Carver(Total* memory) : next_(reinterpret_cast<std::byte*>(memory)) {}

  template <class T>
  T* take(std::size_t count) {
    next_ += (0 - reinterpret_cast<std::uintptr_t>(next_)) % sim::cpu::cache_line;
    return std::launder(reinterpret_cast<T*>(std::exchange(next_, next_ + count * sizeof(T))));
  }

 private:
  std::byte* next_;
};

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

/// Up to this size, exact numbers on whole rows are quicker than shortlists.
constexpr Count most_tiny_entries = Count{48} * 48;

template <class Number>
GuidedPaths<Number> guided_paths(Index rows, Index columns, FixedPoint point, const double* costs,
                                 Carver& memory) {
  const std::size_t width = in_whole_vectors(columns);
  return {.rows = rows,
          .columns = columns,
          .point = point,
          .costs = costs,
          .column_of = memory.take<Index>(rows),
          .row_price = memory.take<Number>(rows),
          .rough_row_price = memory.take<double>(rows),
          .offset = memory.take<Number>(rows),
          .settled = memory.take<typename GuidedPaths<Number>::Settled>(rows),
          .row_of = memory.take<Index>(columns),
          .toll = memory.take<Number>(columns),
          .rough_toll = memory.take<double>(width),
          .rough_distance = memory.take<double>(width),
          .reached_from = memory.take<std::int64_t>(width),
          .rank = memory.take<std::int64_t>(width)};
}

/// Solves the same problem into the same arrays, without doubles.
template <class Number>
bool solve_exactly(const GuidedPaths<Number>& paths, Carver memory) {
  constexpr Number unreachable = Number{1} << (8 * sizeof(Number) - 2);
  const std::size_t entries = std::size_t{paths.rows} * paths.columns;
  auto* const whole = memory.take<Number>(entries);
  std::transform(paths.costs, paths.costs + entries, whole, [&](double cost) {
    return cost == forbidden ? unreachable : paths.point.template whole<Number>(cost);
  });
  const kernels::dense::SmallAssignment<Number> problem{
      .rows = paths.rows,
      .columns = paths.columns,
      .unreachable = unreachable,
      .cost = whole,
      .column_of = paths.column_of,
      .row_price = paths.row_price,
      .row_of = paths.row_of,
      .toll = paths.toll,
      .distance = memory.take<Number>(paths.columns),
      .reached_from = memory.take<Index>(paths.columns),
      .is_settled = memory.take<bool>(paths.columns)};
  return problem.solve(sim::SerialLoops()) == nowhere;
}

template <class Number>
certificates::SmallClaim<Number> claim_of(const GuidedPaths<Number>& paths) {
  Number value = 0;
  for (std::size_t row = 0; row < paths.rows; ++row)
    value +=
        paths.point.template whole<Number>(paths.costs[row * paths.columns + paths.column_of[row]]);
  return {paths.costs,
          paths.point.lowest,
          {paths.column_of, paths.rows},
          {paths.row_price, paths.rows},
          {paths.toll, paths.columns},
          value};
}

}  // namespace

SmallSolver::SmallSolver(Index rows, Index columns, bool verifies)
    : rows_(rows),
      columns_(columns),
      verifies_(verifies),
      costs_(Count{rows} * columns + vector_lanes) {
  // A row or a column has fewer than so many words, and each array may waste a line of the cache.
  constexpr Count words_of_each = 7;
  constexpr Count wasted_words = 96;
  memory_ = sim::cpu::Field<Total>(std::min(Count{rows} * columns, most_tiny_entries) +
                                   words_of_each * (Count{rows} + columns) + wasted_words);
}

bool SmallSolver::solve(const MatrixView& matrix, bool is_transposed, const AnswerPlaces& to) {
  read_rows(matrix, {0, rows_}, costs_.data());
  const Survey survey = survey_of(std::span(costs_).first(Count{rows_} * columns_));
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
  Carver memory(memory_.data());
  const auto paths = guided_paths<Number>(rows_, columns_, point, costs_.data(), memory);
  auto* const room = memory.take<double>(2 * (rows_ + columns_));
  if (!paths.solve()) return false;
  auto claim = claim_of(paths);
  if (!is_surely_optimal(claim, room)) {
    if (Count{rows_} * columns_ > most_tiny_entries || !solve_exactly(paths, memory)) return false;
    claim = claim_of(paths);
    if (verifies_ && !is_surely_optimal(claim, room)) return false;
  }

  to.write_pairs(is_transposed ? std::span<const Index>(paths.row_of, columns_) : claim.column_of);
  if (to.row_prices == nullptr) return true;
  const bool is_negated = matrix.sign < 0;
  write_small_prices(claim.row_prices, is_negated, point, matrix.holds_floats(),
                     is_transposed ? to.column_prices : to.row_prices);
  write_small_prices(claim.tolls, !is_negated, point, matrix.holds_floats(),
                     is_transposed ? to.row_prices : to.column_prices);
  *to.value = sum_of(is_negated ? -claim.value : claim.value, point, matrix.holds_floats());
  return true;
}

}  // namespace pulsegraph::dense::cpu
