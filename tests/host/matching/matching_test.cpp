#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "host/certificates/bipartite_matching.hpp"
#include "pulsegraph/bipartite_matching.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::matching {
namespace {

using Rows = std::vector<std::vector<Vertex>>;

template <class Integer = std::int32_t>
SparseMatrix matrix_of(const Rows& rows, Vertex columns) {
  std::vector<Integer> starts{0};
  std::vector<Integer> indices;
  for (const auto& row : rows) {
    for (const Vertex column : row) indices.push_back(static_cast<Integer>(column));
    starts.push_back(static_cast<Integer>(indices.size()));
  }
  return {rows.size(), columns, std::move(starts), std::move(indices)};
}

/// The indices come in any order, and may repeat.
Rows random_rows(Vertex count, Vertex columns, Vertex longest, std::mt19937& random) {
  Rows rows(count);
  for (auto& row : rows) {
    row.resize(columns == 0 ? 0 : random() % (longest + 1));
    for (Vertex& column : row) column = static_cast<Vertex>(random() % columns);
  }
  return rows;
}

std::size_t most_pairs_by_trial(std::span<const std::vector<Vertex>> rows, unsigned taken = 0) {
  if (rows.empty()) return 0;
  std::size_t most = most_pairs_by_trial(rows.subspan(1), taken);
  for (const Vertex column : rows.front()) {
    if ((taken >> column & 1U) == 0)
      most = std::max(most, 1 + most_pairs_by_trial(rows.subspan(1), taken | 1U << column));
  }
  return most;
}

std::size_t most_pairs_by_flow(const Rows& rows, Vertex columns) {
  const Vertex source = columns + static_cast<Vertex>(rows.size());
  FlowNetwork network{source + 2, source, source + 1};
  for (Vertex column = 0; column < columns; ++column)
    network.arcs.push_back({column, network.sink, 1});
  for (Vertex row = 0; row < rows.size(); ++row) {
    network.arcs.push_back({source, columns + row, 1});
    for (const Vertex column : rows[row]) network.arcs.push_back({columns + row, column, 1});
  }
  return static_cast<std::size_t>(max_flow(network).solution.value);
}

TEST(BipartiteMatching, AgreesWithBruteForce) {
  for (unsigned seed = 0; seed < 2000; ++seed) {
    std::mt19937 random(seed);
    const Vertex columns = seed % 7;
    const Rows rows = random_rows(seed / 7 % 8, columns, 3, random);
    const auto [found, report] = maximum_bipartite_matching(matrix_of(rows, columns));
    ASSERT_EQ(found.value, most_pairs_by_trial(rows)) << "seed " << seed;
    ASSERT_TRUE(report.verified);
  }
}

TEST(BipartiteMatching, AgreesWithMaximumFlowForEveryTypeOfIndex) {
  std::uint64_t global_relabels = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Vertex columns = 200 + 50 * (seed % 5);
    Rows rows = random_rows(300, columns, std::array{4U, 6U, 9U, 60U}[seed % 4], random);
    if (seed % 3 == 0) std::ranges::for_each(rows, std::ranges::sort);
    auto [found, report] = maximum_bipartite_matching(matrix_of(rows, columns));
    ASSERT_EQ(found.value, most_pairs_by_flow(rows, columns));
    for (const SparseMatrix& same :
         {matrix_of<std::int64_t>(rows, columns), matrix_of<std::uint16_t>(rows, columns)})
      ASSERT_EQ(maximum_bipartite_matching(same).solution.column_of_row, found.column_of_row);
    global_relabels += report.counters["global_relabels"];
  }
  EXPECT_GT(global_relabels, 0U);
}

TEST(BipartiteMatching, IsTheSameOnAnyNumberOfThreads) {
  constexpr Vertex side = 20'000;
  for (unsigned seed = 0; seed < 2; ++seed) {
    std::mt19937 random(seed);
    const SparseMatrix matrix = matrix_of(random_rows(side, side, 7, random), side);
    auto [alone, report] = maximum_bipartite_matching(matrix, {.threads = 1});
    ASSERT_GT(report.counters["global_relabels"], 0U);
    EXPECT_EQ(maximum_bipartite_matching(matrix, {.threads = 3}).solution.column_of_row,
              alone.column_of_row);
  }
}

