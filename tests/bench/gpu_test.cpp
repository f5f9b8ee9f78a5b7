// The parts of pulsegraph-bench that model a GPU.
#include <nlohmann/json.hpp>
#include <string>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using Json = nlohmann::json;
using Bench = ScratchTest;

// Copies of the programs, beside a script in the virtual GPU's place. It gives the CPU's answer and
// a report whose times dwarf any measured one. Variables in the environment bend both.
class BenchWithMockGpu : public ScratchTest {
 protected:
  void SetUp() override {
    ScratchTest::SetUp();
    write("pulsegraph-vgpu", R"(#!/bin/sh
      [ "$1" = info ] && exit
      case "$*" in *device=auto*) echo "{\"allocations\": ${TAKEN:-0}}" >"$VGPU_REPORT"; exit; esac
      echo "$VGPU_CARD $*" >>runs
      case "$*" in *"${SLOW:-nothing}"*) exec sleep 600; esac
      seconds=${DEVICE_SECONDS:-1000}
      [ -f seconds ] && seconds=$(head -n 1 seconds) && sed -i 1d seconds
      cat >"$VGPU_REPORT" <<END
        {"modelled_seconds": $seconds, "interpreter_seconds": ${INTERPRETED:-40},
         "synchronizations": 100, "peak_device_bytes": ${BYTES:-250},
         "modelled_seconds_by_cause": {"copies": 100, "latency": 900},
         "kernels": {"take_steps<A>": {"modelled_seconds": 0.001, "launches": 30},
                     "take_steps<B>": {"modelled_seconds": 0.0005, "launches": 10},
                     "sort": {"modelled_seconds": 7, "launches": 5}}}
END
      pulsegraph "$1" "$2" --device cpu --json |
        sed "s/\"build\":[^,]*,\"solve\":[^,]*/\"build\":10,\"solve\":32/; s/\"value\":/&$WRONG/")");
    output_of("chmod +x pulsegraph-vgpu; ln -s \"$(command -v pulsegraph)\" .");
    output_of("cp \"$(command -v pulsegraph-bench)\" .");
    write("a.max", one_arc);
    write("a.min", "p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 5 4\n");
  }

  static Json targets_with(const std::string& variables, const std::string& options) {
    return Json::parse(
        output_of(variables + " ./pulsegraph-bench gpu --json - " + options))["targets"];
  }
};

TEST_F(BenchWithMockGpu, Table31SaysWhetherEachSpeedupRises) {
  // In the order of the runs: pulse and frontier, for two rows of each sequence.
  write("seconds", "1e9\n1\n1\n1e9\n1\n1e9\n1e9\n1\n");
  const std::string text = output_of(
      "./pulsegraph-bench table31 --model t4 --device cpu --rows 2 --repeats 1 --json out --svg a");
  EXPECT_TRUE(holds(text, "measured speedup |    modelled ms"));
  EXPECT_TRUE(holds(text, "(a) The modelled speedup of pulse rises with size:"));
  EXPECT_TRUE(holds(text, "(a) The modelled speedup of frontier does not rise with size:"));
  EXPECT_TRUE(holds(text, "(b) The modelled speedup of pulse does not rise with size:"));
  EXPECT_TRUE(holds(contents("a"), "modelled speedup of pulse</text>"));
  EXPECT_TRUE(holds(contents("runs"), "t4 maxflow"));

  const Json row = Json::parse(contents("out"))["sequences"][0]["rows"][0];
  EXPECT_EQ(row["modelled"]["frontier"]["modelled_build_and_solve_seconds"], 10 + 32 - 40 + 1);
  const Json& fifo = row["fifo"]["seconds"];
  const double solve = fifo["solve"];
  EXPECT_DOUBLE_EQ(row["modelled_build_and_solve_speedup"]["frontier"],
                   (fifo["build"].get<double>() + solve) / 3);
  EXPECT_DOUBLE_EQ(row["speedup"]["pulse"], solve / row["pulse"]["seconds"]["solve"].get<double>());
}

