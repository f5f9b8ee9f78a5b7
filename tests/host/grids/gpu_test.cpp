// Grids whose arrays are on a GPU, through the public calls.
#include "tests/support/gpu.hpp"
#include "tests/host/grids/properties.hpp"

namespace pulsegraph::testing {
namespace {

class GridsOnAGpu : public GpuTest {
 protected:
  /// The three instances of a test have different cases.
  template <class Expect>
  static void for_seeds(std::uint64_t count, Expect expect) {
    for (std::uint64_t nth = 0; nth < count; ++nth)
      expect(Setting{.gpu = 0, .options = {}}, seed() * count + nth);
  }
};

TEST_P(GridsOnAGpu, CutsAreTheGeneralOnes) {
  for_seeds(6, [](const Setting& on_gpu, std::uint64_t each) {
    expect_a_cut_to_be_the_general_one(on_gpu, each, 150);
  });
}

TEST_P(GridsOnAGpu, UpdatesGiveTheGeneralCuts) {
  for_seeds(2, [](const Setting& on_gpu, std::uint64_t each) {
    expect_updates_to_give_the_general_cuts(on_gpu, each, 60);
  });
}

TEST_P(GridsOnAGpu, ClosuresAreTheGeneralCuts) {
  for_seeds(3, [](const Setting& on_gpu, std::uint64_t each) {
    expect_closures_to_be_the_general_cuts(on_gpu, each, 60);
  });
}

TEST_P(GridsOnAGpu, NoMoveImprovesTheLabels) { for_seeds(2, expect_no_move_to_improve_the_labels); }

INSTANTIATE_TEST_SUITE_P(Seeds, GridsOnAGpu, ::testing::Values(1, 2, 3));

}  // namespace
}  // namespace pulsegraph::testing
