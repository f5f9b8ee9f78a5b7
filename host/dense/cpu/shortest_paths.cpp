#include "host/dense/cpu/shortest_paths.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "host/dense/cpu/path_search.hpp"

namespace pulsegraph::dense::cpu {
namespace {

template <class Arithmetic>
class ShortestPaths {
  using Number = Arithmetic::Number;

 public:
  ShortestPaths(Core& core, const Arithmetic& numbers, std::span<const double> tolls)
      : core_(core), state_(core.matrix, numbers, tolls), search_(core, state_) {
    if (!tolls.empty()) core.refresh(core.matrix.all_rows(), state_.scanned_tolls());
  }

  std::optional<ExactAssignment> run(std::vector<double>& tolls, Count budget) {
    // A row with many best columns, such as one that pads a matrix, is served last. It would
    // otherwise take columns that others need, and lead each of their searches through all its
    // ties.
    std::array<std::vector<Index>, 2> turns;
    for (Index row = 0; row < core_.matrix.rows(); ++row)
      turns[search_.is_flat(row) ? 1 : 0].push_back(row);
    for (const std::vector<Index>& some : turns) {
      take_best_columns(some);
      for (const Index row : some) {
        if (state_.column_of(row) != nowhere) continue;
        if (core_.work() > budget) {
          tolls.assign(state_.scanned_tolls().begin(), state_.scanned_tolls().end());
          return std::nullopt;
        }
        const Index end = search_.run(row);
        if (end == nowhere) return shortage_from(row);
        augment(row, end);
      }
    }
    return optimum();
  }

 private:
  void take_best_columns(std::span<const Index> rows) {
    for (const Index row : rows) {
      core_.poll();
      if (const Index end = search_.look_around(row); end != nowhere) augment(row, end);
    }
  }

  void augment(Index start, Index end) {
    const Number& length = search_.length();
    const Index pool_entry = search_.pool_entry();
    if (pool_entry != nowhere) state_.raise_pool(length - search_.distance(pool_entry));
    for (const Index column : search_.settled())
      state_.raise(column, length - search_.distance(column));
    state_.admit(start, length);
    for (Index column = end; column != nowhere;) {
      const Index row = search_.reached_from(column);
      const bool is_pool = row == PathSearch<Arithmetic>::pool;
      const Index given_up = is_pool ? pool_entry : state_.column_of(row);
      state_.give(column, is_pool ? nowhere : row);
      column = given_up;
    }
    ++core_.counters.augmentations;
  }

  /// The search has met one more row than columns, and they lead nowhere else.
  ExactAssignment shortage_from(Index start) const {
    Shortage shortage{.rows = {start}};
    for (const Index column : search_.settled()) {
      shortage.rows.push_back(state_.row_of(column));
      shortage.columns.push_back(column);
    }
    std::ranges::sort(shortage.rows);
    std::ranges::sort(shortage.columns);
    return {.status = Status::infeasible, .shortage = std::move(shortage)};
  }

  ExactAssignment optimum() const {
    const Index rows = core_.matrix.rows();
    const Index columns = core_.matrix.columns();
    ExactAssignment found{.column_of = std::vector<Vertex>(rows),
                          .row_prices = std::vector<Dyadic>(rows),
                          .column_prices = std::vector<Dyadic>(columns)};
    Number value{0};
    for (Index row = 0; row < rows; ++row) {
      const Index column = found.column_of[row] = state_.column_of(row);
      value += state_.row_price(row) - state_.toll(column);
      found.row_prices[row] = state_.numbers.exact(state_.row_price(row) - state_.lowest_toll());
      found.column_prices[column] =
          state_.numbers.exact(state_.lowest_toll() - state_.toll(column));
    }
    found.value = state_.numbers.exact(value);
    return found;
  }

  Core& core_;
  PartialAssignment<Arithmetic> state_;
  PathSearch<Arithmetic> search_;
};

}  // namespace

double highest_useful_toll(const Matrix& matrix) {
  return std::min(4 * matrix.survey().largest() * matrix.rows(), highest_scanned_toll);
}

std::optional<ExactAssignment> solve_by_shortest_paths(Core& core, std::vector<double>& tolls,
                                                       Count budget) {
  const Matrix& matrix = core.matrix;
  for (double& toll : tolls) toll = toll > 0 ? std::min(toll, highest_useful_toll(matrix)) : 0;
  // A path has two entries for each row, and sums hold a few paths beside the first tolls.
  const int headroom = static_cast<int>(std::bit_width(matrix.rows())) + 5;
  const FixedPoint point = FixedPoint::of(matrix.survey(), matrix.holds_floats());
  if (point.fits<Total>(headroom))
    return ShortestPaths(core, FixedArithmetic(point), tolls).run(tolls, budget);
  return ShortestPaths(core, LongArithmetic(matrix.holds_floats()), tolls).run(tolls, budget);
}

}  // namespace pulsegraph::dense::cpu
