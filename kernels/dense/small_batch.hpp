// A batch of small assignments in one launch. A group surveys its problem, solves it in fixed
// point, checks the proof and writes the answer. Its memory holds a few numbers for each column,
// and the costs too if they fit.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "kernels/dense/fixed_point.hpp"
#include "kernels/dense/small_assignment.hpp"
#include "kernels/dense/small_proof.hpp"
#include "sim/groups.hpp"

namespace pulsegraph::kernels::dense {

inline constexpr Index most_columns_of_a_lane = 4;
inline constexpr Index longest_small_side = most_columns_of_a_lane * sim::widest_group;

/// With two columns for each, lanes spend more time on those than on exchanging what they find.
inline Index lanes_for(Index columns) {
  return sim::min(std::bit_ceil(sim::divide_up(columns, 2U)), sim::widest_group);
}

struct SmallOutcome {
  // NOLINTNEXTLINE(performance-enum-size): a GPU would copy the padding byte by byte
  enum class Kind : std::int64_t {
    solved,
    /// It has a fault, is infeasible, or has numbers that are too long. Nothing was written.
    needs_the_host,
    wrong_proof
  };

  /// The caller's value, rounded. For integer costs, `units` is that value itself.
  double nearest;
  double error_bound;
  Amount units;
  Kind kind;
};

struct SmallBatch {
  /// The first problem. It has no more rows than columns.
  MatrixView first;
  /// The distance in entries from each problem to the next, unless a launch is given offsets.
  std::ptrdiff_t stride;
  /// Whether its rows are the caller's columns.
  bool is_transposed;
  bool verifies;
  /// The arrays of an Assignment, but the prices are named after the view's sides. They are null
  /// if only the pairs are wanted.
  Amount* pair_rows;
  Amount* pair_columns;
  void* row_prices;
  void* column_prices;
};

template <class Number>
struct CostsInUnits {
  const MatrixView& view;
  FixedPoint scale;
  Number unreachable;
  /// All of them, row after row, or null if each is converted as it is read.
  const Number* kept;

  SIM_FN Number operator()(Index row, Index column) const {
    return kept != nullptr ? kept[row * view.columns + column] : converted(row, column);
  }

  SIM_FN Number converted(Index row, Index column) const {
    const double cost = view.cost(row, column);
    return cost == forbidden ? unreachable : scale.whole<Number>(cost);
  }
};

struct SolveSmall {
  /// Three numbers, three indices and a flag, rounded up.
  template <class Number>
  static constexpr std::size_t bytes_per_column = 3 * sizeof(Number) + sim::group_alignment;
  /// It holds the columns of any problem, and also the costs of a tiny one.
  static constexpr std::size_t bytes_per_lane = 352;
  static_assert(bytes_per_lane >= most_columns_of_a_lane * bytes_per_column<sim::SignedWide>);

  SmallBatch batch;
  Index lanes;
  /// The number in the batch of this launch's first item.
  Count first_problem;
  /// For each item. The offsets are in entries from the first problem, and may be null.
  const std::ptrdiff_t* offsets;
  SmallOutcome* outcomes;

  template <class Group>
  SIM_FN void operator()(const Group& group, Index item, std::byte* memory) const {
    const Count problem = first_problem + item;
    const MatrixView view = batch.first.moved_by(
        offsets != nullptr ? offsets[item] : batch.stride * static_cast<std::ptrdiff_t>(problem));
    const Survey survey =
        group.reduce({0, view.columns}, JoinSurveys{}, Survey{}, [&](Index column) {
          Survey part;
          for (Index row = 0; row < view.rows; ++row) part.add(view.cost(row, column));
          return part;
        });

    SmallOutcome outcome = needs_the_host();
    if (!survey.has_fault() && (view.holds_floats() || survey.largest() < long_integer)) {
      const FixedPoint scale = FixedPoint::of(survey, view.holds_floats());
      const int headroom = headroom_for_small(view.rows);
      if (scale.fits<Amount>(headroom)) {
        outcome = solve<Amount>(group, problem, view, scale, memory);
      } else if (scale.fits<sim::SignedWide>(headroom)) {
        outcome = solve<sim::SignedWide>(group, problem, view, scale, memory);
      }
    }
    group.once([&] { outcomes[item] = outcome; });
  }

