// The commands color, mis and match, run as a user runs them.
#include <nlohmann/json.hpp>
#include <string>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using Json = nlohmann::json;
using GraphCommands = ScratchTest;

TEST_F(GraphCommands, PrintOneJsonObjectAndNoteLoops) {
  const Ran ran =
      shell("pulsegraph color --json --threads 3 " + write("in", "7 8\n8 7\n8 9\n9 9\n"));
  EXPECT_EQ(ran.err, "note: in: dropped 1 self-loop\n");
  Json json = Json::parse(ran.out);
  EXPECT_GT(json["counters"].at("rounds"), 0);
  json.erase("seconds");
  json.erase("counters");
  EXPECT_EQ(json,
            Json::parse(R"({"problem": "color", "status": "valid", "value": 2, "verified": true,
      "vertices": 3, "arcs": 3, "edges": 2, "algorithm": "greedy", "device": "cpu", "threads": 3})"));
}

TEST_F(GraphCommands, GenerateSolveAndVerifyWithTheSameBytesOnAnyThreads) {
  output_of("pulsegraph generate sphere --frequency 30 --shuffle -o in.gz");
  for (const std::string command :
       {"color", "color --algorithm constant-degree", "color --algorithm planar7",
        "color --algorithm planar5", "color --algorithm smallest-last", "color --algorithm dsatur",
        "mis", "mis --algorithm constant-degree", "mis --algorithm planar", "match",
        "match --algorithm planar"}) {
    output_of("pulsegraph " + command + " in.gz --threads 1 -o sol");
    EXPECT_TRUE(output_of("pulsegraph " + command + " - --threads 7 -o - < in.gz") ==
                contents("sol"));
    const Json verdict = Json::parse(output_of("pulsegraph verify - sol --json < in.gz"));
    EXPECT_TRUE(command.starts_with(verdict.at("problem").get<std::string>()));
  }
}

TEST_F(GraphCommands, RootAForestThemselves) {
  output_of("pulsegraph generate tree --vertices 999 --shuffle -o in");
  EXPECT_TRUE(holds(output_of("pulsegraph color in --algorithm tree"), "with 3 colors"));
  EXPECT_GT(
      Json::parse(output_of("pulsegraph color in --algorithm tree --six-colors --json"))["value"],
      3);
}

TEST_F(GraphCommands, RejectAWrongSolutionWithExit1) {
  write("in", "p edge 3 2\ne 1 2\ne 2 3\n");
  const Ran ran = shell("pulsegraph verify in " + write("sol", "s 1\nv 3\n"));
  EXPECT_EQ(ran.exit_code, 1);
  EXPECT_EQ(ran.out, "rejected: the set is not maximal: vertex 1 could join it\n");
}

TEST_F(GraphCommands, RefuseAGraphOutsideTheClassWithExit2AndNoFile) {
  output_of("pulsegraph generate bounded-degree --vertices 500 --degree 20 -o in");
  expect_failure("pulsegraph color in --algorithm tree -o sol", 2, "in: the graph is not a forest");
  expect_failure("pulsegraph match in --algorithm planar -o sol", 2, "in: the graph is not planar");
  expect_failure("pulsegraph mis in --algorithm tree", 2, "constant-degree");
  expect_failure("pulsegraph color in --format matrix-market", 2,
                 "in:2: expected \"%%MatrixMarket");
  expect_failure("pulsegraph verify in in --source 1", 2,
                 "are for a flow problem, not for a graph");
  expect_failure("pulsegraph color in --time-limit 1e-9 -o sol", 3, "stopped at the time limit");
  EXPECT_EQ(listing(), "in ");
}

TEST_F(GraphCommands, ColorTheColumnsOfARectangularMatrix) {
  write("in.mtx",
        "%%MatrixMarket matrix coordinate real general\n2 3 4\n1 1 5\n1 2 0\n2 3 -1e3\n2 2 1\n");
  Json json = Json::parse(output_of("pulsegraph color --columns in.mtx --json --threads 2 -o sol"));
  json.erase("seconds");
  EXPECT_EQ(json, Json::parse(R"({"problem": "color-columns", "status": "valid", "value": 2,
      "verified": true, "rows": 2, "columns": 3, "entries": 4, "algorithm": "greedy", "threads": 2,
      "device": "cpu", "counters": {"entries": 4, "longest_row": 2, "passes": 1}})"));
  EXPECT_EQ(contents("sol"), "s 2\nk 1 1\nk 2 2\nk 3 1\n");
  EXPECT_EQ(output_of("pulsegraph color --columns - -o - --output-format csv < in.mtx"),
            "column,color\n1,1\n2,2\n3,1\n");
  const std::string verdict = "verified: a valid coloring of the columns with 2 colors\n";
  EXPECT_EQ(output_of("pulsegraph verify in.mtx sol"), verdict);
  EXPECT_EQ(output_of("pulsegraph verify in.mtx - --problem color-columns < sol"), verdict);
  const Ran ran = shell("pulsegraph verify in.mtx " + write("bad", "s 2\nk 1 1\nk 2 2\nk 3 2\n"));
  EXPECT_EQ(ran.exit_code, 1);
  EXPECT_EQ(ran.out, "rejected: the columns 3 and 2 share row 2 and have the same color\n");
  expect_failure("pulsegraph verify in.mtx " + write("bad", "s 1\nk 4 1\n"), 2,
                 "bad:2: the matrix has no column 4");
  expect_failure("pulsegraph color in.mtx", 2, "use color --columns");
  expect_failure("pulsegraph color --columns in.mtx --algorithm planar5", 2,
                 "cannot color columns");
  expect_failure("pulsegraph color --columns in.mtx --format csv", 2, "matrix-market only");
  expect_failure("pulsegraph color --columns in.mtx --time-limit 1e-9", 3, "at the time limit");
}

}  // namespace
}  // namespace pulsegraph::testing
