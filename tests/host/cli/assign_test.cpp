// The command assign, and verify on its solutions.
#include <fmt/format.h>

#include <string>
#include <vector>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

class AssignCommand : public ScratchTest {
 protected:
  void SetUp() override {
    ScratchTest::SetUp();
    write("jobs.csv", contents(PULSEGRAPH_SOURCE "/examples/jobs.csv"));
    write("two.csv", ",a,b,c\na,1,2,9\nb,1,5,\n");
  }

  /// What verify says of a solution of two.csv, whose optimum is "a b" and "b a".
  static std::string verdict(const std::string& solution, const std::string& options = "") {
    const Ran ran = shell("pulsegraph verify two.csv " + write("sol", solution) + options);
    return fmt::format("{} {}{}", ran.exit_code, ran.out, ran.err);
  }
};

TEST_F(AssignCommand, AnswersInTheUsersNames) {
  EXPECT_TRUE(holds(output_of("pulsegraph assign jobs.csv -o sol"),
                    "minimum cost  10.5, proved by prices\n"
                    "pairs         Ann   -> Driving   1.5\n"
                    "              Bob   -> Cooking   2\n"
                    "              Chloé -> Painting  2.5\n"
                    "              Dev   -> Wiring    4.5\n"
                    "left over     1 column: Plumbing\n"));
  EXPECT_TRUE(contents("sol").starts_with("s 10.5\no minimum\na Ann Driving\n"));
  EXPECT_EQ(output_of("pulsegraph verify jobs.csv sol"), "verified: the minimum cost is 10.5\n");
  output_of("gzip < jobs.csv | pulsegraph assign - --algorithm auction -o pairs.csv");
  EXPECT_TRUE(
      contents("pairs.csv")
          .starts_with("\xEF\xBB\xBFrow,column,cost,row_price,column_price\nAnn,Driving,1.5,"));
  EXPECT_TRUE(contents("pairs.csv").ends_with("\n,Plumbing,,,0\n"));
}

TEST_F(AssignCommand, Maximizes) {
  write("in", "worker,job,score\nAnn Lee,x,1e20\nBob,x,0.5\nCy,x,-inf\nAnn Lee,y,0.25\n");
  EXPECT_TRUE(holds(output_of("pulsegraph assign in --maximize --json -o sol"),
                    R"({"problem":"assign","status":"optimal","value":"0.75","verified":true,)"
                    R"("vertices":5,"arcs":3,"rows":3,"columns":2,"maximize":true,)"));
  EXPECT_EQ(output_of("pulsegraph verify in sol"), "verified: the maximum gain is 0.75\n");
  EXPECT_TRUE(holds(output_of("pulsegraph assign in --maximize -o - --output-format tsv"),
                    "\nCy\t\t\t0\t\n"));
  EXPECT_TRUE(holds(output_of("pulsegraph assign two.csv --maximize"), "maximum gain  14,"));
}

TEST_F(AssignCommand, CutsALongAnswerShort) {
  std::string pairs = "worker,job,cost\n";
  for (int at = 0; at < 20; ++at) pairs += fmt::format("w{0},j{0},1\n", at);
  EXPECT_TRUE(holds(output_of("pulsegraph assign " + write("in", pairs)),
                    "w15 -> j15  1\n              and 4 more, which --output writes\nalgorithm"));
}

TEST_F(AssignCommand, NamesThoseWhoCannotBeServed) {
  const auto expect_shortage = [](const std::string& problem, const std::string& cause) {
    const Ran ran = shell("pulsegraph assign -o sol " + write("in", problem));
    EXPECT_EQ(ran.exit_code, 1);
    EXPECT_EQ(ran.out, "minimum cost  infeasible: " + cause);
    EXPECT_EQ(output_of("pulsegraph verify in sol"), "verified: the problem is infeasible\n");
  };
  expect_shortage(",x,y\nAnn,,\n", "1 row may be paired with no column\nrow           Ann\n");
  expect_shortage(
      ",x,y\nAnn,1,2\nBob,,\nCy,,\n",
      "2 columns may be paired with only 1 row\ncolumns       x, y\nrow           Ann\n");
  expect_shortage(
      ",x,y,z\nAnn,1,,\nBob,2,,\nCy,1,2,3\n",
      "2 rows may be paired with only 1 column\nrows          Ann, Bob\ncolumn        x\n");
  EXPECT_EQ(shell("pulsegraph assign in -o - --output-format csv").out,
            "infeasible_set,side\nAnn,row\nBob,row\nx,column\n");
}