TEST(BipartiteMatching, TakesFewPushesOnAShuffledPath) {
  constexpr Vertex side = 20'000;
  for (unsigned seed = 0; seed < 2; ++seed) {
    std::mt19937 random(seed);
    Rows rows(side);
    for (Vertex row = 0; row < side; ++row) {
      rows[row] = {row, std::min(row + 1, side - 1)};
      std::ranges::shuffle(rows[row], random);
    }
    std::ranges::shuffle(rows, random);
    auto [found, report] = maximum_bipartite_matching(matrix_of(rows, side));
    EXPECT_EQ(found.value, side);
    EXPECT_LT(report.counters["pushes"], 20 * side);
  }
}

TEST(BipartiteMatching, StopsWhenAsked) {
  const auto [found, report] =
      maximum_bipartite_matching(matrix_of({{0}}, 1), {.stop = [] { return true; }});
  EXPECT_EQ(found.status, Status::stopped);
}

TEST(BipartiteMatching, RefusesAMalformedMatrix) {
  using List = std::vector<int>;
  const std::vector<SparseMatrix> malformed{
      {2, 2, List{0, 1}, List{0}},          {2, 2, List{1, 1, 1}, List{0}},
      {2, 2, List{0, 2, 1}, List{0, 1}},    {2, 2, List{0, 1, 3}, List{0, 1}},
      {2, 2, List{0, 1, 2}, List{0, 2}},    {2, 2, List{0, 1, 2}, List{0, -1}},
      {1, 1, List{0, 1}, std::vector{0.0}}, {1, most_vertices + 1, List{0, 1}, List{0}}};
  for (const SparseMatrix& matrix : malformed)
    EXPECT_THROW(maximum_bipartite_matching(matrix), InputError) << &matrix - malformed.data();
}

TEST(BipartiteMatching, TheCheckerFindsEachFault) {
  // The last row is long, so that the first ones are read a vector at a time.
  std::vector<int> indices{0, 1, 0};
  indices.resize(40, 0);
  const std::vector<int> starts{0, 2, 3, 40};
  const auto fault_of = [&](const BipartiteMatching& matching) {
    return certificates::check_bipartite_matching<int>({3, 3, starts.data(), indices.data()},
                                                       matching, 1)
        .fault;
  };
  constexpr Vertex none = unmatched;
  constexpr Status optimal = Status::optimal;
  EXPECT_EQ(fault_of({optimal, 2, {1, 0, none}, {1, 0, none}, {1, 0, 0}, {1, 0, 0}}), "");
  EXPECT_EQ(fault_of({optimal, 2, {1, 0}, {1, 0, none}, {1, 0, 0}, {1, 0, 0}}),
            "the solution does not have the matrix's shape");
  EXPECT_EQ(fault_of({optimal, 2, {1, 0, 0}, {1, 0, none}, {1, 0, 0}, {1, 0, 0}}),
            "the value is not the number of pairs");
  EXPECT_EQ(fault_of({optimal, 1, {0, none, none}, {0, none, none}, {1, 0, 0}, {1, 0, 0}}),
            "the cover does not have the matching's size");
  EXPECT_EQ(fault_of({optimal, 1, {0, none, none}, {0, none, none}, {0, 0, 0}, {1, 0, 0}}),
            "row 0 has an entry outside the cover");
  EXPECT_EQ(fault_of({optimal, 2, {0, 0, none}, {1, 0, none}, {1, 0, 0}, {1, 0, 0}}),
            "row 0 has a column that does not have it");
  EXPECT_EQ(fault_of({optimal, 2, {0, 1, none}, {0, 1, none}, {1, 0, 0}, {1, 0, 0}}),
            "row 1 has a column in which it has no entry");
  EXPECT_EQ(fault_of({optimal, 2, {0, none, 1}, {0, 2, none}, {1, 0, 0}, {1, 0, 0}}),
            "row 2 has a column in which it has no entry");
  indices[2] = 2;
  EXPECT_EQ(fault_of({optimal, 2, {2, none, 0}, {2, none, 0}, {1, 1, 0}, {0, 0, 0}}),
            "row 0 has a column in which it has no entry");
}

}  // namespace
}  // namespace pulsegraph::matching