TEST_F(BenchWithMockGpu, SmallNetworksLeaveSetUpOut) {
  const Json targets = targets_with("", "--part small --model h100");
  EXPECT_NEAR(targets["pipe-23_milliseconds"]["modelled"], 1.5 + 40 * 0.0025 + 100 * 0.006, 1e-9);
  EXPECT_EQ(targets["pipe-23_milliseconds"]["outcome"], "missed");
  EXPECT_EQ(targets["picture-100_milliseconds"]["outcome"], "met");
  EXPECT_TRUE(holds(contents("runs"), "rtx2060 maxflow"));
}

TEST_F(BenchWithMockGpu, ShowsLossesAndTheirCauses) {
  const std::string text = output_of("./pulsegraph-bench gpu --file a.max --file a.min");
  EXPECT_TRUE(holds(text, "cpu 1002000.00      0.00     50%  latency 90%, copies 10%"));
  EXPECT_TRUE(holds(text, "The GPU loses on 1."));
  EXPECT_TRUE(holds(text, "at least 4.00      0.00  missed"));
  EXPECT_TRUE(holds(text, "it has its own choice of inputs"));
}

TEST_F(BenchWithMockGpu, JudgesSpeedAndMemory) {
  const Json targets =
      targets_with("DEVICE_SECONDS=1e-12 INTERPRETED=42 BYTES=501", "--file a.max");
  EXPECT_EQ(targets["maxflow_mean_speedup"]["outcome"], "met");
  EXPECT_EQ(targets["maxflow_least_speedup"]["outcome"], "met");
  EXPECT_EQ(targets["maxflow_memory_share"]["outcome"], "missed");
}

TEST_F(BenchWithMockGpu, JudgesMinimumCostOnlyWhereAutoTakesTheGpu) {
  const auto outcome = [](const std::string& variables) {
    return targets_with(variables,
                        "--file a.min")["mincost_least_speedup_where_auto_takes_gpu"]["outcome"];
  };
  EXPECT_EQ(outcome("TAKEN=0"), "untested");
  EXPECT_EQ(outcome("TAKEN=1"), "missed");
  EXPECT_EQ(outcome("TAKEN=1 DEVICE_SECONDS=1e-12 INTERPRETED=42"), "met");
}

TEST_F(BenchWithMockGpu, KeepsRowsThatOverrunAndMeetsNoTargetWithThem) {
  write("slow.max", one_arc);
  const std::string text = output_of(
      "SLOW=slow.max DEVICE_SECONDS=1e-12 INTERPRETED=42 ./pulsegraph-bench gpu --file a.max "
      "--file slow.max --time-limit 2 --json out");
  EXPECT_TRUE(holds(text, "not modelled: the interpreter took over 2 s"));
  const Json json = Json::parse(contents("out"));
  EXPECT_TRUE(json.at("maxflow").at(1).at("modelled").is_null());
  ASSERT_EQ(json["targets"].size(), 3U);
  for (const Json& target : json["targets"]) EXPECT_EQ(target["outcome"], "unknown");

  const std::string table = output_of(
      "rm runs; SLOW=maxflow ./pulsegraph-bench table31 --model t4 --rows 2 --repeats 1 "
      "--time-limit 0.01");
  EXPECT_TRUE(holds(table, "|        -        - |        -        - |"));
  EXPECT_TRUE(holds(table, "(b) The modelled speedup of pulse is known for too few sizes"));
}

TEST_F(BenchWithMockGpu, FailsOnAWrongValueOrWithoutTheVirtualGpu) {
  for (const std::string command : {"gpu --file a.min", "table31 --model t4 --repeats 1"}) {
    const Ran ran = shell("WRONG=1 ./pulsegraph-bench " + command);
    EXPECT_EQ(ran.exit_code, 1);
    EXPECT_TRUE(holds(ran.err, "on the virtual GPU, and the CPU"));
  }
  output_of("rm pulsegraph-vgpu");
  expect_failure("./pulsegraph-bench gpu", 3, "pulsegraph-vgpu, which is missing");
  expect_failure("./pulsegraph-bench table31 --model t4", 3, "pulsegraph-vgpu, which is missing");
}

