// Reading, solving, checking and writing in shares, on ranks that are threads.
#include <array>
#include <map>

#include "host/distributed/transport/collectives.hpp"
#include "host/ranks/check_shares.hpp"
#include "host/ranks/shares.hpp"
#include "host/ranks/solve.hpp"
#include "tests/host/distributed/thread_job.hpp"
#include "tests/support/cost_networks.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using distributed::Transport;
using sim::Index;

class Ranks : public ScratchTest {
 protected:
  /// From the file "in" to the file "sol". Returns that, or nothing if the ranks decline.
  template <class ReadOptions, class Options>
  static std::string solve(Index ranks, const Options& options) {
    std::filesystem::remove("sol");
    run_job(ranks, [&](Transport& transport) {
      const auto [share, obstacle] = distributed::read_share(transport, "in", ReadOptions{});
      if (!obstacle.empty()) return;
      const auto result = distributed::solve_on_ranks(transport, share.network, options);
      if (!result) return;
      EXPECT_TRUE(result->report.verified);
      distributed::write_shares(transport, "sol", share, result->solution);
    });
    return contents("sol");
  }

  static std::string max(Index ranks, const MaxFlowOptions& options = {sync}) {
    return solve<MaxFlowReadOptions>(ranks, options);
  }

  static std::string min(Index ranks, MinCostAlgorithm algorithm = {}) {
    if (algorithm == MinCostAlgorithm::automatic) algorithm = MinCostAlgorithm::distributed_sync;
    return solve<MinCostReadOptions>(ranks, MinCostOptions{algorithm});
  }

  /// The ordinary reader and checker have the last word.
  template <class File>
  static auto checked(const File& file) {
    auto solution = read_solution("sol", file);
    EXPECT_EQ(verify(file.network, solution).fault, "");
    return solution;
  }

  static constexpr MaxFlowAlgorithm sync = MaxFlowAlgorithm::distributed_sync;
};

TEST_F(Ranks, FindTheSameMaximumFlowHoweverManyTheyAre) {
  std::vector<FlowNetwork> networks;
  for (const generators::Recipe& recipe : small_families(1)) networks.push_back(generate(recipe));
  for (std::uint64_t seed = 0; seed < 120; ++seed)
    networks.push_back(seed % 3 == 0 ? random_network(seed, 40, 20) : tiny_network(seed));
  int declined = 0;
  for (Index nth = 0; nth < networks.size() && !HasFailure(); ++nth) {
    SCOPED_TRACE(nth);
    write_max_flow("in", networks[nth]);
    const Cut cut = nth % 2 == 0 ? Cut::largest : Cut::smallest;
    const std::string alone = max(1, {.algorithm = sync, .cut = cut});
    EXPECT_EQ(max(2 + nth % 4, {.algorithm = sync, .cut = cut}), alone);
    if (alone.empty()) {
      ++declined;
      EXPECT_TRUE(brute_force(networks[nth]).value > largest_amount ||
                  !brute_force(networks[nth]).bounded);
      continue;
    }
    const auto side = max_flow(networks[nth], {.cut = cut, .cut_only = true}).solution.source_side;
    EXPECT_EQ(checked(read_max_flow("in")).source_side, side);
    if (max(3, {.algorithm = MaxFlowAlgorithm::distributed_async, .cut = cut}).empty()) continue;
    EXPECT_EQ(checked(read_max_flow("in")).source_side, side);
  }
  EXPECT_GT(declined, 0);
}

TEST_F(Ranks, FindTheSameMinimumCostHoweverManyTheyAre) {
  std::map<Status, int> outcomes;
  for (Index seed = 0; seed < 100 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const CostNetwork network = cost_network_of_any_width(seed, seed % 5 == 0 ? 20 : 7);
    write_min_cost("in", network);
    const MinCostSolution truth = min_cost_flow(network).solution;
    const std::string alone = min(1);
    EXPECT_EQ(min(2 + seed % 3), alone);
    if (alone.empty() && truth.status != Status::unbounded) continue;
    ++outcomes[truth.status];
    EXPECT_EQ(alone.empty(), truth.status == Status::unbounded);
    if (alone.empty()) continue;
    EXPECT_EQ(checked(read_min_cost("in")).status, truth.status);
    if (min(2, MinCostAlgorithm::distributed_async).empty()) continue;
    EXPECT_TRUE(checked(read_min_cost("in")).value == truth.value);
  }
  EXPECT_GT(outcomes[Status::optimal], 40);
  EXPECT_GT(std::min(outcomes[Status::infeasible], outcomes[Status::unbounded]), 2);
}

