#include "pulsegraph/assignment.hpp"

#include <algorithm>
#include <set>

#include "host/numbers/dyadic.hpp"
#include "tests/host/dense/cost_matrices.hpp"

namespace pulsegraph::dense::testing {
namespace {

using numbers::Dyadic;

constexpr std::array cpu_algorithms{MatrixAlgorithm::automatic, MatrixAlgorithm::shortest_paths,
                                    MatrixAlgorithm::auction};

/// It is infinite if there is no assignment.
Dyadic least_by_trial(const CostTable& costs, Vertex done = 0, unsigned taken = 0) {
  if (done == std::min(costs.rows, costs.columns)) return 0;
  Dyadic least = Dyadic::infinity();
  for (Vertex other = 0; other < std::max(costs.rows, costs.columns); ++other) {
    const double cost = costs.rows > costs.columns ? costs.at(other, done) : costs.at(done, other);
    if ((taken >> other & 1U) != 0 || cost == floating::infinity) continue;
    const Dyadic rest = least_by_trial(costs, done + 1, taken | 1U << other);
    if (!rest.is_infinite()) least = std::min(least, rest + Dyadic::of_double(cost));
  }
  return least;
}

/// One more vertex makes up for the shorter side.
floating::MinCostSolution assign_by_flow(const CostTable& costs) {
  floating::CostNetwork network = costs.network();
  const Vertex spare = network.vertices++;
  for (Vertex v = 0; v < spare; ++v) {
    network.supply[v] = v < costs.rows ? 1 : -1;
    if (v < costs.rows && costs.rows > costs.columns) network.arcs.push_back({v, spare});
    if (v >= costs.rows && costs.rows < costs.columns) network.arcs.push_back({spare, v});
  }
  network.supply.push_back(static_cast<double>(costs.columns) - costs.rows);
  return floating::min_cost_flow(network).solution;
}

Dyadic cost_of_pairs(const CostTable& costs, const Assignment& found) {
  const auto rows = found.rows.entries<std::int64_t>();
  const auto columns = found.columns.entries<std::int64_t>();
  EXPECT_TRUE(std::ranges::is_sorted(rows));
  EXPECT_EQ(std::set(rows.begin(), rows.end()).size(), std::min(costs.rows, costs.columns));
  EXPECT_EQ(std::set(columns.begin(), columns.end()).size(), rows.size());
  Dyadic sum;
  for (std::size_t pair = 0; pair < rows.size(); ++pair)
    sum += Dyadic::of_double(
        costs.at(static_cast<Vertex>(rows[pair]), static_cast<Vertex>(columns[pair])));
  return sum;
}

void expect_a_true_shortage(const CostTable& costs, const Shortage& shortage) {
  const bool is_tall = costs.rows > costs.columns;
  const auto& needy = is_tall ? shortage.columns : shortage.rows;
  const auto& usable = is_tall ? shortage.rows : shortage.columns;
  EXPECT_GT(needy.size(), usable.size());
  for (const Vertex one : needy) {
    for (Vertex other = 0; other < std::max(costs.rows, costs.columns); ++other) {
      const double cost = is_tall ? costs.at(other, one) : costs.at(one, other);
      EXPECT_TRUE(cost == floating::infinity || std::ranges::count(usable, other) == 1);
    }
  }
}

/// Calls check(assignment) for each form and algorithm.
template <class Check>
void assign_in_all_ways(const CostTable& costs, bool maximize, Check check) {
  const std::vector<CostMatrix> forms = costs.forms(maximize ? -1 : 1);
  check(assignment(forms.front(), {.maximize = maximize, .algorithm = MatrixAlgorithm::pulse})
            .solution);
  for (const CostMatrix& form : forms) {
    for (const MatrixAlgorithm algorithm : cpu_algorithms)
      check(assignment(form, {.maximize = maximize, .algorithm = algorithm}).solution);
  }
}

TEST(Assignment, AgreesWithBruteForce) {
  int infeasible = 0;
  for (unsigned seed = 0; seed < 350; ++seed) {
    SCOPED_TRACE(seed);
    auto random = seeded(seed);
    const CostTable costs(static_cast<CostKind>(seed % cost_kinds), 1 + seed % 5, 1 + seed % 6,
                          random);
    const Dyadic least = least_by_trial(costs);
    const double sign = random() % 2 == 0 ? 1 : -1;
    infeasible += least.is_infinite() ? 1 : 0;
    assign_in_all_ways(costs, sign < 0, [&](const Assignment& found) {
      ASSERT_EQ(found.status, least.is_infinite() ? Status::infeasible : Status::optimal);
      if (least.is_infinite()) return expect_a_true_shortage(costs, found.shortage);
      EXPECT_TRUE(cost_of_pairs(costs, found) == least);
      EXPECT_EQ(found.value.nearest, sign * nearest_double(least, 1));
    });
  }
  EXPECT_GT(infeasible, 3);
}

TEST(Assignment, AgreesWithTheGeneralSolver) {
  for (unsigned seed = 0; seed < 3 * cost_kinds; ++seed) {
    SCOPED_TRACE(seed);
    auto random = seeded(seed);
    const auto [rows, columns] =
        std::array<std::array<Vertex, 2>, 3>{{{130, 130}, {70, 201}, {135, 127}}}[seed % 3];
    const CostTable costs(static_cast<CostKind>(seed % cost_kinds), rows, columns, random);
    const double least = assign_by_flow(costs).value;
    assign_in_all_ways(costs, seed % 2 == 0, [&](const Assignment& found) {
      EXPECT_DOUBLE_EQ(nearest_double(cost_of_pairs(costs, found), 1), least);
    });
  }
}

// Only such a matrix is searched by its shortlists from the start.
TEST(Assignment, AgreesWithTheAuctionOnALargeMatrix) {
  for (const CostKind kind : {CostKind::random, CostKind::ties, CostKind::on_a_line}) {
    auto random = seeded(1);
    CostTable costs(kind, 260, 1010, random);
    for (double& cost : costs.entries) cost += 0.1;
    const Array matrix(costs.entries, {costs.rows, costs.columns});
    EXPECT_EQ(assignment(matrix).solution.value,
              assignment(matrix, {.algorithm = MatrixAlgorithm::auction}).solution.value);
  }
}

TEST(Assignment, NamesTheRowsOfALargeMatrixThatCannotBeServed) {
  auto random = seeded(1);
  CostTable costs(CostKind::squared_distances, 140, 150, random);
  for (std::size_t at = 0; at < costs.entries.size(); ++at) {
    if (at / costs.columns >= 100 && at % costs.columns >= 39)
      costs.entries[at] = floating::infinity;
  }
  assign_in_all_ways(costs, false, [&](const Assignment& found) {
    ASSERT_EQ(found.status, Status::infeasible);
    expect_a_true_shortage(costs, found.shortage);
  });
}

TEST(Assignment, TellsApartIntegersThatDoublesCannot) {
  constexpr Amount base = Amount{1} << 60U;
  for (const Vertex side : {3U, 140U}) {
    std::vector<Amount> entries(std::size_t{side} * side, base + 1);
    for (std::size_t row = 0; row < side; ++row) entries[row * side + side - 1 - row] = base;
    for (const MatrixAlgorithm algorithm : cpu_algorithms) {
      EXPECT_TRUE(
          assignment(Array(entries, {side, side}), {.algorithm = algorithm}).solution.value.exact ==
          Total{base} * side);
    }
  }
}

TEST(Assignment, SolvesABatchAsItsProblemsOnAnyThreads) {
  for (const auto& [count, side] : {std::pair(600U, 9U), std::pair(6U, 100U)}) {
    auto random = seeded(side);
    std::vector<double> batch;
    std::vector<std::int64_t> columns;
    std::vector<ArraySum> values;
    for (unsigned problem = 0; problem < count; ++problem) {
      const CostTable costs(static_cast<CostKind>(problem % always_feasible_kinds), side, side,
                            random);
      const Assignment alone = assignment(costs.forms().front()).solution;
      std::ranges::copy(costs.entries, std::back_inserter(batch));
      std::ranges::copy(alone.columns.entries<std::int64_t>(), std::back_inserter(columns));
      values.push_back(alone.value);
    }
    for (const int threads : {1, 3}) {
      const Assignment all =
          assignment(Array(batch, {count, side, side}), {.threads = threads}).solution;
      EXPECT_EQ(all.values, values);
      EXPECT_TRUE(std::ranges::equal(all.columns.entries<std::int64_t>(), columns));
    }
  }
}

// Shortest paths alone may read the matrix once for each row.
TEST(Assignment, ReadsNoKindOfMatrixMoreThanAFewDozenTimes) {
  constexpr Vertex side = 520;
  for (const CostKind kind :
       {CostKind::ties, CostKind::squared_distances, CostKind::rank_one, CostKind::on_a_line}) {
    auto random = seeded(1);
    const CostTable costs(kind, side, side, random);
    const Report report = assignment(Array(costs.entries, {side, side})).report;
    EXPECT_LT(report.counters.at("row_scans"), 70 * side);
  }
}

TEST(Assignment, ReadsAPaddedMatrixAboutOnce) {
  constexpr Vertex side = 600;
  auto random = seeded(1);
  CostTable costs(CostKind::squared_distances, side, side, random);
  std::fill_n(costs.entries.begin(), costs.entries.size() / 2, 1e3);
  EXPECT_LT(assignment(Array(costs.entries, {side, side})).report.counters.at("row_scans"),
            2 * side);
}

TEST(Assignment, EndsOnAMatrixOfZerosWithAForbiddenRow) {
  constexpr std::size_t side = 140;
  std::vector<double> entries(side * side);
  std::fill_n(entries.begin(), side, floating::infinity);
  for (const MatrixAlgorithm algorithm : cpu_algorithms) {
    EXPECT_EQ(
        assignment(Array(entries, {side, side}), {.algorithm = algorithm}).solution.shortage.rows,
        std::vector<Vertex>{0});
  }
}

TEST(Assignment, StopsWhenAsked) {
  auto random = seeded(1);
  const CostTable costs(CostKind::rank_one, 600, 600, random);
  for (const MatrixAlgorithm algorithm : cpu_algorithms) {
    int polls = 0;
    const MatrixOptions options{.algorithm = algorithm, .stop = [&] { return ++polls > 2; }};
    EXPECT_EQ(assignment(Array(costs.entries, {600, 600}), options).solution.status,
              Status::stopped);
  }
}

TEST(Assignment, RefusesMalformedMatrices) {
  const auto refuses = [](const CostMatrix& cost, const std::string& message) {
    expect_refusal([&] { assignment(cost); }, message);
  };
  refuses(Array(std::vector{1.0, 2.0, std::nan(""), 3.0}, {2, 2}),
          "cost[1, 0] is nan, which is not a number");
  refuses(Array(std::vector{1.0, -floating::infinity}, {1, 2}),
          "cost[0, 1] is -inf, but a forbidden pair is inf when minimizing");
  refuses(Array(std::vector<int>(), {3, 0}), "cost has the shape (3, 0), so it has no columns");
  refuses(Array(std::vector{1, 2}), "cost has the shape (2,), but a matrix has two axes");
  refuses(SparseMatrix{1, 2, std::vector{0, 2}, std::vector{1, 0}, std::vector{5, 6}},
          "row 0 of the sparse matrix has the column 0, but its columns must ascend from 0 to 1");
  refuses(SparseMatrix{1, 2, std::vector{0, 3}, std::vector{0, 1}, std::vector{5, 6}},
          "the starts of a sparse matrix must rise from 0 to its number of values");
}

}  // namespace
}  // namespace pulsegraph::dense::testing