TEST_F(Bench, GpuRefusesRequestsThatLeaveNothingToRun) {
  write("a.max", one_arc);
  write("a.csv", "from,to\n1,2\n");
  expect_failure("pulsegraph-bench gpu --inputs pip", 2, "pip is not one of pipe-23");
  expect_failure("pulsegraph-bench gpu --part small --inputs pit", 2, "none of these parts");
  expect_failure("pulsegraph-bench gpu --part mincost --file a.max", 2, "--part leaves out");
  expect_failure("pulsegraph-bench gpu --file a.csv", 2, "not a DIMACS flow problem");
  expect_failure("pulsegraph-bench gpu --scale 0", 2, "expected a number above 0");
}

TEST_F(Bench, GpuModelsTinyInputsOnTheVirtualGpu) {
  if (shell("command -v pulsegraph-vgpu").exit_code != 0) GTEST_SKIP() << "no virtual GPU";
  const Json json = Json::parse(output_of(
      "pulsegraph-bench gpu --inputs picture,assignment --scale 0.0001 --repeats 1 --json -"));
  EXPECT_EQ(json.at("maxflow").at(0)["vertices"], 10 * 10 + 2);
  for (const char* const part : {"maxflow", "mincost"}) {
    const Json& row = json.at(part).at(0);
    EXPECT_EQ(row["auto_takes_gpu"], false);
    EXPECT_GT(row["modelled"].at("modelled_device_seconds"), 0);
    EXPECT_GT(row["modelled"].at("peak_device_bytes"), 0);
  }
  expect_failure("pulsegraph-bench table31 --model abacus", 2, "rtx4090");
}

TEST_F(Bench, GpuModelsTinyGridsFromAPhoto) {
  if (shell("command -v pulsegraph-vgpu").exit_code != 0) GTEST_SKIP() << "no virtual GPU";
  write("dot.pgm", "P5\n# A dark dot.\n3 3\n255\nzzzz!zzzz");
  const std::string command = "pulsegraph-bench gpu --part grids --scale 0.0005 --repeats 1 ";
  const Json json = Json::parse(output_of(command + "--photo dot.pgm --json -"));
  EXPECT_EQ(json.at("grids").size(), 4);
  EXPECT_EQ(json["grids"][0]["name"], "dot-histograms");
  for (const Json& row : json["grids"]) EXPECT_EQ(row["modelled"].at("algorithm"), "pulse");
  EXPECT_TRUE(holds(shell(command + "--photo missing.pgm").err, "is not a binary PGM file"));
}

// Scripts stand for the programs of a build on a machine with that card.
TEST_F(Bench, GpuReportModelsTheCardThatItFinds) {
  write("pulsegraph", R"(#!/bin/sh
    [ "$*" = info ] && echo "gpu         $CARD, compute capability 8.0" || echo '"usable":true')");
  write("pulsegraph-bench", "#!/bin/sh\necho \"$@\"\n");
  output_of("chmod +x pulsegraph*; cp pulsegraph pulsegraph-vgpu");
  const auto report_for = [](const std::string& card) {
    return shell("CARD='" + card + "' '" PULSEGRAPH_SOURCE "/bench/gpu-report' .").out;
  };
  EXPECT_TRUE(holds(report_for("NVIDIA A100-SXM4-80GB"), "--device cuda --model a100"));
  EXPECT_TRUE(holds(report_for("Tesla T4"), "--device cuda --model t4"));
  EXPECT_TRUE(holds(report_for("NVIDIA RTX A1000"), "cards matches \"NVIDIA RTX A1000\""));
}

}  // namespace
}  // namespace pulsegraph::testing