  SIM_FN static SmallOutcome needs_the_host() {
    return {0, 0, 0, SmallOutcome::Kind::needs_the_host};
  }

  template <class Number, class Group>
  SIM_FN SmallOutcome solve(const Group& group, Count problem, const MatrixView& view,
                            FixedPoint scale, std::byte* memory) const {
    constexpr Number unreachable = Number{1} << (8 * sizeof(Number) - 2);
    const Count columns = view.columns;
    auto* const numbers = reinterpret_cast<Number*>(memory);
    auto* const indices = reinterpret_cast<Index*>(numbers + 3 * columns);
    const std::size_t taken = columns * bytes_per_column<Number>;
    const bool keeps_costs = taken + view.rows * columns * sizeof(Number) <= lanes * bytes_per_lane;
    Number* const kept = keeps_costs ? reinterpret_cast<Number*>(memory + taken) : nullptr;
    const CostsInUnits<Number> costs{view, scale, unreachable, kept};
    if (keeps_costs) {
      group.for_each({0, view.columns}, [&](Index column) {
        for (Index row = 0; row < view.rows; ++row)
          kept[row * view.columns + column] = costs.converted(row, column);
      });
    }
    const SmallAssignment<Number, CostsInUnits<Number>> small{
        .rows = view.rows,
        .columns = view.columns,
        .unreachable = unreachable,
        .cost = costs,
        .column_of = indices,
        .row_price = numbers,
        .row_of = indices + columns,
        .toll = numbers + columns,
        .distance = numbers + 2 * columns,
        .reached_from = indices + 2 * columns,
        .is_settled = reinterpret_cast<bool*>(indices + 3 * columns)};
    if (small.solve(group) != nowhere) return needs_the_host();

    const SmallProof<Number> proof{view,         scale,           small.column_of,
                                   small.row_of, small.row_price, small.toll};
    if (batch.verifies && !proof.holds(group)) return {0, 0, 0, SmallOutcome::Kind::wrong_proof};
    write(group, problem, proof);

    const auto plus = [](Number one, Number other) { return one + other; };
    const Number sum = group.reduce({0, view.rows}, plus, Number{0}, [&](Index row) {
      return small.cost(row, small.column_of[row]);
    });
    const Number value = view.sign < 0 ? -sum : sum;
    return {scale.nearest(value), scale.rounding_error(value), static_cast<Amount>(value),
            SmallOutcome::Kind::solved};
  }

  template <class Group, class Number>
  SIM_FN void write(const Group& group, Count problem, const SmallProof<Number>& answer) const {
    const MatrixView& view = answer.view;
    // Integer costs are below 2^53, so the prices of a small problem are within int64.
    const auto write_price = [&](void* prices, Count at, Number units) {
      if (prices == nullptr) return;
      const Number price = view.sign < 0 ? -units : units;
      static_cast<Amount*>(prices)[at] = view.holds_floats()
                                             ? same_bits<Amount>(answer.scale.nearest(price))
                                             : static_cast<Amount>(price);
    };
    group.for_each({0, view.columns}, [&](Index column) {
      write_price(batch.column_prices, problem * view.columns + column, -answer.toll[column]);
    });
    group.for_each({0, view.rows}, [&](Index row) {
      write_price(batch.row_prices, problem * view.rows + row, answer.row_price[row]);
      const Index column = answer.column_of[row];
      // The pairs are in the order of the caller's rows.
      Index rank = row;
      if (batch.is_transposed) {
        rank = 0;
        for (Index other = 0; other < view.rows; ++other)
          rank += answer.column_of[other] < column ? 1 : 0;
      }
      batch.pair_rows[problem * view.rows + rank] = batch.is_transposed ? column : row;
      batch.pair_columns[problem * view.rows + rank] = batch.is_transposed ? row : column;
    });
  }
};

}  // namespace pulsegraph::kernels::dense
