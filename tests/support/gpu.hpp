// A test that needs a GPU. Its parameter is a seed, for its inputs and for the virtual GPU's order.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <string>

#include "sim/cuda/device.hpp"

namespace pulsegraph::testing {

class GpuTest : public ::testing::TestWithParam<int> {
 protected:
  void SetUp() override {
    if (!sim::cuda::device().usable()) GTEST_SKIP() << "no GPU: " << sim::cuda::device().obstacle;
    setenv("VGPU_SEED", std::to_string(GetParam()).c_str(), 1);
  }

  void TearDown() override { unsetenv("VGPU_SEED"); }

  static std::uint64_t seed() { return static_cast<std::uint64_t>(GetParam()); }
};

}  // namespace pulsegraph::testing
