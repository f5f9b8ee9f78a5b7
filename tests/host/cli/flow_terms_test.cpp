// Several terminals, --undirected, --partial, and the lists of a cut's edges and a flow's paths.
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

class TermsCli : public ScratchTest {
 protected:
  void SetUp() override {
    ScratchTest::SetUp();
    write("roads.csv", "from,to,capacity,cost\nA,X,4,1\nB,X,2.5,2\nY,X,9,1\nB,Z,1,7\n");
    write("stock.csv", "vertex,supply\nA,3\nB,5\nY,-4\nZ,-2\n");
  }
};

TEST_F(TermsCli, TakesSeveralTerminalsAndUndirectedEdges) {
  const std::string problem = " --source A --source b --sink Y --sink Z --undirected roads.csv ";
  EXPECT_TRUE(holds(output_of("pulsegraph maxflow" + problem + "--cut-edges --paths -o sol"),
                    "maximum flow  7.5, proved by a cut of the same capacity\n"
                    "source side   2 of 5 vertices\n"
                    "bottleneck      4  A -- X\n"
                    "              2.5  B -- X\n"
                    "                1  B -- Z\n"
                    "paths           4  A -> X -> Y\n"));
  EXPECT_TRUE(holds(contents("sol"), "f Y X -6.5\n"));
  EXPECT_EQ(output_of("pulsegraph verify" + problem + "sol"),
            "verified: the maximum flow is 7.5\n");
  output_of("grep -v ^v sol > flow && grep -v ^f sol > cut && grep -v 'v B' sol > wrong");
  output_of("pulsegraph verify" + problem + "flow && pulsegraph verify" + problem + "cut");
  EXPECT_EQ(shell("pulsegraph verify" + problem + "wrong").out,
            "rejected: the cut's source side lacks the source B\n");
  EXPECT_TRUE(holds(output_of("pulsegraph mincost" + problem + "-o sol"), "minimum cost  22.5,"));
  output_of("grep -v ^d sol > flow && pulsegraph verify" + problem + "flow");

  expect_failure("pulsegraph maxflow" + problem + "--sink B", 2,
                 "\"B\" is both a source and a sink");
  expect_failure("pulsegraph maxflow" + problem + "--sink Q", 2, "there is no vertex \"Q\"");
}

TEST_F(TermsCli, KeepsFurtherTerminalsOfAFileWithUnusedVertices) {
  write("far.max", "p max 9000000 2\na 70 8000000 3\na 900 8000000 4\n");
  EXPECT_TRUE(holds(output_of("pulsegraph maxflow far.max --source 70 --source 900 --sink 8000000 "
                              "--cut-edges --json"),
                    R"({"arc":2,"from":"900","to":"8000000","capacity":4})"));
}

TEST_F(TermsCli, ShipsWhatItCan) {
  const std::string problem = " roads.csv --supplies stock.csv --undirected ";
  EXPECT_TRUE(holds(shell("pulsegraph mincost" + problem).err, "--partial ships as much"));
  EXPECT_TRUE(holds(output_of("pulsegraph mincost" + problem + "--partial -o sol"),
                    "minimum cost  16, proved by prices\n"
                    "maximum flow  5, proved by a cut of the same capacity\n"
                    "left over     3 at B\n"
                    "unmet         1 at Z\n"));
  EXPECT_TRUE(holds(output_of("pulsegraph mincost" + problem + "--partial --warm-start sol --json"),
                    R"("left":[{"vertex":"B","supply":3},{"vertex":"Z","supply":-1}])"));
  EXPECT_EQ(output_of("pulsegraph verify" + problem + "--partial sol"),
            "verified: the minimum cost is 16, for a maximum flow of 5\n");
}

TEST_F(TermsCli, ShowsTheBottleneckOnATerminalOnly) {
  const std::string command = "pulsegraph maxflow roads.csv --source B --sink X";
  EXPECT_FALSE(holds(output_of(command), "bottleneck"));
  EXPECT_TRUE(
      holds(output_of("script -qec '" + command + "' /dev/null"), "bottleneck    2.5  B -> X"));
}

}  // namespace
}  // namespace pulsegraph::testing
