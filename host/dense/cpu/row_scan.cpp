#include "host/dense/cpu/row_scan.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <tuple>

#include "sim/cpu/vectors.hpp"

namespace pulsegraph::dense::cpu {
namespace {

using kernels::dense::cost_of;
using sim::cpu::vectorized;

/// The classes are ranked in this many groups.
constexpr Index groups = 32;

/// This balances the look at each class against the second reading of the good ones.
Index classes_for(Index columns) {
  constexpr double classes_per_root = 6;
  return std::max(groups,
                  std::bit_floor(static_cast<Index>(classes_per_root * std::sqrt(columns))));
}

/// It compares all pairs, which vector instructions do sooner than a selection ends.
double nth_least(const std::array<double, groups>& numbers, Index rank) {
  std::array<std::size_t, groups> below{};
  for (const double other : numbers) {
#pragma omp simd
    for (std::size_t at = 0; at < groups; ++at) below[at] += other < numbers[at] ? 1 : 0;
  }
  double nth = -forbidden;
#pragma omp simd reduction(max : nth)
  for (std::size_t at = 0; at < groups; ++at)
    nth = sim::max(nth, below[at] <= rank ? numbers[at] : -forbidden);
  return nth;
}

template <class Number>
void read_along_rows(const MatrixView& matrix, const Number* first, Index rows, double* costs) {
  vectorized([=] {
    for (Index row = 0; row < rows; ++row) {
      const Number* const entries = first + matrix.offset(row, 0);
      double* const to = costs + std::size_t{row} * matrix.columns;
      for (std::size_t at = 0; at < matrix.columns; ++at)
        to[at] = cost_of(entries[at], matrix.sign);
    }
  });
}

template <class Number>
void read_across_rows(MatrixView matrix, const Number* first, Index rows, double* costs) {
  // So many columns together fill a line of the cache in each row that is written.
  constexpr Index width = 8;
  constexpr Index ahead = 2 * width;
  for (Index begin = 0; begin < matrix.columns; begin += width) {
    const Index end = std::min(begin + width, matrix.columns);
    for (Index column = begin + ahead; column < std::min(end + ahead, matrix.columns); ++column) {
      sim::prefetch(first[matrix.offset(0, column)]);
      sim::prefetch(first[matrix.offset(rows / 2, column)]);
      sim::prefetch(first[matrix.offset(rows - 1, column)]);
    }
    for (Index row = 0; row < rows; ++row) {
      double* const to = costs + std::size_t{row} * matrix.columns;
      for (Index column = begin; column < end; ++column)
        to[column] = cost_of(first[matrix.offset(row, column)], matrix.sign);
    }
  }
}

}  // namespace

void read_rows(const MatrixView& matrix, sim::Range rows, double* costs) {
  matrix.with_entries([&](const auto* entries) {
    const auto* const first = entries + matrix.offset(rows.begin, 0);
    if (matrix.column_stride == 1) return read_along_rows(matrix, first, rows.size(), costs);
    read_across_rows(matrix, first, rows.size(), costs);
  });
}

Survey survey_of(std::span<const double> costs) {
  return vectorized([=] {
    Survey survey;
    for (const double cost : costs) survey.add(cost);
    return survey;
  });
}

bool has_doubt(std::span<const double> costs, Index row, const SplitPrices& prices) {
  return vectorized([=] {
    std::size_t doubtful = 0;
    for (std::size_t column = 0; column < costs.size(); ++column)
      doubtful += prices.are_surely_covered(costs[column], row, column) ? 0 : 1;
    return doubtful > 0;
  });
}

Shortlister::Shortlister(Index rows, Index columns)
    : rows_(rows),
      columns_(columns),
      least_of_class_(classes_for(columns)),
      good_classes_(least_of_class_.size()),
      under_(columns),
      tied_(columns) {}

void Shortlister::make_list(Index row, const double* costs, const double* tolls,
                            Shortlists& lists) {
  const auto room = static_cast<Index>(lists.begin[row + 1] - lists.begin[row]);
  // Some of the best groups have several good entries, and the list should seldom overflow.
  const Index rank = columns_ <= room ? groups : std::min(room * 5 / 8, groups - 1);
  double floor = find_threshold(costs, tolls, rank);
  auto [under, tied] = collect(row, costs, tolls, floor, room);
  if (under.size() > room) {
    std::ranges::nth_element(under, under.begin() + room, {}, [](const Offer& offer) {
      return std::tuple(offer.charge, offer.column);
    });
    floor = under[room].charge;
    under = under.first(room);
  }
  std::size_t end = lists.begin[row];
  for (const Offer& offer : under) lists.entries[end++] = {offer.column, costs[offer.column]};
  for (const Index column : tied.first(std::min(tied.size(), room - under.size())))
    lists.entries[end++] = {column, costs[column]};
  lists.end[row] = end;
  lists.floor[row] = floor;
}

/// The least charge of the group that has `rank` better ones, or infinity if none has.
double Shortlister::find_threshold(const double* costs, const double* tolls, Index rank) {
  return vectorized([=, columns = std::size_t{columns_}, classes = least_of_class_.size(),
                     least = least_of_class_.data()] {
    const auto lower = [](double* lows, std::size_t count, auto charge_at) {
#pragma omp simd
      for (std::size_t at = 0; at < count; ++at) lows[at] = sim::min(lows[at], charge_at(at));
    };
    std::fill_n(least, classes, forbidden);
    for (std::size_t first = 0; first < columns; first += groups) {
      const auto charge_at = [=](std::size_t at) { return costs[first + at] + tolls[first + at]; };
      // A constant count lets the compiler unroll the loop.
      if (first + groups <= columns) {
        lower(least + (first & (classes - 1)), groups, charge_at);
      } else {
        lower(least + (first & (classes - 1)), columns - first, charge_at);
      }
    }
    if (rank >= groups) return forbidden;
    std::array<double, groups> of_group{};
    of_group.fill(forbidden);
    for (std::size_t first = 0; first < classes; first += groups)
      lower(of_group.data(), groups, [=](std::size_t at) { return least[first + at]; });
    return nth_least(of_group, rank);
  });
}

// Each row meets the columns in an order of its own, which begins on the diagonal. Otherwise all
// rows would list the same few of their ties.
Shortlister::Found Shortlister::collect(Index row, const double* costs, const double* tolls,
                                        double threshold, Index room) {
  constexpr Index scatter = 0x9E37'79B9U;
  const auto classes = static_cast<Index>(least_of_class_.size());
  const auto diagonal = static_cast<Index>(Count{row} * columns_ / rows_);
  const Index step = (row * scatter >> 16U) | 1U;
  Index good = 0;
  for (Index turn = 0; turn < classes; ++turn) {
    const Index its_class = (diagonal + turn * step) & (classes - 1);
    good_classes_[good] = its_class;
    good += least_of_class_[its_class] <= threshold ? 1 : 0;
  }
  // Every entry is written down, and only a good one is kept, which takes no branch.
  std::size_t under = 0;
  std::size_t tied = 0;
  const std::size_t most_ties = threshold == forbidden ? 0 : room;
  const auto look_at = [&, offers = under_.data(), ties = tied_.data()](Index begin, Index end) {
    for (Index column = begin; column < end; column += classes) {
      const double charge = costs[column] + tolls[column];
      offers[under] = {charge, column};
      ties[tied] = column;
      under += charge < threshold ? 1 : 0;
      tied += charge == threshold ? 1 : 0;
    }
  };
  const Index middle = diagonal & ~(classes - 1);
  for (const Index its_class : std::span(good_classes_).first(good)) {
    if (least_of_class_[its_class] == threshold && tied >= most_ties) continue;
    look_at(middle + its_class, columns_);
    look_at(its_class, middle);
  }
  return {std::span(under_).first(under), std::span(tied_).first(std::min(tied, most_ties))};
}

}  // namespace pulsegraph::dense::cpu
