#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

#include "pulsegraph/files.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

class ReadMinCost : public ScratchTest {
 protected:
  static MinCostFile read(const std::string& text, const MinCostReadOptions& options = {}) {
    return read_min_cost(write("in", text), options);
  }

  static std::string refusal(const std::string& text, const MinCostReadOptions& options = {}) {
    return message_of<InputError>([&] { read(text, options); });
  }

  /// Three vertices, with the first arc on line 2.
  static std::string with_arcs(const std::vector<std::string>& arcs) {
    return fmt::format("p min 3 {}\na {}\n", arcs.size(), fmt::join(arcs, "\na "));
  }
};

TEST_F(ReadMinCost, ReadsSuppliesBoundsAndCosts) {
  const MinCostFile file = read(
      "c\r\nP MIN 3 2\r\nn 1 +4\r\na 1 2 -3 5 -7 # why\r\nn 3 -4\r\nn 1 4.0\r\na 2 2 0 INF "
      "1e2\r\n");
  EXPECT_EQ(file.network,
            (CostNetwork{3, {4, 0, -4}, {{0, 1, -3, 5, -7}, {1, 1, 0, infinite, 100}}}));
  EXPECT_TRUE(file.notes.empty());
  EXPECT_EQ(read("p min 2 0\nn 1 0\n").network, CostNetwork{2});
}

TEST_F(ReadMinCost, ReadsAnAssignment) {
  EXPECT_EQ(read("p asn 4 2\nn 1\nn 3\nn 1\na 1 2 5\na 3 4 -6\n").network,
            (CostNetwork{4, {1, -1, 1, -1}, {{0, 1, 0, 1, 5}, {2, 3, 0, 1, -6}}}));
}

TEST_F(ReadMinCost, TakesMinusOneForNoBoundUnlessItCanBeOne) {
  const auto upper = [](const std::string& bounds) {
    return read(with_arcs({"1 2 " + bounds + " 0"})).network.arcs[0].upper;
  };
  EXPECT_EQ(upper("0 -1"), infinite);
  EXPECT_EQ(upper("2.5 -1.0"), infinite);
  EXPECT_EQ(upper("-1 -1"), -1);
  EXPECT_EQ(upper("-1.5 -1"), -10);
}

TEST_F(ReadMinCost, NamesTheFileTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "1: found neither a DIMACS \"p\" line nor a table of two or more columns"},
      {"p sp 3 2\n", "1: expected the problem type \"min\" or \"asn\", but found \"sp\""},
      {"p max 3 2\n",
       "1: expected the problem type \"min\" or \"asn\", but found \"max\"; use the maxflow "
       "command"},
      {"p min 2 2\na 1 2 0 1 1\n", "2: the file ends after 1 of the 2 arcs that line 1 promises"},
      {"p min 2 0\na 1 2 0 1 1\n", "2: one arc more than the 0 that line 1 promises"},
      {"p min 2 0\nn 3 1\n", "2: there is no vertex 3: they are numbered from 1 to 2"},
      {"p min 2 0\nn 1 s\n", "2: expected a supply such as 7, -3 or 0.25, but found \"s\""},
      {"p min 2 0\nn 1 inf\n", "2: expected a supply such as 7, -3 or 0.25, but found \"inf\""},
      {"p min 2 0\nn 1 -7 3\n", "2: found \"3\" after the end of \"n VERTEX SUPPLY\""},
      {"p min 2 0\nn 1 0.5\nn 2 1\nn 1 5\n",
       "4: a second supply for vertex 1; line 2 already gives it 0.5"},
      {"p asn 2 0\nn 1 1\n", "2: found \"1\" after the end of \"n VERTEX\""},
      {"p asn 2 1\na 1 2 0 1 5\n", "2: found \"1\" after the end of \"a TAIL HEAD COST\""},
      {with_arcs({"1 2 5 3"}), "2: expected a cost such as 7, -3 or 0.25, but the line ends"},
      {with_arcs({"1 2 0 5 3 1"}),
       "2: found \"1\" after the end of \"a TAIL HEAD LOWER UPPER COST\""},
      {with_arcs({"1 2 -inf 5 3"}),
       "2: expected a lower bound such as 0, -3 or 0.25, but found \"-inf\""},
      {with_arcs({"1 2 0 - 3"}),
       "2: expected an upper bound such as 7, 0.25 or inf, but found \"-\""},
      {with_arcs({"1 2 0 5 -inf"}), "2: expected a cost such as 7, -3 or 0.25, but found \"-inf\""},
      {with_arcs({"1 2 0 -2 1"}), "2: the upper bound -2 is below the lower bound 0"},
      {with_arcs({"1 2 -0.5 -1 1"}), "2: the upper bound -1 is below the lower bound -0.5"},
      {with_arcs({"1 2 9e18 0.25 1"}),
       "2: the upper bound 0.25 is below the lower bound 9000000000000000000"},
      {with_arcs({"1 2 0 1e19 1"}),
       "2: the upper bound \"1e19\" is above the limit of 9223372036854775807; write inf for no "
       "limit"},
      {with_arcs({"1 2 0 1 -9223372036854775808"}),
       "2: the cost \"-9223372036854775808\" is below the limit of -9223372036854775807"}};
  for (const auto& [text, message] : cases) EXPECT_EQ(refusal(text), "in:" + message);
}

