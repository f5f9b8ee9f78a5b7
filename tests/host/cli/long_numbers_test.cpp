// The commands on files whose numbers are too long for 64 bits.
#include <string>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using LongNumbers = ScratchTest;

constexpr const char* big_m =
    "p min 2 3\nn 1 100\nn 2 -100\na 1 2 0 inf 0.9\na 1 2 0 inf 0.1\na 1 2 0 inf 1e18\n";
constexpr const char* fine_capacity = "p max 2 2\nn 1 s\nn 2 t\na 1 2 1e15\na 1 2 0.123456789\n";

TEST_F(LongNumbers, AreSolvedAsWrittenAndWithoutANote) {
  const Ran ran = shell("pulsegraph mincost -o sol " + write("in", big_m));
  EXPECT_TRUE(holds(ran.out, "minimum cost  10, proved by prices\n"));
  EXPECT_EQ(ran.err, "");
  EXPECT_EQ(contents("sol"), "s 10\nf 1 2 0\nf 1 2 100\nf 1 2 0\nd 1 0.1\nd 2 0\n");
  EXPECT_EQ(output_of("pulsegraph verify in sol"), "verified: the minimum cost is 10\n");
  EXPECT_TRUE(holds(output_of("pulsegraph mincost in --warm-start sol --json"), R"("value":10,)"));
  EXPECT_TRUE(holds(output_of("pulsegraph maxflow " + write("in", fine_capacity)),
                    "maximum flow  1000000000000000.123456789, proved"));
}

TEST_F(LongNumbers, KeepEveryDigitInATable) {
  const std::string third = "0." + std::string(60, '3');
  write("arcs.csv", "from,to,capacity,cost\nA,B,1e30,inf\nA,B,1e30,3\n");
  write("supplies.csv", "vertex,supply,demand\nA," + third + ",\nB,," + third + "\n");
  const std::string huge = "1" + std::string(30, '0');
  EXPECT_EQ(
      output_of("pulsegraph mincost arcs.csv --supplies supplies.csv -o - --output-format csv"),
      "from,to,lower,capacity,cost,flow,from_price,to_price\nA,B,0,0,inf,0,3,0\nA,B,0," + huge +
          ",3," + third + ",3,0\n");
}

TEST_F(LongNumbers, GiveTheRightStatus) {
  const auto summary = [](const std::string& problem) {
    const Ran ran = shell("pulsegraph mincost -o sol " + write("in", problem));
    EXPECT_EQ(ran.exit_code, 1);
    EXPECT_TRUE(holds(output_of("pulsegraph verify in sol"), "verified"));
    return ran.out;
  };
  EXPECT_TRUE(holds(summary("p min 2 3\na 1 2 0 inf 1\na 2 1 0 inf -1.0001\na 1 2 0 inf 1e18\n"),
                    "a cycle of infinite arcs costs -0.0001"));
  EXPECT_TRUE(
      holds(summary("p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 0.99999999999999999999 1\na 1 2 0 9 inf\n"),
            "allow at most 0.99999999999999999999"));
}

TEST_F(LongNumbers, AreRefusedWithTheirLine) {
  const auto expect_refusal = [](const std::string& lines, const std::string& message) {
    expect_failure("pulsegraph mincost " + write("in", "p min 2 1\n" + lines), 2, message);
  };
  expect_refusal("a 1 2 0 1 1e10000\n", "in:2: the cost \"1e10000\" has more than 9999 digits");
  expect_refusal("a 1 2 1 2 inf\n", "in:2: the cost inf forbids an arc that must carry flow");
  expect_refusal("a 1 2 2e30 1e30 1\n",
                 "in:2: the upper bound 1" + std::string(30, '0') + " is below");
  expect_refusal("n 1 1e30\nn 1 2e30\na 1 2 0 1 1\n", "in:3: a second supply for vertex 1");
}

// The first release wrote these solutions, for numbers that it had rounded.
TEST_F(LongNumbers, LetARoundedSolutionPassOnlyWithItsBound) {
  write("in", fine_capacity);
  write("sol", "s 1000000000000000.123\nf 1 2 1000000000000000\nf 1 2 0.123\nv 1\n");
  EXPECT_TRUE(holds(output_of("pulsegraph verify in sol"), ".123, to within 0.000456789"));
  EXPECT_TRUE(
      holds(output_of("pulsegraph verify in sol --json"), R"("error_bound":"0.000456789")"));

  write("in",
        "p min 3 3\nn 1 2\nn 3 -2\na 1 2 0 1 0.1234567890123456789\na 2 3 0 5 1000\na 1 3 0 5 "
        "2000\n");
  write("sol", "s 3000.123456789012346\nf 1 2 1\nf 2 3 1\nf 1 3 1\nd 1 2000\nd 2 1000\nd 3 0\n");
  EXPECT_TRUE(holds(output_of("pulsegraph verify in sol"), "to within 0.0000000000000003211"));

  write("in", big_m);
  write("sol", "s 100\nf 1 2 100\nf 1 2 0\nf 1 2 0\nd 1 1\nd 2 0\n");
  EXPECT_EQ(shell("pulsegraph verify in sol").out,
            "rejected: the optimum is 10, not the stated 100\n");
}

}  // namespace
}  // namespace pulsegraph::testing
