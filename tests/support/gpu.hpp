// A test that needs a GPU.
#pragma once

#include <gtest/gtest.h>

#include "sim/cuda/device.hpp"

namespace pulsegraph::testing {

class GpuTest : public ::testing::TestWithParam<int> {
 protected:
  void SetUp() override {
    if (!sim::cuda::device().usable()) GTEST_SKIP() << "no GPU: " << sim::cuda::device().obstacle;
  }
};

}  // namespace pulsegraph::testing
