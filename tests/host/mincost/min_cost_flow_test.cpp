// min_cost_flow checks its own proof, so an answer that returns at all is right by the checker.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "host/mincost/algorithms.hpp"
#include "host/run/names.hpp"
#include "tests/support/cost_networks.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using sim::Random;

class MinCostFlow : public ::testing::TestWithParam<MinCostAlgorithm> {
 protected:
  static MinCostResult run(const CostNetwork& network, const MinCostSolution* start = nullptr) {
    MinCostResult result = min_cost_flow(network, {GetParam(), Device::cpu, 1, start});
    EXPECT_TRUE(result.report.verified);
    return result;
  }

  static MinCostSolution solve(const CostNetwork& network, const MinCostSolution* start = nullptr) {
    return run(network, start).solution;
  }

  static std::string refusal(const CostNetwork& network) {
    return message_of<InputError>([&] { solve(network); });
  }
};

TEST_P(MinCostFlow, AgreesWithBruteForce) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    CostNetwork network = random_cost_network(seed, 4, {2, 9});
    if (network.arcs.size() > 8) continue;
    for (CostArc& arc : network.arcs) arc.upper = arc.upper == infinite ? arc.lower + 2 : arc.upper;
    if (seed % 2 == 0) network = {network.vertices, {}, network.arcs, Terminals{1, 0}};
    const BestFlow best = try_every_flow(network);
    const MinCostSolution found = solve(network);
    ASSERT_EQ(found.status, best.feasible ? Status::optimal : Status::infeasible);
    ASSERT_TRUE(found.value == best.cost && found.flow_value == best.flow_value);
    feasible += best.feasible ? 1 : 0;
  }
  EXPECT_GT(feasible, 200);
}

TEST_P(MinCostFlow, ProvesEveryOutcomeInEveryWidth) {
  std::map<Status, int> outcomes;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    CostNetwork network = cost_network_of_any_width(seed, seed % 5 == 0 ? 40 : 8);
    if (seed % 7 == 0) network = {network.vertices, {}, network.arcs, Terminals{0, 1}};
    ++outcomes[solve(network).status];
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) {
    EXPECT_GT(outcomes[status], 100);
  }
}

TEST_P(MinCostFlow, SolvesEveryFamilyAndHubs) {
  for (const generators::Recipe& recipe : small_cost_families(3)) {
    EXPECT_EQ(solve(generate_costs(recipe)).status, Status::optimal) << recipe.family;
  }
  EXPECT_EQ(solve(cost_hubs(1, 3000)).status, Status::optimal);
}

// Without the mirror image, this takes a search for every few customers.
TEST_P(MinCostFlow, ServesManyCustomersFromOneDepot) {
  constexpr Vertex vertices = 2000;
  CostNetwork tree{vertices, std::vector<Amount>(vertices, -1)};
  tree.supply[0] = vertices - 1;
  Random random(1);
  std::vector<Total> distance(vertices);
  Total cost = 0;
  for (Vertex v = 1; v < vertices; ++v) {
    const auto parent = static_cast<Vertex>(random.between(std::max(v, 20U) - 20, v - 1));
    tree.arcs.push_back({parent, v, 0, vertices, random.between(1, 50)});
    cost += distance[v] = distance[parent] + tree.arcs.back().cost;
  }
  auto [solution, report] = run(tree);
  EXPECT_TRUE(solution.value == cost);
  EXPECT_LT(report.counters["searches"], 100U);

  tree.arcs[500].upper = 0;
  EXPECT_EQ(solve(tree).status, Status::infeasible);
}

TEST_P(MinCostFlow, SolvesAssignmentsThatMayHaveNoSolution) {
  std::map<Status, int> outcomes;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    ++outcomes[solve(random_assignment(seed)).status];
  }
  EXPECT_GT(std::min(outcomes[Status::optimal], outcomes[Status::infeasible]), 50);
}

TEST_P(MinCostFlow, SolvesProblemsWithoutArcs) {
  EXPECT_TRUE(solve({}) == MinCostSolution{});
  EXPECT_EQ(solve({3}).price.size(), 3);
  EXPECT_EQ(solve({2, {1, -1}}).cut, std::vector<Vertex>{0});
  const MinCostSolution unbalanced = solve({3, {largest_amount, largest_amount, -5}});
  EXPECT_TRUE(unbalanced.total_supply == Total{2} * largest_amount && unbalanced.total_demand == 5);
}

TEST_P(MinCostFlow, InfeasibleComesBeforeUnbounded) {
  CostNetwork network{3, {1, 0, -1}, {{0, 1, 0, infinite, -2}, {1, 0, 0, infinite, 1}}};
  EXPECT_EQ(solve(network).status, Status::infeasible);
  network.arcs.push_back({1, 2, 0, 1, 0});
  EXPECT_EQ(solve(network).unbounded_arcs, (std::vector<std::size_t>{0, 1}));
}

