// The small passes over a matrix: fetching and writing a few entries, and the checker's quick test.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "kernels/dense/doubt.hpp"
#include "kernels/dense/row_scan.hpp"
#include "sim/atomics.hpp"
#include "sim/groups.hpp"

namespace pulsegraph::kernels::dense {

/// Puts the entries side by side, row after row and in their own type.
struct PackEntries {
  MatrixView view;
  std::byte* packed;

  SIM_FN void operator()(Index nth) const {
    const std::ptrdiff_t at = view.offset(nth / view.columns, nth % view.columns);
    view.with_entries([&](const auto* first) {
      reinterpret_cast<std::remove_cvref_t<decltype(*first)>*>(packed)[nth] = first[at];
    });
  }
};

struct FetchPairs {
  MatrixView view;
  const Pair* pairs;
  double* costs;

  SIM_FN void operator()(Index nth) const {
    costs[nth] = view.cost(pairs[nth].row, pairs[nth].column);
  }
};

/// An entry of an array of int64 or float64.
struct PlacedWord {
  std::uint64_t position;
  std::uint64_t bits;
};

struct WriteWords {
  const PlacedWord* words;
  std::uint64_t* array;

  SIM_FN void operator()(Index nth) const { array[words[nth].position] = words[nth].bits; }
};

/// Lists the rows that have a cost which surely_covers() does not pass, in no order.
struct ListRowsInDoubt {
  static constexpr std::size_t bytes_per_lane = 0;

  MatrixView view;
  SplitPrices prices;
  Index* count;
  Index* rows;

  struct Parts {
    double high;
    double low;
  };

  template <class Group>
  SIM_FN void operator()(const Group& group, Index row, std::byte* /*memory*/) const {
    const Parts own{prices.row_high[row], prices.row_low[row]};
    const auto either = [](Index one, Index other) { return one | other; };
    const Index is_in_doubt = group.reduce({0, sim::widest_group}, either, 0U, [&](Index lane) {
      Index doubts = 0;
      TurnedRow(view, row).scan(
          lane, sim::widest_group,
          [&](Index column) {
            return Parts{prices.column_high[column], prices.column_low[column]};
          },
          [&](Index /*place*/, double cost, Parts other) {
            const bool covers =
                surely_covers(cost, own.high + other.high, own.low + other.low, prices.coarse);
            doubts |= covers || cost == forbidden ? 0U : 1U;
          });
      return doubts;
    });
    if (is_in_doubt != 0) group.once([&] { rows[sim::atomic_add(*count, 1U)] = row; });
  }
};

}  // namespace pulsegraph::kernels::dense
