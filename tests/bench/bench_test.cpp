// The pulsegraph-bench program. Nothing here depends on how fast anything is.
#include <cmath>
#include <nlohmann/json.hpp>
#include <vector>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using Json = nlohmann::json;
using Bench = ScratchTest;

void expect_thesis_sequence(const Json& sequence) {
  std::vector<int> sizes;
  for (const Json& row : sequence["rows"]) {
    sizes.push_back(row["size"]);
    const Json& counters = row["pulse"]["counters"];
    EXPECT_GT(counters["routing_cycles"], 7 * counters["pulses"].get<int>());
  }
  EXPECT_EQ(sizes, (std::vector{15'435, 31'699, 65'307, 130'803}));
  EXPECT_EQ(sequence["trend"]["holds"], true);
}

TEST_F(Bench, ReproducesTable31AsTextJsonAndSvg) {
  const Ran ran = shell("pulsegraph-bench table31 --repeats 1 --json table.json --svg table.svg");
  ASSERT_EQ(ran.exit_code, 0) << ran.err;
  EXPECT_TRUE(holds(ran.out, "1734.5  9.58     181"));
  EXPECT_TRUE(holds(ran.out, "(b) The measured speedup of frontier "));
  EXPECT_TRUE(holds(contents("table.svg"), "speedup in 1987</text>"));
  EXPECT_TRUE(holds(contents("table.svg"), "speedup over serial FIFO</text>"));
  EXPECT_FALSE(holds(ran.out + contents("table.svg") + contents("table.json"), "modelled"));

  const Json json = Json::parse(contents("table.json"));
  EXPECT_TRUE(holds(ran.out, json["platform"]["cpu"]["name"]));
  ASSERT_EQ(json["sequences"].size(), 2U);
  for (const Json& sequence : json["sequences"]) expect_thesis_sequence(sequence);
  EXPECT_NEAR(json["sequences"][0]["trend"]["exponent_in_1987"], 0.62, 0.005);
  EXPECT_NE(json["sequences"][0]["rows"][0]["cut"], json["sequences"][1]["rows"][0]["cut"]);
}

TEST_F(Bench, TimesThreadsBesideBusyProcesses) {
  const Json json = Json::parse(
      output_of("pulsegraph-bench busy --processes 1 --jobs frontier --repeats 1 --json -"));
  EXPECT_EQ(json["processes"], 1);
  ASSERT_EQ(json["rows"].size(), 1U);
  EXPECT_GT(json["rows"][0]["default_seconds"], 0);
}

TEST_F(Bench, SetsCountsBesideTheirBounds) {
  const std::string text = output_of(
      "pulsegraph-bench bounds --sizes 2 --inputs ak,sparse --algorithms fifo --json bounds.json");
  EXPECT_TRUE(holds(text, "O(n^2), Conjecture 1"));
  const Json json = Json::parse(contents("bounds.json"));
  ASSERT_EQ(json["inputs"].size(), 2U);
  const Json& relabels = json["inputs"][0]["rows"][1];
  EXPECT_EQ(relabels["source"], "Lemma 1.3.8");
  EXPECT_EQ(relabels["limit"][0], 139 * 68);
  EXPECT_GT(relabels["measured"][1], relabels["measured"][0]);
}

constexpr bool has_peers = PULSEGRAPH_PEERS == 1;
constexpr const char* no_peers = "this build is without PULSEGRAPH_PEERS";

/// The benchmark fails if a solver's value differs, so a solver that has run to its end agrees.
void expect_to_have_finished(const Json& race, std::initializer_list<const char*> solvers) {
  for (const char* const name : solvers) {
    ASSERT_TRUE(race["solvers"].contains(name)) << name << " did not run";
    const Json& run = race["solvers"][name];
    EXPECT_EQ(run["runs"], 1) << name;
    EXPECT_EQ(run["timed_out"], false) << name;
    EXPECT_GT(run["peak_bytes"], 0) << name;
  }
}

TEST_F(Bench, PeersAgreeOnTheValue) {
  if (!has_peers) GTEST_SKIP() << no_peers;
  const Json json = Json::parse(output_of(
      "pulsegraph-bench peers --inputs pipe-47 --repeats 1 --time-limit 600 --json - --svg a.svg"));
  ASSERT_EQ(json["inputs"].size(), 2U);
  for (const Json& race : json["inputs"]) {
    EXPECT_EQ(race["value"], 363'907'750);
    expect_to_have_finished(race, {"auto", "lemon", "boost", "bk"});
  }
  expect_to_have_finished(json["inputs"][0], {"command", "frontier"});
  EXPECT_TRUE(holds(contents("a.svg"), "pipe-47</text>"));
}

