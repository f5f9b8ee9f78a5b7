// What the kernels for a matrix must do on either device. `gpu` is the device of the passes.
#pragma once

#include <algorithm>
#include <cstring>
#include <numeric>
#include <optional>

#include "host/arrays/arrays.hpp"
#include "host/dense/inputs.hpp"
#include "kernels/dense/passes.hpp"
#include "tests/host/dense/cost_matrices.hpp"

namespace pulsegraph::dense::testing {

using kernels::dense::Passes;

/// The entries of a result of int64 or float64, wherever it lies.
inline std::vector<std::uint64_t> words_of(const Array& array) {
  const Array on_host = arrays::moved_to({}, array);
  std::vector<std::uint64_t> words(array.shape.empty() ? 0 : array.size());
  if (!words.empty()) std::memcpy(words.data(), on_host.data, words.size() * sizeof words.front());
  return words;
}

inline void expect_the_same_values(const Assignment& found, const Assignment& expected) {
  EXPECT_EQ(found.status, expected.status);
  EXPECT_EQ(found.value, expected.value);
  EXPECT_EQ(found.values, expected.values);
  EXPECT_EQ(found.shortage.problem, expected.shortage.problem);
}

inline void expect_the_same_bytes(const AssignmentResult& found, const AssignmentResult& expected) {
  expect_the_same_values(found.solution, expected.solution);
  for (const auto array : {&Assignment::rows, &Assignment::columns, &Assignment::row_prices,
                           &Assignment::column_prices})
    EXPECT_EQ(words_of(found.solution.*array), words_of(expected.solution.*array));
  EXPECT_EQ(found.solution.shortage.rows, expected.solution.shortage.rows);
  EXPECT_EQ(found.report.counters, expected.report.counters);
}

/// Any of the dense forms.
inline Array dense_form(const CostTable& costs, bool maximize, std::mt19937_64& random) {
  return std::get<Array>(costs.forms(maximize ? -1 : 1)[random() % 3]);
}

/// Numbers from all of the type's range, or below 2^59 in size for the longest types.
inline Array any_numbers(Array::Type type, const Shape& shape, std::mt19937_64& random) {
  Array costs = arrays::allocate(type, shape);
  arrays::with_type(type, [&]<class Number>(Number) {
    std::generate_n(arrays::writable<Number>(costs), costs.size(),
                    [&] { return static_cast<Number>(static_cast<Amount>(random()) >> 4U); });
  });
  return costs;
}

inline std::vector<Array::Type> all_types() {
  using enum Array::Type;
  return {int8, uint8, int16, uint16, int32, uint32, int64, float32, float64};
}

inline void check_shortlists(const Passes& passes, std::optional<int> gpu,
                             std::mt19937_64& random) {
  constexpr Index length = 70;
  for (const Vertex columns : {1U, 33U, 300U}) {
    const CostTable costs(CostKind::half_forbidden, 3, columns, random);
    const Array given = arrays::moved_to(gpu, dense_form(costs, false, random));
    // With these tolls, one lane has all of the cheapest entries.
    std::vector<double> tolls(columns);
    for (Index column = 0; column < columns; column += sim::widest_group) tolls[column] = -2;
    const std::vector<Index> rows{0, 2};
    const auto listing =
        passes.shortlist(DenseCosts(given, false).first_problem(), rows, tolls, length);
    for (std::size_t slot = 0; const Index row : rows) {
      std::vector<Index> best(columns);
      std::iota(best.begin(), best.end(), 0);
      std::erase_if(best, [&](Index column) { return costs.at(row, column) == forbidden; });
      std::ranges::sort(best, {},
                        [&](Index column) { return costs.at(row, column) + tolls[column]; });
      best.resize(length, nowhere);
      for (const Index column : best) {
        ASSERT_EQ(listing.columns[slot], column);
        ASSERT_EQ(listing.costs[slot++], column == nowhere ? forbidden : costs.at(row, column));
      }
    }
  }
}

inline void check_rows_in_doubt(const Passes& passes, std::optional<int> gpu) {
  constexpr Index rows = 5;
  constexpr Index columns = 131;
  std::vector<double> costs(std::size_t{rows} * columns, 3);
  costs[columns] = costs.back() = 2.5;
  costs.front() = forbidden;
  const Array given = arrays::moved_to(gpu, Array(costs, {rows, columns}));
  const std::vector<double> zeros(columns);
  const std::vector<double> ones(columns, 1);
  const std::vector<double> twos(columns, 2);
  const SplitPrices prices{ones.data(), zeros.data(), twos.data(), zeros.data(), 1};
  EXPECT_EQ(passes.rows_in_doubt(DenseCosts(given, false).first_problem(), prices),
            (std::vector<Index>{1, 4}));
}

/// Calls check(costs, maximize) for each kind of costs. The shapes are squares, rectangles that get
/// stand-ins, and ones that are too wide for that.
template <class Check>
void for_each_kind_and_shape(Vertex side, std::mt19937_64& random, Check check) {
  const std::array<std::array<Vertex, 2>, 4> shapes{
      {{side, side}, {side + 1, side + 1}, {side + 7, side}, {side / 4, 3 * side}}};
  const std::size_t first = random() % shapes.size();
  for (unsigned kind = 0; kind < cost_kinds; ++kind) {
    SCOPED_TRACE(kind);
    const auto [rows, columns] = shapes[(first + kind) % shapes.size()];
    const bool maximize = random() % 2 == 0;
    const CostTable costs(static_cast<CostKind>(kind), rows, columns, random);
    check(dense_form(costs, maximize, random), maximize);
  }
}

}  // namespace pulsegraph::dense::testing
