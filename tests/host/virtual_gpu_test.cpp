// The driver and the command line when there is a GPU, and when it runs out of memory.
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <string>

#include "tests/support/graphs.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/scratch.hpp"
#include "tests/virtual_gpu/counts.hpp"

namespace pulsegraph::testing {
namespace {

using Json = nlohmann::json;

class WithAGpu : public ScratchTest {
 protected:
  void SetUp() override {
    ScratchTest::SetUp();
    ASSERT_EQ(shell("pulsegraph generate pipe --side 7 -o in.max").exit_code, 0);
  }
};

TEST_F(WithAGpu, VirtualTimesDoNotPassForRealOnes) {
  const std::string solve = "pulsegraph-vgpu maxflow in.max --device cuda";
  EXPECT_TRUE(holds(shell(solve).out, "frontier on cuda, Virtual GPU"));
  EXPECT_TRUE(holds(shell(solve).out, "not GPU times"));
  const Json json = Json::parse(shell(solve + " --json").out);
  EXPECT_EQ(json.at("device_name"), "Virtual GPU");
  EXPECT_EQ(json.at("virtual"), true);
  EXPECT_EQ(Json::parse(shell("pulsegraph-vgpu info --json").out)["gpu"].at("virtual"), true);
}

TEST_F(WithAGpu, TheReportAddsUpItsKernels) {
  ASSERT_EQ(shell("VGPU_REPORT=report pulsegraph-vgpu maxflow in.max --device cuda").exit_code, 0);
  const Json report = Json::parse(contents("report"));
  int launches = 0;
  for (const Json& kernel : report.at("kernels")) launches += kernel.at("launches").get<int>();
  EXPECT_EQ(report.at("launches"), launches);
  EXPECT_GT(report.at("synchronizations"), 0);
  EXPECT_GT(report.at("allocations"), 0);
  EXPECT_GT(report["kernels"].at("take_steps<Frontier<unsigned int> >").at("global_sectors"), 0);
}

TEST_F(WithAGpu, SmallOrNarrowNetworksStayOnTheCpu) {
  shell("pulsegraph generate path -o path.max");
  for (const std::string file : {"in.max", "path.max"}) {
    EXPECT_EQ(Json::parse(shell("pulsegraph-vgpu maxflow --json " + file).out).at("device"), "cpu");
  }
}

TEST_F(WithAGpu, OutOfMemoryEndsARunThatAskedForIt) {
  const Ran ran =
      shell("VGPU_FAIL_ALLOCATION=9 pulsegraph-vgpu maxflow in.max --device cuda -o sol");
  EXPECT_EQ(ran.exit_code, 3);
  EXPECT_TRUE(holds(ran.err, "the GPU is out of memory"));
  EXPECT_EQ(listing(), "in.max ");
}

TEST_F(WithAGpu, OutOfMemorySendsAutoToTheCpu) {
  shell("pulsegraph generate picture --side 330 -o big.max");
  shell("pulsegraph maxflow big.max --algorithm frontier --device cpu -o expected");
  const Ran ran = shell("VGPU_FAIL_ALLOCATION=5 pulsegraph-vgpu maxflow big.max --json -o found");
  EXPECT_EQ(ran.exit_code, 0);
  EXPECT_TRUE(holds(ran.err, "the GPU is out of memory; solving on the CPU instead"));
  EXPECT_EQ(Json::parse(ran.out).at("device"), "cpu");
  EXPECT_FALSE(Json::parse(ran.out).contains("device_name"));
  EXPECT_TRUE(contents("found") == contents("expected"));
}

template <class Solve>
void expect_any_allocation_may_fail(Solve solve) {
  const auto solve_afresh = [&] {
    vgpu::counts() = {};
    return solve().solution;
  };
  const auto expected = solve_afresh();
  const std::uint64_t allocations = vgpu::counts().allocations;
  for (std::uint64_t failing = 1; failing <= allocations; ++failing) {
    setenv("VGPU_FAIL_ALLOCATION", std::to_string(failing).c_str(), 1);
    EXPECT_TRUE(holds(message_of<DeviceError>(solve_afresh), "out of memory"));
    EXPECT_EQ(vgpu::counts().frees, failing - 1);
  }
  unsetenv("VGPU_FAIL_ALLOCATION");
  EXPECT_TRUE(solve_afresh() == expected);
}

TEST(Driver, AnyAllocationMayFailAndNothingLeaks) {
  const FlowNetwork network = generate({"pipe", {{"side", 5}}});
  for (const MaxFlowAlgorithm algorithm : {MaxFlowAlgorithm::pulse, MaxFlowAlgorithm::frontier}) {
    expect_any_allocation_may_fail([&] { return max_flow(network, {algorithm, Device::cuda}); });
  }
  for (const ColorAlgorithm algorithm : {ColorAlgorithm::planar5, ColorAlgorithm::priority}) {
    expect_any_allocation_may_fail([&] { return color(wheel(7), {algorithm, Device::cuda}); });
  }
}

TEST(Driver, StopsBetweenBatchesOfRounds) {
  int asked = 0;
  const MaxFlowResult result =
      max_flow(generate({"pipe", {{"side", 9}}}), {.algorithm = MaxFlowAlgorithm::pulse,
                                                   .device = Device::cuda,
                                                   .stop = [&] { return ++asked == 3; }});
  EXPECT_EQ(result.solution.status, Status::stopped);
}

}  // namespace
}  // namespace pulsegraph::testing
