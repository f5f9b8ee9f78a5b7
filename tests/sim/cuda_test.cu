#include <optional>
#include <vector>

#include "sim/cuda/machine.cuh"
#include "tests/sim/instruction_checks.hpp"
#include "tests/sim/order_checks.hpp"
#include "tests/support/gpu.hpp"

namespace pulsegraph::testing {

class MachineTest : public GpuTest {
 protected:
  sim::cuda::Machine& machine() { return machine_ ? *machine_ : machine_.emplace(); }

  /// Around a warp, our two blocks, and the tiles of CUB's select, scans and sort on sm_75.
  static std::vector<sim::Index> sizes() {
    std::vector<sim::Index> all{0, 1};
    for (const sim::Index edge : {32U, 256U, 384U, 1024U, 1280U, 2304U, 2816U}) {
      all.insert(all.end(), {edge - 1, edge, edge + 1});
    }
    all.push_back(7001);
    return all;
  }

 private:
  std::optional<sim::cuda::Machine> machine_;
};

// CUB looks back over 32 tiles at a time.
TEST_P(MachineTest, OneHugeSegmentCarriesAcrossManyTiles) {
  const std::vector<std::uint64_t> ones(100'000, 1);
  check_scan(machine(), sim::Add{}, Marks(ones.size()), ones);
}

TEST_P(MachineTest, ItemsTakeEffectInOrderAcrossLaunches) {
  check_in_order(machine(), sim::cuda::most_items_per_launch + 100);
}

INSTANTIATE_TEST_SUITE_P(Cuda, MachineTest, ::testing::Values(1, 2, 3),
                         ::testing::PrintToStringParamName());

}  // namespace pulsegraph::testing

#include "tests/sim/machine_suite.hpp"