TEST_F(Ranks, EachKeepsOnlyItsPartOfTheArcs) {
  const FlowNetwork network = generate({"picture", {{"side", 150}}});
  write_max_flow("in", network);
  run_job(4, [&](Transport& transport) {
    std::vector<Arc> arcs =
        distributed::read_share(transport, "in", MaxFlowReadOptions{}).file.network.arcs;
    EXPECT_LT(arcs.size(), network.arcs.size() * 3 / 10);
    distributed::gather_at_first(transport, arcs);
    EXPECT_TRUE(transport.rank() != 0 || arcs == network.arcs);
  });
}

// With up to 12 ranks, parts end at every line, and some are empty.
TEST_F(Ranks, ReadFilesAsPeopleSaveThem) {
  for (Index ranks = 1; ranks <= 12; ++ranks) {
    for (const char* const text :
         {"p max 3 2\nn 1 s\nn 3 t\na 1 2 2.5\na 2 3 7\n",
          "\xEF\xBB\xBFp max 3 2\r\n\r\na 1 2 2.50\r\nc remark\r\na 2 3 inf\r\nn 3 t\r\nn 1 s",
          "c one\rc two\rP MAX 3 2\rn 1 s\rn 3 t\rA 1 2 25e-1\ra  2\t3 7\r",
          "My network\np max 3 2\nn 1 s\nn 3 t\na 1 2 2.5\nn 1 s\na 2 3 7\n"}) {
      write("in", text);
      EXPECT_EQ(max(ranks), "s 2.5\nf 1 2 2.5\nf 2 3 2.5\nv 1\n") << ranks << ": " << text;
    }
    write("in", "p min 3 2\nn 1 1.5\na 1 2 0.25 4 3\na 2 3 0 -1 0.1\nn 3 -1.5\n");
    EXPECT_TRUE(holds(min(ranks), "s 4.65\nf 1 2 1.5\nf 2 3 1.5\nd 1 3.1\nd 2 0.1\nd 3 0\n"));
    write("in", "p asn 4 3\nn 1\nn 2\na 1 3 5\na 1 4 1\na 2 4 2\n");
    EXPECT_TRUE(holds(min(ranks), "s 7\nf 1 3 1\nf 1 4 0\nf 2 4 1\n"));
  }
}

TEST_F(Ranks, LeaveToOneRankWhatTheyCannotShare) {
  for (const char* const text :
       {"from,to,capacity\na,b,1\n", "p max 90000000 1\nn 1 s\nn 2 t\na 1 2 3\n",
        "p max 3 2\nn 1 s\nn 3 t\na 1 2 1e-18\na 2 3 1e18\n"}) {
    write("in", text);
    EXPECT_EQ(max(3), "") << text;
  }
  ASSERT_EQ(shell("pulsegraph generate pipe --side 5 | gzip >in").exit_code, 0);
  EXPECT_EQ(max(3), "");
}

TEST_F(Ranks, RefuseBadInputInTheWordsOfOneProcess) {
  const std::string long_line = "c " + std::string(1 << 21, 'x') + '\n';
  for (const std::string& text : std::vector<std::string>{
           "p max 3 3\nn 1 s\nn 3 t\na 1 2 1\na 2 4 1\na 2 3 x\n",
           "p max 3 2\r\n\r\nn 1 s\r\nn 3 t\r\n\r\na 1 2 1\r\na 2 3 -1\r\n",
           "p max 3 3\nn 1 s\nn 3 t\na 1 2 1\na 2 3 1\n\n", "p max 3 1\nn 1 s\na 1 2 1\nc end\n",
           "p max 3 1\nn 1 s\nn 3 t\na 1 2 1\nn 2 s\n", "p max 3 1\nn 1 s\na 1 2 1\nn 1 t\n",
           "p max 3 1\nn 1 s\nn 3 t\na 1 2 1\np max 3 1\n", "p min 3 0\n", "p max 1 0\n",
           "p max 3 1\nn 1 s\nn 3 t\n" + long_line + "a 1 2 1\n"}) {
    write("in", text);
    for (Index ranks = 1; ranks <= 6; ++ranks) {
      EXPECT_EQ(message_of<InputError>([&] { max(ranks); }),
                message_of<InputError>([] { read_max_flow("in"); }));
    }
  }
  write("in", "p max 3 1\nn 1 s\nn 3 t\na 1 2 1\nc and, far from that,\na 2 3 1\n");
  EXPECT_EQ(message_of<InputError>([] { max(3); }),
            "in:1: the file has 2 arcs, but this line promises 1");
  write("in", "p min 2 1\nn 2 4\na 1 2 0 1 1\nn 1 -4\nn 2 5\n");
  EXPECT_EQ(message_of<InputError>([] { min(3); }),
            "in:5: a second supply for vertex 2; line 2 already gives it 4");
}

