#include <algorithm>
#include <numeric>

#include "tests/host/dense/cost_matrices.hpp"

namespace pulsegraph::dense::testing {
namespace {

/// The first `rows` supply, and the others demand as much. Some have nothing.
std::vector<double> whole_amounts(const CostTable& costs, Vertex units, std::mt19937_64& random) {
  std::vector<double> amounts(costs.rows + costs.columns);
  for (Vertex unit = 0; unit < units; ++unit) {
    ++amounts[random() % costs.rows];
    ++amounts[costs.rows + random() % costs.columns];
  }
  return amounts;
}

/// Each side adds up to 1, as nearly as doubles do.
std::vector<double> shares(const CostTable& costs, std::mt19937_64& random) {
  std::vector<double> amounts(costs.rows + costs.columns);
  for (double& amount : amounts) amount = static_cast<double>(1 + random() % 5);
  for (const auto side :
       {std::span(amounts).first(costs.rows), std::span(amounts).last(costs.columns)}) {
    const double total = std::accumulate(side.begin(), side.end(), 0.0);
    for (double& amount : side) amount /= total;
  }
  return amounts;
}

Transport ship(const CostTable& costs, std::span<const double> amounts, const CostMatrix& form,
               const MatrixOptions& options = {}) {
  return transport(amounts.first(costs.rows), amounts.last(costs.columns), form, options).solution;
}

/// Tries every column for the next unit that is left.
double least_by_units(const CostTable& costs, std::vector<double>& left) {
  Vertex row = 0;
  while (row < costs.rows && left[row] == 0) ++row;
  if (row == costs.rows) return 0;
  double least = floating::infinity;
  --left[row];
  for (Vertex column = 0; column < costs.columns; ++column) {
    if (left[costs.rows + column] == 0) continue;
    --left[costs.rows + column];
    least = std::min(least, costs.at(row, column) + least_by_units(costs, left));
    ++left[costs.rows + column];
  }
  ++left[row];
  return least;
}

/// The plan meets the amounts without dust, and its pairs form no cycle.
void expect_a_vertex(const CostTable& costs, std::vector<double> left, const Transport& found) {
  std::vector<std::size_t> tree_of(left.size());
  std::iota(tree_of.begin(), tree_of.end(), 0);
  const auto plan = found.plan.entries<double>();
  const bool is_sparse = found.plan.shape.size() == 1;
  for (std::size_t entry = 0, stored = 0; entry < costs.entries.size(); ++entry) {
    if (is_sparse && costs.entries[entry] == floating::infinity) continue;
    const double amount = plan[stored++];
    if (amount == 0) continue;
    const std::size_t row = entry / costs.columns;
    const std::size_t column = costs.rows + entry % costs.columns;
    EXPECT_GT(amount, 1e-9);
    EXPECT_NE(tree_of[row], tree_of[column]);
    std::ranges::replace(tree_of, std::size_t{tree_of[row]}, std::size_t{tree_of[column]});
    left[row] -= amount;
    left[column] -= amount;
  }
  for (const double missed : left) EXPECT_NEAR(missed, 0, 1e-15);
}

TEST(DenseTransport, AgreesWithBruteForce) {
  int infeasible = 0;
  for (unsigned seed = 0; seed < 280; ++seed) {
    SCOPED_TRACE(seed);
    auto random = seeded(seed);
    const CostTable costs(static_cast<CostKind>(seed % cost_kinds), 1 + seed % 4, 1 + seed % 5,
                          random);
    std::vector<double> amounts = whole_amounts(costs, 6, random);
    const double least = least_by_units(costs, amounts);
    const double sign = random() % 2 == 0 ? 1 : -1;
    infeasible += least == floating::infinity ? 1 : 0;
    for (const CostMatrix& form : costs.forms(sign)) {
      const Transport found = ship(costs, amounts, form, {.maximize = sign < 0});
      if (least == floating::infinity) {
        EXPECT_EQ(found.status, Status::infeasible);
        EXPECT_GT(found.supplied, found.demanded);
        continue;
      }
      EXPECT_NEAR(sign * found.value.nearest, least, 1e-13 * std::abs(least));
      expect_a_vertex(costs, amounts, found);
    }
  }
  EXPECT_GT(infeasible, 10);
}

TEST(DenseTransport, AgreesWithTheGeneralSolver) {
  for (unsigned seed = 0; seed < 3 * cost_kinds; ++seed) {
    SCOPED_TRACE(seed);
    auto random = seeded(seed);
    const auto [rows, columns] =
        std::array<std::array<Vertex, 2>, 3>{{{60, 60}, {25, 140}, {135, 40}}}[seed % 3];
    const CostTable costs(static_cast<CostKind>(seed % cost_kinds), rows, columns, random);
    const auto amounts = seed % 2 == 0 ? shares(costs, random) : whole_amounts(costs, 300, random);
    floating::CostNetwork network = costs.network();
    for (Vertex v = 0; v < amounts.size(); ++v)
      network.supply[v] = v < costs.rows ? amounts[v] : -amounts[v];
    const double least = floating::min_cost_flow(network).solution.value;
    for (const CostMatrix& form : costs.forms()) {
      const Transport found = ship(costs, amounts, form);
      EXPECT_NEAR(found.value.nearest, least, 1e-12 * std::abs(least));
      expect_a_vertex(costs, amounts, found);
    }
  }
}

TEST(DenseTransport, TakesNoHugeCostForAForbiddenOne) {
  auto random = seeded(1);
  const CostTable costs(CostKind::forbidden_or_huge, 200, 200, random);
  const Array matrix(costs.entries, {200, 200});
  EXPECT_EQ(ship(costs, std::vector<double>(400, 1), matrix).value.nearest,
            assignment(matrix).solution.value.nearest);
}

TEST(DenseTransport, TakesAFewDozenPivotsForEachRowAndColumn) {
  constexpr Vertex side = 300;
  for (const CostKind kind : {CostKind::ties, CostKind::squared_distances, CostKind::rank_one}) {
    auto random = seeded(1);
    const CostTable costs(kind, side, side, random);
    const std::vector<double> amounts = shares(costs, random);
    const Report report = transport(std::span(amounts).first(side), std::span(amounts).last(side),
                                    Array(costs.entries, {side, side}))
                              .report;
    EXPECT_LT(report.counters.at("pivots"), 30 * amounts.size());
  }
}

TEST(DenseTransport, BroadcastsOneMatrixOverSeveralDemands) {
  const Transport found = transport(std::vector{3, 2}, Array(std::vector{1, 4, 5, 0}, {2, 2}),
                                    Array(std::vector{1, 5, 2, 3}, {2, 2}))
                              .solution;
  EXPECT_TRUE(std::ranges::equal(found.plan.entries<Amount>(), std::array{1, 2, 0, 2, 3, 0, 2, 0}));
  EXPECT_TRUE(found.values.at(0).exact == 17 && found.values.at(1).exact == 7);
}

TEST(DenseTransport, GivesBothTotalsIfTheyDiffer) {
  const Transport found =
      transport(std::vector{3, 2}, std::vector{4}, Array(std::vector{1, 5}, {2, 1})).solution;
  EXPECT_EQ(found.status, Status::infeasible);
  EXPECT_TRUE(found.shortage.rows.empty());
  EXPECT_EQ(std::pair(found.supplied, found.demanded), std::pair(5.0, 4.0));
}

TEST(DenseTransport, RefusesAmountsThatDoNotFitTheMatrix) {
  const Array cost(std::vector{1, 5}, {2, 1});
  expect_refusal(
      [&] {
        transport(std::vector{1, 1, 1}, std::vector{3}, cost);
      },
      "supply has the shape (3,), but cost has 2 rows");
  EXPECT_THROW(transport(std::vector{4, -1}, std::vector{3}, cost), InputError);
  EXPECT_THROW(transport(std::vector{1.0, std::nan("")}, std::vector{3}, cost), InputError);
}

}  // namespace
}  // namespace pulsegraph::dense::testing
