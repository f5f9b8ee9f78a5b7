#include <optional>
#include <vector>

#include "sim/cuda/machine.cuh"
#include "tests/support/gpu.hpp"

namespace pulsegraph::testing {

class MachineTest : public GpuTest {
 protected:
  sim::cuda::Machine& machine() { return machine_ ? *machine_ : machine_.emplace(); }
  static std::vector<sim::Index> sizes() {
    return {0, 1, 31, 32, 33, 255, 256, 257, 511, 513, 5003};
  }

 private:
  std::optional<sim::cuda::Machine> machine_;
};

INSTANTIATE_TEST_SUITE_P(Cuda, MachineTest, ::testing::Values(1),
                         ::testing::PrintToStringParamName());

}  // namespace pulsegraph::testing

#include "tests/sim/machine_suite.hpp"
