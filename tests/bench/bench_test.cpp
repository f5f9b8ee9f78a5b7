// The pulsegraph-bench program. Nothing here depends on how fast anything is.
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
  EXPECT_TRUE(holds(contents("table.svg"), "speedup in 1987</text>"));

  const Json json = Json::parse(contents("table.json"));
  EXPECT_TRUE(holds(ran.out, json["platform"]["cpu"]["name"]));
  ASSERT_EQ(json["sequences"].size(), 2U);
  for (const Json& sequence : json["sequences"]) expect_thesis_sequence(sequence);
  EXPECT_NEAR(json["sequences"][0]["trend"]["exponent_in_1987"], 0.62, 0.005);
  EXPECT_NE(json["sequences"][0]["rows"][0]["cut"], json["sequences"][1]["rows"][0]["cut"]);
}

TEST_F(Bench, PeersAgreeOnTheValue) {
  const Ran ran =
      shell("pulsegraph-bench peers --inputs pipe-47 --repeats 1 --time-limit 600 --json -");
  ASSERT_EQ(ran.exit_code, 0) << ran.err;
  const Json runs = Json::parse(ran.out)["inputs"][0]["solvers"];
  EXPECT_GE(runs.size(), 4U);
  for (const Json& run : runs) {
    EXPECT_EQ(run["value"], 363'907'750);
    EXPECT_GT(run["peak_bytes"], 0);
  }
}

TEST_F(Bench, PeersAgreeOnTheCost) {
  const Json json = Json::parse(
      output_of("pulsegraph-bench peers --inputs transport --repeats 1 --time-limit 600 --json -"));
  ASSERT_EQ(json["inputs"].size(), 1U);
  EXPECT_GE(json["inputs"][0]["solvers"].size(), 4U);
  for (const Json& run : json["inputs"][0]["solvers"]) EXPECT_EQ(run["value"], 16'891'721);
  expect_failure("pulsegraph-bench peers --inputs transport --solvers frontier-1", 2,
                 "none of these solvers takes any of these inputs");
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
}

TEST_F(Bench, PeersAreTimedOut) {
  const Ran ran =
      shell("pulsegraph-bench peers --inputs rmf-wide --solvers auto --time-limit 0.001");
  EXPECT_EQ(ran.exit_code, 0) << ran.err;
  EXPECT_TRUE(holds(ran.out, "over 0.001"));
}

}  // namespace
}  // namespace pulsegraph::testing