TEST_F(Bench, PeersAgreeOnTheCost) {
  if (!has_peers) GTEST_SKIP() << no_peers;
  const Json json = Json::parse(
      output_of("pulsegraph-bench peers --inputs transport --repeats 1 --time-limit 600 --json -"));
  ASSERT_EQ(json["inputs"].size(), 1U);
  EXPECT_EQ(json["inputs"][0]["value"], 16'891'721);
  expect_to_have_finished(json["inputs"][0], {"auto", "command", "partial-augment", "pulse",
                                              "lemon-scaling", "lemon-simplex"});
  expect_failure("pulsegraph-bench peers --inputs transport --solvers frontier", 2,
                 "none of these solvers takes any of these inputs");
}

constexpr const char* one_arc = "p max 3 2\nn 1 s\nn 3 t\na 1 2 inf\na 2 3 7\n";

TEST_F(Bench, TakesMediansOfAnExternalPeerThatMayDecline) {
  write("a.max", one_arc);
  write("times", "5\n1\n2\n");
  write("peer", R"([ $1 = cut ] || exit 0
                   grep -q 'a 1 2 8' "$2" || exit 1
                   echo a banner; echo 7 0.5 $(head -n 1 times); sed -i 1d times)");
  const Json json =
      Json::parse(output_of("pulsegraph-bench peers --file a.max --peer 'x=sh peer' --solvers "
                            "auto,x --repeats 3 --json -"));
  const Json& cut = json["inputs"][0]["solvers"]["x"];
  EXPECT_EQ(cut["runs"], 3);
  EXPECT_EQ(cut["seconds"]["solve"], 2.0);
  EXPECT_EQ(cut["seconds"]["build_and_solve"], 2.5);
  EXPECT_FALSE(json["inputs"][1]["solvers"].contains("x"));
}

TEST_F(Bench, RefusesPeersThatAreWrongOrBroken) {
  write("a.max", one_arc);
  const std::string race = "pulsegraph-bench peers --file a.max --solvers auto,x --peer ";
  EXPECT_TRUE(holds(shell(race + "'x=echo 8 1 1'").err, "x found 8 and an earlier run 7"));
  EXPECT_TRUE(holds(shell(race + "'x=echo seven'").err, "is not VALUE BUILD SOLVE"));
  EXPECT_TRUE(holds(shell(race + "x=false").err, "on a, x failed"));
  expect_failure(race + "x", 2, "expected NAME=COMMAND");
  expect_failure(race + "auto=true", 2, "already a solver named auto");
  expect_failure(race + "y=true", 2, "x is not one of");
}

TEST_F(Bench, RacesOnFilesWithCosts) {
  // The unit that the lower bound forces is not counted. Each of 9 units gains 2 in a cycle.
  write("a.min", "p min 2 3\nn 1 3\nn 2 -3\na 1 2 1 inf 5\na 2 1 0 9 -7\na 1 2 0 1 4\n");
  write("b.min", "p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 2 5\n");
  write("c.min", "p min 2 2\na 1 2 0 inf 1\na 2 1 0 inf -2\n");
  const std::string race =
      std::string("pulsegraph-bench peers --repeats 1 --solvers auto,command") +
      (has_peers ? ",lemon-scaling,lemon-simplex" : "");
  const Json races = Json::parse(output_of(race + " --file a.min --file b.min --json -"))["inputs"];
  ASSERT_EQ(races.size(), 2U);
  EXPECT_EQ(races[0]["value"], 4 + 5 - 2 * 9);
  EXPECT_EQ(races[1]["status"], "infeasible");
  EXPECT_EQ(races[1]["solvers"].size(), has_peers ? 4U : 2U);
  EXPECT_TRUE(holds(shell(race + " --file c.min").err, "cannot take an unbounded problem"));
}