TEST_F(ReadMinCost, PutsAmountsAndCostsOnAScaleEach) {
  const MinCostFile file =
      read(with_arcs({"1 2 0 3 2", "2 3 -0.5 inf -1e-3", "1 3 1 1.25 4"}) + "n 1 1.5\nn 3 -2\n");
  EXPECT_EQ(
      file.network,
      (CostNetwork{3,
                   {150, 0, -200},
                   {{0, 1, 0, 300, 2000}, {1, 2, -50, infinite, -1}, {0, 2, 100, 125, 4000}}}));
  EXPECT_EQ(file.notation.decimals, 2);
  EXPECT_EQ(file.notation.cost_decimals, 3);
  EXPECT_TRUE(file.notes.empty());
}

TEST_F(ReadMinCost, RoundsTooFineCostsUpAndStatesTheBound) {
  const MinCostFile file = read(with_arcs(
      {"1 2 0 1 1234567.25", "2 3 0 1 1.2345678901234567e-05", "3 2 0 1 -1.2345678901234567e-05"}));
  EXPECT_EQ(file.network.arcs[0].cost, 1'234'567'250'000'000'000);
  EXPECT_EQ(file.network.arcs[1].cost, 12'345'679);
  EXPECT_EQ(file.network.arcs[2].cost, -12'345'678);
  EXPECT_TRUE(holds(file.notes.at(0),
                    "2 of them were rounded up to 12 decimal places; the total is off by less than "
                    "0.000000000001 for each unit of flow on those arcs"));
  EXPECT_EQ(read(with_arcs({"1 2 0 1 0." + std::string(50, '3')})).network.arcs[0].cost,
            3'333'333'333'333'333'334);
}

TEST_F(ReadMinCost, WarnsThatRoundingMayHideANegativeCycle) {
  EXPECT_TRUE(
      holds(read(with_arcs({"1 2 0 inf -1e-10", "2 1 0 inf 0", "1 2 0 1 1e12"})).notes.at(0),
            "a barely negative cycle of infinite arcs would go unnoticed"));
}

TEST_F(ReadMinCost, PointsOutAnAssignmentArcThatRunsBackward) {
  EXPECT_TRUE(holds(read("p asn 4 2\nn 1\nn 2\na 1 3 5\na 4 2 1\n").notes.at(0),
                    "arc 2 (from 4 to 2) does not lead from a vertex with an \"n\" line"));
}

TEST_F(ReadMinCost, NeverRoundsAnAmount) {
  const std::string cause = "in:2: the amount 0.25 needs 2 decimal places, and then the ";
  EXPECT_EQ(refusal(with_arcs({"1 2 0 0.25 1"}) + "n 1 -1e17\n"),
            cause +
                "supply -100000000000000000 on line 3 does not fit in 64 bits; bounds and supplies "
                "are never rounded");
  EXPECT_TRUE(holds(refusal(with_arcs({"1 2 0 0.25 1", "2 3 1e17 inf 1"})),
                    cause + "lower bound 100000000000000000 of arc 2 (from 2 to 3) does not fit"));
  EXPECT_TRUE(holds(refusal(with_arcs({"1 2 0 0.33333333333333333333 1"})),
                    "in:2: the amount that starts with 0.3333333333333333333 has too many digits"));
}