TEST_P(MinCostFlow, IsExactAtEachWordsLimit) {
  for (const Amount edge :
       {Amount{INT32_MAX}, Amount{1} << 57U, Amount{1} << 60U, largest_amount - 1}) {
    for (const Amount big : {edge - 1, edge, edge + 1}) {
      SCOPED_TRACE(big);
      EXPECT_TRUE(solve({2, {big, -big}, {{0, 1, 0, infinite, 3}}}).value == Total{3} * big);
      EXPECT_TRUE(solve({2, {3, -3}, {{0, 1, 0, 2, -big}, {0, 1, 0, 9, big}}}).value == -big);
      EXPECT_TRUE(solve({2, {}, {{0, 1, -big, big, big}, {0, 1, -big, big, 1}}}).value ==
                  Total{big} * (1 - big));
    }
  }
}

TEST_P(MinCostFlow, WidensPricesThatOutgrow64Bits) {
  constexpr Vertex length = 200;
  constexpr Amount cost = Amount{1} << 50U;
  CostNetwork path{length + 1, std::vector<Amount>(length + 1)};
  path.supply.front() = 1;
  path.supply.back() = -1;
  for (Vertex v = 0; v < length; ++v) path.arcs.push_back({v, v + 1, 0, 2, cost});
  const auto [solution, report] = run(path);
  EXPECT_TRUE(solution.value == Total{length} * cost);
  // Neither the simplex method nor a reduction scales the costs.
  EXPECT_EQ(report.counters.contains("restarts"),
            GetParam() != MinCostAlgorithm::simplex && GetParam() != MinCostAlgorithm::automatic);
}

TEST_P(MinCostFlow, TotalsMayPass128BitsOnlyOnTheWay) {
  const CostArc dear{0, 0, largest_amount, largest_amount, largest_amount};
  const CostArc paid{0, 0, largest_amount, largest_amount, -largest_amount};
  EXPECT_TRUE(solve({1, {}, {dear, dear, dear, paid}}).value ==
              Total{2} * largest_amount * largest_amount);
  EXPECT_TRUE(holds(refusal({1, {}, {dear, dear, dear}}), "total cost does not fit in 128 bits"));
}

TEST_P(MinCostFlow, SpreadsOrRefusesAFlowBeyond64Bits) {
  CostNetwork network{4,
                      {largest_amount, largest_amount, -largest_amount, -largest_amount},
                      {{0, 1}, {1, 2}, {2, 3}}};
  EXPECT_TRUE(holds(refusal(network), "an infinite arc would carry more than"));
  network.arcs.push_back({1, 2});
  EXPECT_EQ(solve(network).flow, std::vector<Amount>(4, largest_amount));
}

TEST_P(MinCostFlow, SendsMoreThan64BitsBetweenTerminals) {
  const CostArc wide{0, 1, -largest_amount, largest_amount, 1};
  const MinCostSolution found = solve({2, {}, {wide, wide, wide}, Terminals{0, 1}});
  EXPECT_TRUE(found.flow_value == Total{3} * largest_amount && found.value == found.flow_value);
}

TEST_P(MinCostFlow, WarmStartFindsTheSameAfterAnyChange) {
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    SCOPED_TRACE(seed);
    CostNetwork network = cost_network_of_any_width(seed, 20);
    const MinCostSolution before = solve(network);
    if (before.status != Status::optimal || network.arcs.empty()) continue;
    Random random(seed);
    const auto any_arc = [&]() -> CostArc& {
      return network.arcs[static_cast<std::size_t>(random.below(std::ssize(network.arcs)))];
    };
    for (int change = 0; change < 3; ++change) {
      CostArc& arc = any_arc();
      if (random.below(2) == 0) arc.cost = -any_arc().cost;
      if (random.below(4) == 0) arc.upper = ++arc.lower + 1;
      if (random.below(4) == 0) std::swap(network.supply[arc.tail], network.supply[arc.head]);
    }
    const MinCostSolution cold = solve(network);
    const MinCostSolution warm = solve(network, &before);
    ASSERT_TRUE(warm.status == cold.status && warm.value == cold.value);
  }
}

TEST_P(MinCostFlow, WarmStartMayBeNonsense) {
  const CostNetwork network = generate_costs(small_cost_families(1).front());
  Random random(1);
  MinCostSolution nonsense;
  for (std::size_t a = 0; a < network.arcs.size(); ++a)
    nonsense.flow.push_back(static_cast<Amount>(random.next()));
  for (Vertex v = 0; v < network.vertices; ++v)
    nonsense.price.push_back(static_cast<Total>(__uint128_t{random.next()} << 64U));
  EXPECT_TRUE(solve(network, &nonsense).value == solve(network).value);
  nonsense.price.pop_back();
  EXPECT_TRUE(holds(message_of<InputError>([&] { solve(network, &nonsense); }),
                    "the warm start has 800 flows and 99 prices"));
}