TEST_F(Bench, ShapesAreSummedUpBySet) {
  // This peer gives the right value, and claims to take a second.
  write("peer", R"(pulsegraph maxflow "$2" --json | sed -n 's/.*"value": *\([0-9]*\).*/\1 0 1/p')");
  const std::string text = output_of(
      "pulsegraph-bench shapes --set all --tasks cut --scale 0.001 --repeats 1 --time-limit 600 "
      "--peer 'x=sh peer' --solvers auto,x --json out");
  EXPECT_TRUE(holds(text, "\nunseen  cut           7 "));
  const Json json = Json::parse(contents("out"));
  double product = 1;
  for (const Json& race : json["inputs"]) {
    EXPECT_EQ(race["proved"], true);
    const double ratio = race["ratio"];
    EXPECT_DOUBLE_EQ(ratio,
                     1 / race["solvers"]["auto"]["seconds"]["build_and_solve"].get<double>());
    EXPECT_GE(ratio, json["summary"]["all"]["all"]["worst"]);
    if (race["set"] == "seen") product *= ratio;
  }
  const Json& seen = json["summary"]["seen"]["cut"];
  EXPECT_EQ(seen["races"], 13);
  EXPECT_NEAR(std::pow(seen["geometric_mean"].get<double>(), 13) / product, 1, 1e-9);
}

TEST_F(Bench, ShapesLeaveOutPeersThatAreWrongOrBroken) {
  const Json race = Json::parse(output_of(
      "pulsegraph-bench shapes --inputs overbooked-clinic --scale 0.001 --time-limit 600 --json - "
      "--peer 'right=echo infeasible 1 2' --peer 'wrong=echo 0 0 0' --peer 'vague=echo none' "
      "--peer broken=false --solvers auto,right,wrong,vague,broken"))["inputs"][0];
  EXPECT_EQ(race["status"], "infeasible");
  EXPECT_EQ(race["solvers"].size(), 2U);
  EXPECT_EQ(race["solvers"]["right"]["seconds"]["build_and_solve"], 3.0);
  EXPECT_EQ(race["left_out"].size(), 3U);
  EXPECT_TRUE(holds(race["left_out"]["wrong"], "found 0 and an earlier run infeasible"));
}

TEST_F(Bench, ShapesAreListedAndSaved) {
  EXPECT_FALSE(holds(output_of("pulsegraph-bench shapes --list"), " unseen "));
  output_of("pulsegraph-bench shapes --inputs airline-fleet --scale 0.001 --save new");
  EXPECT_FALSE(holds(contents("new/airline-fleet.min"), "inf"));
  EXPECT_TRUE(holds(output_of("pulsegraph mincost new/airline-fleet.min --json"), "optimal"));
  expect_failure("pulsegraph-bench shapes --set unseen --inputs airline-fleet", 2, "is not one of");
}

TEST_F(Bench, ScalingGrowsTheInput) {
  const std::string text = output_of(
      "pulsegraph-bench scaling --inputs pipe-47 --solvers auto --factor 4 --repeats 1 --json out");
  EXPECT_TRUE(holds(text, "growth exponent"));
  const Json races = Json::parse(contents("out"))["inputs"];
  ASSERT_EQ(races.size(), 3U);
  EXPECT_NEAR(races[2]["arcs"].get<double>() / races[0]["arcs"].get<double>(), 4, 0.5);
}

TEST_F(Bench, WarmStartTriesBothKindsOfChange) {
  const Json json =
      Json::parse(output_of("pulsegraph-bench warm-start --inputs transport --repeats 1 --json -"));
  ASSERT_EQ(json["rows"].size(), 2U);
  for (const Json& row : json["rows"]) EXPECT_GT(row["warm_seconds"], 0);
}

TEST_F(Bench, ColoringRacesAndCountsRounds) {
  const std::string text = output_of(
      "pulsegraph-bench coloring --vertices 2500 --most-vertices 10000 --repeats 1 --json out");
  EXPECT_TRUE(holds(text, "\n    10000 |       10 |"));
  const Json json = Json::parse(contents("out"));
  EXPECT_EQ(json["rounds"].size(), 16U);
  ASSERT_EQ(json["peers"].size(), 7U);
  for (const Json& race : json["peers"]) {
    const Json& runs = race["solvers"];
    const int colors = runs.at("auto").at("colors");
    EXPECT_EQ(colors == 2, race["name"] == "grid");
    for (const char* const peer : {"boost-lf", "colpack-lf"}) {
      if (runs.contains(peer)) {
        EXPECT_NEAR(runs[peer]["colors"], colors, 1) << peer;
      }
    }
  }
  ASSERT_EQ(json["columns"].size(), 8U);
  EXPECT_EQ(json["columns"][0]["solvers"]["ours"]["colors"], 3);
}

TEST_F(Bench, PeersAreTimedOut) {
  const Ran ran =
      shell("pulsegraph-bench peers --inputs rmf-wide --solvers auto --time-limit 0.001");
  EXPECT_EQ(ran.exit_code, 0) << ran.err;
  EXPECT_TRUE(holds(ran.out, "over 0.001"));
}

}  // namespace
}  // namespace pulsegraph::testing