TEST_F(ReadMinCost, LiftsAHugeBoundOnlyWhereThatIsHarmless) {
  const auto with_cycle = [](const std::string& cost) {
    return with_arcs({"1 3 0 0.25 1", "1 2 0 9e18 2", "2 1 0 inf " + cost});
  };
  const std::string cause = "upper bound 9000000000000000000 of arc 2 (from 1 to 2) does not fit";
  EXPECT_EQ(read(with_cycle("-2")).network.arcs[1].upper, infinite);
  EXPECT_TRUE(
      holds(read(with_cycle("-2")).notes.at(0), "count as inf; the first is that of arc 2"));
  EXPECT_TRUE(holds(refusal(with_cycle("-2.5")), cause));
  EXPECT_EQ(read(with_cycle("1"), {.source = "2", .sink = "3"}).network.arcs[1].upper, infinite);
  EXPECT_TRUE(holds(refusal(with_cycle("1"), {.source = "1", .sink = "2"}), cause));
}

TEST_F(ReadMinCost, TakesTerminalsInPlaceOfSupplies) {
  const std::string text = "p min 3 1\nn 2 0\nn 1 0.5\nn 3 -0.5\na 1 3 0 2 1\n";
  const MinCostFile file = read(text, {.source = "3", .sink = "1"});
  EXPECT_EQ(file.network, (CostNetwork{3, {}, {{0, 2, 0, 2, 1}}, Terminals{2, 0}}));
  EXPECT_EQ(file.notes, std::vector<std::string>{
                            "in:3: ignored the supplies, because a source and a sink were given"});
  EXPECT_EQ(refusal(text, {.source = "1"}), "give both --source and --sink, or neither");
  EXPECT_EQ(refusal(text, {.source = "2", .sink = "2"}),
            "in:1: vertex 2 is both the source and the sink");
  EXPECT_TRUE(
      holds(refusal(text, {.source = "1", .sink = "4"}), "for the sink, there is no vertex 4"));
}

TEST_F(ReadMinCost, AllocatesByWhatTheFileHolds) {
  const std::string text = "p min 2000000000 1\nn 9 -1\nn 7 1\na 7 2000000000 0 9 1\n";
  const MinCostFile file = read(text);
  EXPECT_EQ(file.network, (CostNetwork{3, {1, -1, 0}, {{0, 2, 0, 9, 1}}}));
  EXPECT_EQ(file.notation.offsets, (std::vector<std::uint64_t>{6, 8, 1'999'999'999}));
  EXPECT_EQ(read(text, {.source = "8", .sink = "7"}).network,
            (CostNetwork{3, {}, {{0, 2, 0, 9, 1}}, Terminals{1, 0}}));
}

TEST_F(ReadMinCost, KeepsTheDemandOfVerticesLeftOutOfAnAssignment) {
  const MinCostFile file = read("p asn 2000000000 1\nn 1\na 1 9 5\n");
  EXPECT_EQ(file.network, (CostNetwork{3, {1, -1'999'999'998, -1}, {{0, 2, 0, 1, 5}}}));
  EXPECT_TRUE(holds(file.notes.at(0), "left out, but for vertex 2, which takes their demand"));
}

TEST_F(ReadMinCost, ReadsWhatWasWrittenPlainOrCompressed) {
  CostNetwork network{3,
                      {largest_amount, 0, -largest_amount},
                      {{0, 1, -largest_amount, largest_amount, -largest_amount},
                       {1, 1, -1, -1, largest_amount},
                       {2, 0, 4, infinite, 0}}};
  for (const char* const name : {"out.min", "out.min.gz"}) {
    write_min_cost(name, network, "two\nlines");
    EXPECT_EQ(read_min_cost(name).network, network);
  }
  write_min_cost("out.min", {2, {}, {}, Terminals{1, 0}});
  EXPECT_EQ(contents("out.min"), "c solve with --source 2 --sink 1\np min 2 0\n");
  network.vertices = 2;
  EXPECT_THROW(write_min_cost("out.min", network), InputError);
}

}  // namespace
}  // namespace pulsegraph::testing
