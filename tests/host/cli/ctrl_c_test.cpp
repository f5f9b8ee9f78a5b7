// Ctrl-C while a command reads or writes. A named pipe that nobody serves holds the command there.
#include <string>

#include "host/formats/text/output_file.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

class CtrlC : public ScratchTest {
 protected:
  /// Interrupts the command once it has opened the pipe. `other_end` is "<" or ">".
  static Ran interrupt(const std::string& arguments, const std::string& other_end) {
    write("../script", "(exec 3" + other_end +
                           "pipe; kill -INT $$; while kill -0 $$; do sleep 0.05; done) 2>&- &\n"
                           "exec env --default-signal=INT pulsegraph " +
                           arguments);
    return shell("rm -f pipe; mkfifo pipe; sh ../script");
  }
};

TEST_F(CtrlC, DuringAWriteExitsWith3) {
  // Each output is more than a pipe holds.
  output_of(
      "pulsegraph generate picture --side 100 -o in.max; pulsegraph generate mesh --side 200 -o "
      "in.col; pulsegraph generate path --vertices 50 -o small.max");
  write("in.min",
        "p min 2 20000\n" + output_of("awk 'BEGIN { while (n++ < 20000) print \"a 1 2 0 1 1\" }'"));
  for (const std::string command :
       {"maxflow in.max", "maxflow in.max --output-format csv", "mincost in.min", "color in.col",
        "mis in.col", "match in.col", "generate mesh --side 200", "trace small.max"}) {
    const Ran ran = interrupt(command + " -o pipe", "<");
    EXPECT_EQ(ran.exit_code, 3) << command;
    EXPECT_TRUE(holds(ran.err, "note: stopped by Ctrl-C"));
    EXPECT_EQ(ran.out, "");
  }
  const Ran ran = interrupt("maxflow in.max --json -o pipe", "<");
  EXPECT_TRUE(holds(ran.err, "stopped by Ctrl-C, before the solution was written"));
  EXPECT_TRUE(holds(ran.out, R"("status":"stopped","value":null,"verified":false)"));
}

TEST_F(CtrlC, DuringAReadExitsWith3AndKeepsTheOlderFile) {
  write("sol", "older");
  for (const std::string command : {"maxflow pipe -o sol", "trace pipe -o sol", "verify pipe sol"})
    EXPECT_EQ(interrupt(command, ">").exit_code, 3) << command;
  EXPECT_EQ(listing() + contents("sol"), "pipe sol older");
}

TEST_F(CtrlC, TheTimeLimitAlsoEndsAWrite) {
  expect_failure("mkfifo pipe; pulsegraph maxflow " PULSEGRAPH_SOURCE
                 "/examples/water.max -o pipe --time-limit 0.2",
                 3, "stopped at the time limit");
}

TEST_F(CtrlC, ComesTooLateForAFileThatHasAppeared) {
  formats::write_file("sol", "newer");
  EXPECT_FALSE(formats::abandon_output());
  EXPECT_EQ(contents("sol"), "newer");
}

}  // namespace
}  // namespace pulsegraph::testing