TEST_P(MinCostFlow, StopsOnRequestAtAnyTime) {
  const CostNetwork network = generate_costs({"supply-grid", {{"side", 30}}});
  for (const int patience : {0, 1, 4}) {
    int asked = 0;
    const auto [solution, report] =
        min_cost_flow(network, {.algorithm = GetParam(), .device = Device::cpu, .stop = [&] {
                                  return asked++ >= patience;
                                }});
    EXPECT_TRUE(solution == MinCostSolution{.status = Status::stopped});
    EXPECT_FALSE(report.verified);
  }
}

std::vector<MinCostAlgorithm> all_algorithms() {
  std::vector<MinCostAlgorithm> algorithms;
  for (const mincost::Algorithm& row : mincost::algorithms()) algorithms.push_back(row.choice);
  return algorithms;
}

INSTANTIATE_TEST_SUITE_P(Each, MinCostFlow, ::testing::ValuesIn(all_algorithms()),
                         [](const auto& test) {
                           std::string name = run::name_of(test.param, mincost::algorithms());
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST(MinCostDriver, WarmStartSavesMostOfTheWork) {
  for (const generators::Recipe& recipe : small_cost_families(6)) {
    SCOPED_TRACE(recipe.family);
    CostNetwork network = generate_costs(recipe);
    const MinCostSolution before = min_cost_flow(network).solution;
    for (std::size_t a = 500; a < network.arcs.size(); a += 1000) network.arcs[a].cost /= 2;
    const MinCostResult cold = min_cost_flow(network);
    const MinCostResult warm = min_cost_flow(network, {.warm_start = &before});
    EXPECT_TRUE(warm.solution.value == cold.solution.value);
    EXPECT_LT(3 * warm.report.counters.at("edge_scans"), cold.report.counters.at("edge_scans"));
  }
}

TEST(MinCostDriver, DropsAWarmStartThatWouldTakeQuadraticWork) {
  constexpr Vertex vertices = 20'000;
  CostNetwork path{vertices, std::vector<Amount>(vertices)};
  Random random(1);
  for (Vertex v = 0; v + 1 < vertices; ++v) {
    path.arcs.push_back({v, v + 1, 0, 9, random.between(1, 10'000)});
    path.arcs.push_back({v + 1, v, 0, 9, random.between(1, 10'000)});
  }
  path.supply.front() = 5;
  path.supply.back() = -5;
  const MinCostSolution before = min_cost_flow(path).solution;
  const auto expect_dropped = [&](std::size_t restarts) {
    const auto [solution, report] = min_cost_flow(path, {.warm_start = &before});
    EXPECT_TRUE(solution == min_cost_flow(path).solution);
    EXPECT_EQ(report.counters.count("restarts"), restarts);
    EXPECT_TRUE(holds(report.notes.at(0), "too far from the optimum"));
  };
  std::swap(path.supply.front(), path.supply.back());
  expect_dropped(1);
  for (CostArc& arc : path.arcs) arc.cost = random.between(1, 10'000);
  expect_dropped(0);
}

TEST(MinCostDriver, RefinementSkipsTheGapBelowAHugeCost) {
  CostNetwork network = generate_costs(small_cost_families(1).front());
  const MinCostOptions fifo{MinCostAlgorithm::fifo};
  const MinCostResult plain = min_cost_flow(network, fifo);
  network.arcs.push_back({0, 1, 0, 1, Amount{1} << 62U});
  const MinCostResult with_gap = min_cost_flow(network, fifo);
  EXPECT_TRUE(with_gap.solution.value == plain.solution.value);
  EXPECT_GE(with_gap.report.counters.at("refinements"), 4);
}

TEST(MinCostDriver, NamesWhatIsMalformed) {
  const auto refusal = [](const CostNetwork& network, const MinCostOptions& options = {}) {
    return message_of<InputError>([&] { min_cost_flow(network, options); });
  };
  EXPECT_TRUE(holds(refusal({2, {1}}), "supplies for 1 vertices, but the network has 2"));
  EXPECT_TRUE(holds(refusal({2, {0, infinite}}), "supply[1] is infinite"));
  EXPECT_TRUE(holds(refusal({2, {}, {{0, 2}}}), "arcs[0] joins 0 to 2"));
  EXPECT_TRUE(holds(refusal({2, {}, {{0, 1, 3, 2}}}), "upper bound 2, below its lower bound 3"));
  EXPECT_TRUE(holds(refusal({2, {}, {{0, 1, infinite, 2}}}), "infinite lower bound"));
  EXPECT_TRUE(holds(refusal({2, {}, {{0, 1, 0, 2, infinite}}}), "infinite cost"));
  EXPECT_TRUE(holds(refusal({2, {1, -1}, {}, Terminals{0, 1}}), "terminals has no supplies"));
  EXPECT_TRUE(holds(refusal({2, {}, {}, Terminals{1, 1}}), "both the source and the sink"));
  EXPECT_TRUE(
      holds(refusal({2}, {MinCostAlgorithm::wave, Device::cuda}), "wave runs on the CPU only"));
}

}  // namespace
}  // namespace pulsegraph::testing
