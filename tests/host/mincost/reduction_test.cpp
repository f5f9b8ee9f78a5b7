// The reductions of `auto`. Every answer here has been checked against its proof.
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <string>

#include "tests/support/cost_networks.hpp"

namespace pulsegraph::testing {
namespace {

using sim::Random;

MinCostResult reduced(const CostNetwork& network) {
  return min_cost_flow(network, {.device = Device::cpu, .threads = 1});
}

/// Gives the arcs of a random network new ends, which make it series-parallel but for `chords`.
CostNetwork series_parallel(std::uint64_t seed, Vertex vertices, int chords) {
  CostNetwork network = cost_network_of_any_width(seed, vertices);
  Random random(~seed);
  const auto below = [&](std::size_t count) {
    return static_cast<Vertex>(random.below(static_cast<Amount>(count)));
  };
  std::vector<std::pair<Vertex, Vertex>> edges{{0, 1}};
  for (Vertex v = 2; v < network.vertices; ++v) {
    // With odd seeds the first edges are taken again and again, which makes hubs.
    const Vertex chosen =
        below(seed % 2 == 0 ? edges.size() : std::min<std::size_t>(edges.size(), 3));
    const auto [one, other] = edges[chosen];
    const Vertex kind = below(4);
    if (kind == 0) edges[chosen].second = v;
    if (kind > 1) edges.emplace_back(one, v);
    edges.emplace_back(v, other);
  }
  for (; chords > 0; --chords)
    edges.emplace_back(below(network.vertices), static_cast<Vertex>(chords) % network.vertices);

  std::vector<Vertex> name(network.vertices);
  std::iota(name.begin(), name.end(), 0);
  for (Vertex v = 1; v < network.vertices; ++v) std::swap(name[v], name[below(v + 1)]);
  std::ranges::fill(network.supply, 0);
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    CostArc& arc = network.arcs[a];
    const auto [one, other] = edges[a < edges.size() ? a : below(edges.size())];
    const bool is_flipped = below(2) == 0;
    arc.tail = name[is_flipped ? other : one];
    arc.head = name[is_flipped ? one : other];
    const Amount flow =
        arc.upper == infinite ? arc.lower + below(3) : random.between(arc.lower, arc.upper);
    // Hubs would overflow with the largest amounts.
    const Amount kept = vertices > 30 ? flow % (Amount{1} << 50U) : flow;
    if (kept != flow) arc.lower = -(arc.upper = Amount{1} << 50U);
    network.supply[arc.tail] += kept;
    network.supply[arc.head] -= kept;
  }
  if (seed % 5 == 0) std::swap(network.supply.front(), network.supply.back());
  return network;
}

TEST(CostReductions, AgreeWithTheSimplexMethodInEveryWidth) {
  std::map<Status, int> outcomes;
  int with_a_core = 0;
  for (std::uint64_t seed = 0; seed < 2500; ++seed) {
    SCOPED_TRACE(seed);
    const int chords = seed % 7 < 3 ? 6 : 0;
    // The fifth width has costs whose total fits only in small networks.
    const CostNetwork network =
        series_parallel(seed, seed % 11 == 0 && seed % 6 < 4 ? 200 : 14, chords);
    auto [solution, report] = reduced(network);
    const MinCostSolution plain = min_cost_flow(network, {MinCostAlgorithm::simplex}).solution;
    ASSERT_TRUE(solution.status == plain.status && solution.value == plain.value);
    ++outcomes[solution.status];
    const bool has_core = solution.status == Status::optimal && report.counters["edge_scans"] > 0;
    ASSERT_TRUE(chords > 0 || !has_core || report.counters["reduced_vertices"] == 0);
    with_a_core += has_core && report.counters["reduced_vertices"] > 0 ? 1 : 0;
  }
  EXPECT_GT(with_a_core, 100);
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    EXPECT_GT(outcomes[status], 50);
}

TEST(CostReductions, SendNothingRoundACycleOfCostZero) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CostNetwork network = series_parallel(seed, 14, 0);
    std::ranges::fill(network.supply, 0);
    for (CostArc& arc : network.arcs) arc = {arc.tail, arc.head, 0, 5, 0};
    network.arcs.push_back({network.vertices, network.vertices + 1, 0, 9, 1});
    network.supply.insert(network.supply.end(), {9, -9});
    network.vertices += 2;
    const std::vector<Amount> flow = reduced(network).solution.flow;
    ASSERT_EQ(std::reduce(flow.begin(), flow.end()), 9) << seed;
  }
}

