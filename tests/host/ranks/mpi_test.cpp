// The command under mpirun, with ranks on this machine that talk through shared memory.
#include <nlohmann/json.hpp>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using Json = nlohmann::json;

/// Open MPI keeps memory to the end, which the leak checker would report.
constexpr const char* launcher =
    "env ASAN_OPTIONS=detect_leaks=0 " PULSEGRAPH_MPIRUN
    " --allow-run-as-root --oversubscribe --bind-to none --host localhost --mca pml ob1"
    " --mca btl self,vader --mca oob_tcp_if_include lo --mca odls_base_sigkill_timeout 0"
    " --mca btl_vader_single_copy_mechanism none";

class Mpi : public ScratchTest {
 protected:
  static std::string on(int ranks, const std::string& arguments,
                        const std::string& timing = "sync") {
    return launcher + (" -n " + std::to_string(ranks)) + " pulsegraph " + arguments +
           " --algorithm distributed-" + timing;
  }

  /// The lines of a solution that all solvers agree on.
  static std::string value_and_cut() { return output_of("grep '^[sv]' sol"); }
};

TEST_F(Mpi, OneTwoAndFourRanksGiveTheSameValueAndCut) {
  // Some batches are of several megabytes, since most of these edges lead to another rank.
  output_of("pulsegraph generate matching --side 40000 -o in && pulsegraph maxflow in -o sol");
  const std::string expected = value_and_cut();
  std::string first;
  for (const int ranks : {1, 2, 4}) {
    const Json json = Json::parse(output_of(on(ranks, "maxflow in -o sol --json")));
    EXPECT_EQ(json["counters"]["ranks"], ranks);
    EXPECT_EQ(json["counters"].contains("bytes_between_ranks"), ranks > 1);
    EXPECT_EQ(json["arcs"], 240'000);
    EXPECT_EQ(json["verified"], true);
    if (first.empty()) first = contents("sol");
    EXPECT_TRUE(contents("sol") == first);

    output_of(on(ranks, "maxflow in -o sol", "async") + " && pulsegraph verify in sol");
    EXPECT_TRUE(value_and_cut() == expected);
  }
  output_of("pulsegraph verify in " + write("sol", first));
  EXPECT_TRUE(value_and_cut() == expected);
}

TEST_F(Mpi, SolvesMinimumCostAndProvesInfeasibility) {
  output_of("pulsegraph generate sparse --vertices 200 -o in && pulsegraph mincost in -o sol");
  const std::string expected = value_and_cut();
  for (const char* const timing : {"sync", "async"}) {
    output_of(on(3, "mincost in -o sol", timing) + " && pulsegraph verify in sol");
    EXPECT_EQ(value_and_cut(), expected);
  }
  write("in", "p min 3 2\nn 1 5\nn 3 -5\na 1 2 0 9 1\na 2 3 0 4 1\n");
  const Ran ran = shell(on(2, "mincost in -o sol"));
  EXPECT_EQ(ran.exit_code, 1);
  EXPECT_TRUE(
      holds(ran.out, "1 vertex must receive a net 5, but the arcs' bounds allow at most 4"));
  EXPECT_EQ(ran.out, shell("pulsegraph mincost in").out);
  EXPECT_EQ(contents("sol"), "s infeasible\nv 1\nv 2\n");
}

TEST_F(Mpi, RankZeroReadsTablesAndPipes) {
  const std::string examples = PULSEGRAPH_SOURCE "/examples/";
  const Ran ran = shell(on(
      3, "mincost " + examples + "routes.csv -o plan.csv --supplies " + examples + "depots.csv"));
  EXPECT_EQ(ran.exit_code, 0);
  EXPECT_TRUE(holds(ran.err, "rank 0 has read the whole file, because the output is a table"));
  EXPECT_TRUE(holds(ran.out, output_of("pulsegraph mincost " + examples + "routes.csv --supplies " +
                                       examples + "depots.csv | head -1")));
  EXPECT_TRUE(holds(contents("plan.csv"), "flow"));
  output_of("cat " + examples + "water.max | " + on(2, "maxflow - -o sol") +
            " && pulsegraph verify " + examples + "water.max sol");
}

// Parts of both would make a network whose flow is 8.
TEST_F(Mpi, DoesNotMixCopiesThatDiffer) {
  const auto network = [](char first, char last) {
    return std::string("p max 3 2\nn 1 s\nn 3 t\na 1 2 ") + first + "\nc " + std::string(40, '-') +
           "\na 2 3 " + last + '\n';
  };
  const std::string solve = " --algorithm distributed-sync";
  const std::string job = launcher + (" -n 1 pulsegraph maxflow " + write("a", network('8', '2'))) +
                          solve + " : -n 1 pulsegraph maxflow b" + solve;
  for (const bool differs : {true, false}) {
    write("b", differs ? network('2', '8') : contents("a"));
    const Ran ran = shell("touch -d 2020-01-01 b && " + job);
    EXPECT_TRUE(holds(ran.out, "maximum flow  2,"));
    EXPECT_EQ(ran.err.find("not the same on all ranks") != std::string::npos, differs);
  }
}

TEST_F(Mpi, RankZeroProvesAProblemUnbounded) {
  write("in", "p max 3 2\nn 1 s\nn 3 t\na 1 2 inf\na 2 3 inf\n");
  const Ran ran = shell(on(2, "maxflow in -o sol"));
  EXPECT_EQ(ran.exit_code, 1);
  EXPECT_TRUE(holds(ran.err, "rank 0 goes on alone"));
  EXPECT_EQ(contents("sol"), "s inf\nu 1\nu 2\nu 3\n");
}

TEST_F(Mpi, SaysWhenTheRanksDoNotShareTheWork) {
  const std::string solve = " pulsegraph maxflow " PULSEGRAPH_SOURCE "/examples/water.max";
  EXPECT_TRUE(holds(shell(launcher + (" -n 2" + solve)).err, "each rank solves on its own"));
  EXPECT_EQ(shell(launcher + (" -n 1" + solve)).err.find("note:"), std::string::npos);
  const std::string notes = shell(launcher + (" -n 2" + solve) + " -o sol").err;
  EXPECT_TRUE(holds(notes, "rank 1 of 2 under Open MPI's mpirun"));
  EXPECT_TRUE(holds(notes, "no other rank writes to sol"));
}

TEST_F(Mpi, BadInputEndsTheJobWithOneMessageAndNoFile) {
  output_of("pulsegraph generate pipe --side 9 | sed '400s/.*/a 1 2 x/; $s/.*/a 1 2 y/' >in");
  const Ran ran = shell(on(4, "maxflow in -o sol"));
  EXPECT_EQ(ran.exit_code, 2);
  EXPECT_TRUE(holds(ran.err, "pulsegraph: in:400: expected a capacity"));
  EXPECT_EQ(ran.err.find("pulsegraph:"), ran.err.rfind("pulsegraph:"));
  expect_failure(on(2, "maxflow absent -o sol"), 2, "absent: cannot open it");
  expect_failure(on(2, "mincost in --source 1 --sink 2"), 2, "under mpirun");
  EXPECT_EQ(listing(), "in ");
}

TEST_F(Mpi, AFailedWriteOrTheTimeLimitEndsTheJob) {
  output_of("pulsegraph generate ak --k 100000 -o long; pulsegraph generate pipe --side 9 -o in");
  expect_failure(on(2, "maxflow in -o /dev/full"), 3, "cannot write it");
  expect_failure(on(2, "maxflow long -o sol --time-limit 1"), 3, "stopped at the time limit");
  EXPECT_EQ(listing(), "in long ");
}

TEST_F(Mpi, ALostRankEndsTheJobAndLeavesTheOlderFile) {
  output_of("pulsegraph generate ak --k 100000 -o in");
  write("sol", "older");
  const std::string solve = "pulsegraph maxflow in -o sol --algorithm distributed-sync";
  const Ran ran = shell(launcher + (" -n 2 " + solve) + " : -n 1 timeout -s KILL 3 " + solve);
  EXPECT_NE(ran.exit_code, 0);
  EXPECT_TRUE(holds(ran.err, "mpi"));
  EXPECT_EQ(listing() + contents("sol"), "in sol older");
}

#ifdef PULSEGRAPH_WITH_BENCH
TEST_F(Mpi, TheBenchmarkComparesRanks) {
  const Json json = Json::parse(
      output_of("pulsegraph-bench ranks --side 20 --ranks 2 --repeats 1 --json - --launcher '" +
                std::string(launcher) + "'"));
  ASSERT_EQ(json["rows"].size(), 4U);
  EXPECT_GT(json["rows"][1]["counters"]["bytes_between_ranks"], 0);
  EXPECT_GT(json["rows"][3]["peak_bytes"], 0);
}
#endif

}  // namespace
}  // namespace pulsegraph::testing