/// The first fault that two ranks find. Each has every second arc, and two of the four vertices.
template <class Network, class Solution, class... More>
std::string fault_in(const Network& network, const Solution& solution, More... more) {
  std::array<std::string, 2> fault;
  run_job(2, [&](Transport& transport) {
    const Index rank = transport.rank();
    const auto keep = [](auto& values, auto is_own) {
      std::erase_if(values,
                    [&, at = 0U](const auto& value) mutable { return !is_own(at++, value); });
    };
    const auto is_own_arc = [=](Index at, const auto& /*value*/) { return at % 2 == rank; };
    const auto is_of_own_vertex = [=](Index at, const auto& /*value*/) { return at / 2 == rank; };
    const auto is_own_vertex = [=](Index /*at*/, Vertex v) { return v / 2 == rank; };
    Network share = network;
    Solution part = solution;
    keep(share.arcs, is_own_arc);
    keep(part.flow, is_own_arc);
    if constexpr (std::is_same_v<Network, FlowNetwork>) {
      keep(part.source_side, is_own_vertex);
    } else {
      keep(part.cut, is_own_vertex);
      keep(part.price, is_of_own_vertex);
      keep(share.supply, is_of_own_vertex);
    }
    fault.at(rank) = distributed::check_shares(transport, share, part, more...).fault;
  });
  return fault[0] + fault[1];
}

TEST(SharedChecker, RejectsEachFaultInAMaximumFlow) {
  using enum certificates::Conservation;
  const FlowNetwork path{4, 0, 3, {{0, 1, infinite}, {1, 2, 3}, {2, 3, 5}}};
  const auto fault = [&](Total value, std::vector<Amount> flows, std::vector<Vertex> side,
                         certificates::Conservation rule = flow) {
    return fault_in(
        path, MaxFlowSolution{Status::optimal, value, std::move(flows), std::move(side)}, rule);
  };
  EXPECT_EQ(fault(3, {3, 3, 3}, {0, 1}), "");
  EXPECT_EQ(fault(3, {9, 3, 3}, {0, 1}, preflow), "");
  EXPECT_TRUE(holds(fault(3, {3, 3}, {0, 1}), "missing"));
  EXPECT_TRUE(holds(fault(3, {9, 3, 3}, {0, 1}), "vertex 2 does not send"));
  EXPECT_TRUE(holds(fault(3, {3, 2, 3}, {0, 1}, preflow), "vertex 3 does not send"));
  EXPECT_TRUE(holds(fault(5, {5, 5, 5}, {0, 1, 2}), "from 2 to 3 has a flow outside"));
  EXPECT_TRUE(holds(fault(3, {2, 2, 2}, {0, 1}), "the sink does not get"));
  EXPECT_TRUE(holds(fault(3, {3, 3, 3}, {0, 1, 2}), "the cut's capacity"));
  EXPECT_TRUE(holds(fault(3, {3, 3, 3}, {0}), "infinite and crosses"));
  EXPECT_TRUE(holds(fault(3, {3, 3, 3}, {1}), "lacks the source"));
  EXPECT_TRUE(holds(fault(3, {3, 3, 3}, {0, 1, 3}), "holds the sink"));
}

TEST(SharedChecker, RejectsEachFaultInAMinimumCostFlow) {
  CostNetwork routes{4, {2, 0, 0, -2}, {{0, 3, 0, 1, 1}, {0, 2, 0, 5, 2}, {2, 3, 0, 5, 2}}};
  const auto fault = [&](Total cost, std::vector<Amount> flows, std::vector<Total> prices) {
    return fault_in(
        routes,
        MinCostSolution{.value = cost, .flow = std::move(flows), .price = std::move(prices)});
  };
  EXPECT_EQ(fault(5, {1, 1, 1}, {4, 0, 2, 0}), "");
  EXPECT_TRUE(holds(fault(5, {1, 1, 1}, {4, 0, 2}), "missing"));
  EXPECT_TRUE(holds(fault(6, {1, 1, 1}, {4, 0, 2, 0}), "cost is not as stated"));
  EXPECT_TRUE(holds(fault(8, {0, 2, 2}, {4, 0, 2, 0}), "from 1 to 4 is not at the bound"));
  EXPECT_TRUE(holds(fault(2, {2, 0, 0}, {1, 0, 0, 0}), "outside its bounds"));
  EXPECT_TRUE(holds(fault(1, {1, 0, 0}, {1, 0, 0, 0}), "does not send its supply"));

  const MinCostSolution cut{.status = Status::infeasible, .cut = {0}};
  EXPECT_TRUE(holds(fault_in(routes, cut), "allow all"));
  MinCostSolution totals{.status = Status::infeasible, .total_supply = 2, .total_demand = 2};
  EXPECT_TRUE(holds(fault_in(routes, totals), "the totals are equal"));
  routes.supply[0] = 7;
  EXPECT_EQ(fault_in(routes, cut), "");
  EXPECT_TRUE(holds(fault_in(routes, totals), "the total supply is wrong"));
  totals.total_supply = 7;
  EXPECT_EQ(fault_in(routes, totals), "");
}

}  // namespace
}  // namespace pulsegraph::testing