/// Vertex 0 supplies a few units to each of the others. join(v, add) adds the arcs that serve v.
using AddArc = std::function<void(Vertex tail, Vertex head, Amount upper)>;
CostNetwork supplied(Vertex vertices, const std::function<void(Vertex, const AddArc&)>& join) {
  Random random(1);
  CostNetwork network{vertices, {0}};
  for (Vertex v = 1; v < vertices; ++v) {
    network.supply.push_back(-random.between(1, 9));
    network.supply[0] -= network.supply.back();
    join(v, [&](Vertex tail, Vertex head, Amount upper) {
      network.arcs.push_back({tail, head, 0, upper, random.between(1, 100'000)});
    });
  }
  return network;
}

TEST(CostReductions, TakeNearlyLinearWorkOnThinNetworks) {
  const std::map<std::string, std::function<void(Vertex, const AddArc&)>> kinds{
      {"path", [](Vertex v, const AddArc& add) { add(v - 1, v, infinite); }},
      {"comb", [](Vertex v, const AddArc& add) { add(v % 10 == 0 ? v - 10 : v - 1, v, infinite); }},
      {"tree", [](Vertex v, const AddArc& add) { add((v - 1) / 2, v, infinite); }},
      {"lot sizing",
       [](Vertex v, const AddArc& add) {
         add(0, v, 12);
         add(v - 1, v, infinite);
         add(v, v - 1, 1000);
       }},
      {"ladder", [](Vertex v, const AddArc& add) {
         add(std::max(v, 2U) - 2, v, infinite);
         if (v % 2 == 1) add(v - 1, v, 50);
       }}};
  for (const auto& [name, join] : kinds) {
    SCOPED_TRACE(name);
    constexpr Vertex small = 1000;
    auto few = reduced(supplied(small, join)).report.counters;
    auto many = reduced(supplied(10 * small, join)).report.counters;
    EXPECT_EQ(many["reduced_vertices"], 10 * small);
    // Quadratic work would be a hundred times as much.
    EXPECT_LT(many["reduction_steps"], 20 * few["reduction_steps"]);
  }
}

TEST(CostReductions, TakeParallelArcsInTheOrderOfTheirCosts) {
  constexpr Amount offers = 20'000;
  CostNetwork network{2, {offers, -offers}};
  for (Amount offer = 0; offer < offers; ++offer)
    network.arcs.push_back({0, 1, 0, 2, offer * 7919 % offers});
  auto [solution, report] = reduced(network);
  EXPECT_TRUE(solution.value == offers / 2 * (offers / 2 - 1));
  EXPECT_EQ(report.counters["edge_scans"], 0);
}

TEST(CostReductions, ShortenALongChainBesideALargerNetwork) {
  for (const Amount cost : {Amount{9}, Amount{1} << 56U}) {
    CostNetwork network = generate_costs({"supply-grid", {{"side", 50}}});
    constexpr Vertex length = 2000;
    for (Vertex step = 0; step < length; ++step) {
      network.arcs.push_back(
          {step == 0 ? 7 : network.vertices - 1, network.vertices, 0, length, cost});
      network.supply.push_back(-1);
      ++network.vertices;
    }
    network.supply[7] += length;
    network.arcs.push_back({99, network.vertices - 1, 0, 5, cost});
    EXPECT_GT(reduced(network).report.counters["reduced_vertices"], length * 9 / 10);
  }
}

TEST(CostReductions, LeaveANetworkThatWouldHardlyShrink) {
  const CostNetwork grid = generate_costs({"supply-grid", {{"side", 20}}});
  EXPECT_FALSE(reduced(grid).report.counters.contains("reduction_steps"));
}

TEST(CostReductions, BoundTheCostOfTheWholeWhenStopped) {
  CostNetwork network = generate_costs({"sparse", {{"vertices", 3000}}});
  for (std::size_t a = 0, arcs = network.arcs.size(); a < arcs; ++a) {
    network.arcs.push_back({network.vertices, network.vertices + 1, 0, 1, 1'000'000});
    network.arcs.push_back({network.vertices, network.arcs[a].tail, 0, 1, 0});
    network.supply.insert(network.supply.end(), {1, -1});
    network.vertices += 2;
  }
  const Total cost = reduced(network).solution.value;
  int bounded = 0;
  for (int patience = 0;; ++patience) {
    int asked = 0;
    const auto [solution, report] = min_cost_flow(
        network,
        {.device = Device::cpu, .threads = 1, .stop = [&] { return asked++ >= patience; }});
    if (solution.status != Status::stopped) break;
    EXPECT_TRUE(report.reached.lower.value_or(cost) <= cost);
    EXPECT_TRUE(report.reached.upper.value_or(cost) >= cost);
    if (report.reached.lower && report.reached.upper && ++bounded == 2) break;
  }
  EXPECT_GT(bounded, 0);
}

}  // namespace
}  // namespace pulsegraph::testing