TEST_F(AssignCommand, VerifyRejectsWhatIsNotProved) {
  const std::string pairs = "a a b\na b a\n";
  const std::string prices = "u a 2\nu b 2\nv a -1\nv b 0\nv c 0\n";
  EXPECT_EQ(verdict("s 3\n" + pairs + prices), "0 verified: the minimum cost is 3\n");
  EXPECT_TRUE(holds(verdict("s 3\n" + pairs), "0 verified: the minimum cost is 3\nnote: "));
  EXPECT_TRUE(
      holds(verdict("s 6\na a a\na b b\n"), "1 rejected: the minimum cost is 3, not the stated 6"));
  const std::vector<std::string> unproved{"s 2\n" + pairs + prices,
                                          "s 3\no maximum\n" + pairs + prices,
                                          "s 3\na a a\na b b\n",
                                          "s 3\na a b\na b c\n",
                                          "s 2\na a b\n" + prices,
                                          "s 2\na a a\na b a\n" + prices,
                                          "s infeasible\no minimum\nu a\nu b\nv a\n"};
  for (const std::string& wrong : unproved) {
    EXPECT_TRUE(holds(verdict(wrong), "1 rejected: ")) << wrong;
  }
  EXPECT_TRUE(holds(verdict("s 3\no minimum\n" + pairs, " --maximize"),
                    "1 rejected: the solution is for the minimum"));
}

TEST_F(AssignCommand, VerifyNamesTheFaultOfAMalformedSolution) {
  EXPECT_TRUE(holds(verdict("s 3\na c a\n"), "2 pulsegraph: sol:2: the problem has no row \"c\""));
  EXPECT_TRUE(holds(verdict("s 3\na a a\na a b\n"), "sol:3: a second pair for row \"a\""));
  EXPECT_TRUE(holds(verdict("s 3\na a b\nu a 2\n"), "without a price for row \"b\""));
  EXPECT_TRUE(holds(verdict("s 3.5\no minimum\n"), "sol:1: \"3.5\" has more decimal places"));
  EXPECT_TRUE(
      holds(verdict("s infeasible\no minimum\nu a\nu a\n"), "sol:4: a second line for row"));
}

TEST_F(AssignCommand, TakesTheUnequalSidesThatMincostPointsHere) {
  write("in.asn", "p asn 3 2\nn 2\na 2 1 7\na 2 3 4\n");
  EXPECT_TRUE(holds(shell("pulsegraph mincost in.asn -o flow").err, "use the assign command"));
  EXPECT_EQ(output_of("pulsegraph verify in.asn flow"), "verified: the problem is infeasible\n");
  EXPECT_TRUE(holds(output_of("pulsegraph assign in.asn -o sol"),
                    "2 -> 3  4\nleft over     1 column: 1\n"));
  for (const std::string way : {"sol", "- --problem assign < sol"})
    EXPECT_EQ(output_of("pulsegraph verify in.asn " + way), "verified: the minimum cost is 4\n");
  expect_failure("pulsegraph verify in.asn - < sol", 2, "--problem assign");

  write("wide.mtx", "%%MatrixMarket matrix coordinate real general\n1 2 0\n");
  write("bare.txt", "4 1 3\n2 0 5\n");
  for (const std::string problem : {"jobs.csv", "wide.mtx", "bare.txt", "bare.txt --format matrix"})
    expect_failure("pulsegraph mincost " + problem, 2, "use the assign command");
}

}  // namespace
}  // namespace pulsegraph::testing
