// The race that `auto` runs, and the work that it takes on kinds of networks that defeat one of its
// algorithms.
#include "host/mincost/cpu/race.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>

#include "bench/shapes/catalog.hpp"
#include "tests/support/cost_networks.hpp"

namespace pulsegraph::testing {
namespace {

using mincost::cpu::Race;
using sim::Count;

TEST(RaceOnThreads, IsWonByCountedWorkAlone) {
  constexpr Count step = 1'000'000;
  const auto leader_wins = [](Count leader_steps, int threads) {
    const kernels::Hooks hooks;
    Count work = 0;
    const auto rival = [&] {
      work += step;
      return Race::Standing{work, work == 50 * step};
    };
    Race race(rival, 2 * step, threads, hooks);
    try {
      for (Count done = 0; done < leader_steps; ++done) race.keep_pace(done * step);
    } catch (const Race::Lost&) {
      return false;
    }
    return race.is_won_with(leader_steps * step);
  };
  for (const int threads : {1, 2}) {
    for (const Count steps : {1U, 10U, 52U, 53U, 5000U})
      EXPECT_EQ(leader_wins(steps, threads), steps <= 52) << steps;
  }
}

TEST(RaceOnThreads, PassesOnTheRivalsFailure) {
  const kernels::Hooks hooks;
  Race race([]() -> Race::Standing { throw std::length_error(""); }, 0, 2, hooks);
  const auto run = [&] {
    race.keep_pace(5'000'000);
    race.is_won_with(5'000'000);
  };
  EXPECT_THROW(run(), std::length_error);
}

/// Arcs of capacity 1 from each of `side` vertices to each of as many others.
CostNetwork unit_table(Vertex side, Amount supply, Amount cheapest, Amount dearest) {
  CostNetwork network{2 * side, std::vector<Amount>(side, supply)};
  network.supply.resize(network.vertices, -supply);
  sim::Random random(1);
  for (Vertex cell = 0; cell < side * side; ++cell)
    network.arcs.push_back(
        {cell / side, side + cell % side, 0, 1, random.between(cheapest, dearest)});
  return network;
}

/// A grid with arcs both ways, each with this capacity and a cost up to `dearest`.
CostNetwork two_way_grid(Vertex side, Amount upper, Amount dearest) {
  CostNetwork network{side * side, std::vector<Amount>(std::size_t{side} * side)};
  sim::Random random(1);
  for (Vertex v = 0; v < network.vertices; ++v) {
    for (const Vertex w : {v % side + 1 < side ? v + 1 : v, v + side}) {
      if (w == v || w >= network.vertices) continue;
      network.arcs.push_back({v, w, 0, upper, random.between(1, dearest)});
      network.arcs.push_back({w, v, 0, upper, random.between(1, dearest)});
    }
  }
  return network;
}

CostNetwork residues_at_unit_costs(Vertex side) {
  CostNetwork network = two_way_grid(side, infinite, 1);
  sim::Random random(2);
  for (Vertex pair = 0; pair < network.vertices / 30; ++pair) {
    const auto v = static_cast<Vertex>(random.below(network.vertices - 3 * side));
    ++network.supply[v];
    --network.supply[v + 1 + static_cast<Vertex>(random.below(3)) * side];
  }
  return network;
}

/// The left half must send more to the right than the arcs between them can take.
CostNetwork overfull_half(Vertex side) {
  CostNetwork network = two_way_grid(side, side - 1, 1000);
  for (Vertex v = 0; v < network.vertices; ++v) network.supply[v] = v % side < side / 2 ? 2 : -2;
  return network;
}

/// Copies of a few places, one for each step of time, from the last of which people can leave.
CostNetwork time_expanded(Vertex places, Vertex steps) {
  const Vertex outside = places * steps;
  CostNetwork network{outside + 1, std::vector<Amount>(places, steps / 8)};
  network.supply.resize(outside);
  network.supply.push_back(-Amount{places} * (steps / 8));
  sim::Random random(1);
  for (Vertex v = 0; v + 2 * places < outside; ++v) {
    const Vertex next_step = (v / places + 1) * places;
    network.arcs.push_back({v, v + places, 0, infinite, 1});
    for (const Vertex way : {1U, 5U})
      network.arcs.push_back({v, next_step + (v + way) % places, 0, random.between(3, 9), 2});
    if (v % places == places - 1) network.arcs.push_back({v, outside, 0, infinite, 0});
  }
  return network;
}

CostNetwork bid_stacks(Vertex zones, Vertex bids) {
  CostNetwork network{zones + 1, std::vector<Amount>(zones, -2 * Amount{bids})};
  network.supply.push_back(2 * Amount{bids} * zones);
  sim::Random random(1);
  for (Vertex bid = 0; bid < zones * bids; ++bid) {
    const Amount size = random.between(1, 9);
    network.arcs.push_back({zones, bid % zones, 0, size, random.between(1, 100'000)});
  }
  for (Vertex pair = 0; pair < zones * zones; ++pair)
    network.arcs.push_back({pair / zones, pair % zones, 0, bids / 10, 50});
  return network;
}

/// The steps of the winner, for each arc. The loser has done no more work.
Count steps_for_each_arc(const CostNetwork& network, MinCostAlgorithm algorithm = {}) {
  auto counters = min_cost_flow(network, {algorithm, Device::cpu, 1}).report.counters;
  return (counters["edge_scans"] + counters["tree_steps"]) / network.arcs.size();
}

TEST(MinCostAuto, HasNoCliffWhereOneAlgorithmHas) {
  EXPECT_LT(steps_for_each_arc(bid_stacks(6, 3000)), 60);
  EXPECT_LT(steps_for_each_arc(unit_table(150, 75, 1, 10'000)), 200);
  EXPECT_LT(steps_for_each_arc(unit_table(150, 1, 7, 7)), 10);
  EXPECT_LT(steps_for_each_arc(residues_at_unit_costs(80)), 100);
  EXPECT_LT(steps_for_each_arc(time_expanded(20, 300)), 170);
}

TEST(MinCostAuto, SettlesFeasibilityByAMaximumFlow) {
  const CostNetwork network = overfull_half(60);
  const auto [solution, report] = min_cost_flow(network, {.device = Device::cpu});
  EXPECT_EQ(solution.cut.size(), network.vertices / 2);
  EXPECT_EQ(report.counters.at("pivots") + report.counters.at("phases"), 0);
}

TEST(MinCostSimplex, NeedsFewPassesOverParallelArcsAndTies) {
  constexpr auto simplex = MinCostAlgorithm::simplex;
  EXPECT_LT(steps_for_each_arc(bid_stacks(6, 3000), simplex), 60);
  EXPECT_LT(steps_for_each_arc(unit_table(150, 1, 7, 7), simplex), 10);
}

TEST(MinCostSimplex, StacksAgreeWithScaling) {
  std::map<Status, int> outcomes;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    // Many small problems on the same vertices, whose supplies add up.
    constexpr Vertex vertices = 12;
    CostNetwork network{vertices, std::vector<Amount>(vertices)};
    for (std::uint64_t part = 1000 * seed; network.arcs.size() < 1100; ++part) {
      const CostNetwork added =
          random_cost_network(part, vertices - 1, {20, seed % 2 == 0 ? 3 : 1000});
      if (std::reduce(added.supply.begin(), added.supply.end()) != 0) continue;
      for (Vertex v = 0; v < added.vertices; ++v) network.supply[v] += added.supply[v];
      for (CostArc arc : added.arcs) {
        if (arc.upper == infinite && seed % 3 != 0) arc.upper = arc.lower + 40;
        network.arcs.push_back(arc);
      }
    }
    network.arcs.push_back({0, vertices - 1, 0, seed % 5 == 0 ? 1 : 2, 1});
    network.supply.front() += 2;
    network.supply.back() -= 2;
    const MinCostSolution stacked = min_cost_flow(network, {MinCostAlgorithm::simplex}).solution;
    const MinCostSolution scaled = min_cost_flow(network, {MinCostAlgorithm::fifo}).solution;
    ASSERT_TRUE(stacked.status == scaled.status && stacked.value == scaled.value) << seed;
    ++outcomes[stacked.status];
  }
  EXPECT_EQ(outcomes.size(), 3);
}

TEST(MinCostAuto, KeepsUpWithBothAlgorithmsOnEverydayShapes) {
  // The test of feasibility, a head start that came to nothing, and the rival's handicap.
  constexpr Count overhead_for_each_arc = 300;
  constexpr Count fixed_overhead = 100'000;
  for (const bench::shapes::Shape& shape : bench::shapes::catalog()) {
    if (!shape.has_costs() || shape.is_unseen) continue;
    const auto network = std::get<CostNetwork>(shape.make(0.03));
    const auto counters = [&](MinCostAlgorithm algorithm) {
      return min_cost_flow(network, {algorithm, Device::cpu, 1}).report.counters;
    };
    const Count least = std::min(counters(MinCostAlgorithm::hybrid)["work"],
                                 counters(MinCostAlgorithm::simplex)["work"]);
    EXPECT_LE(counters(MinCostAlgorithm::automatic)["work"],
              least + overhead_for_each_arc * network.arcs.size() + fixed_overhead)
        << shape.name;
  }
}

TEST(RaceOnThreads, GivesTheSameSolutionOnAnyNumber) {
  std::vector<std::string> winners;
  for (const CostNetwork& network :
       {generate_costs({"sparse", {{"vertices", 4000}}}), time_expanded(20, 300),
        unit_table(150, 75, 1, 10'000), overfull_half(60)}) {
    const MinCostResult alone = min_cost_flow(network, {.device = Device::cpu, .threads = 1});
    const MinCostResult beside = min_cost_flow(network, {.device = Device::cpu, .threads = 2});
    EXPECT_TRUE(alone.solution == beside.solution);
    EXPECT_EQ(alone.report.counters, beside.report.counters);
    winners.push_back(beside.report.algorithm);
  }
  EXPECT_GT(std::ranges::count(winners, "hybrid"), 0);
  EXPECT_GT(std::ranges::count(winners, "simplex"), 0);
}

}  // namespace
}  // namespace pulsegraph::testing
