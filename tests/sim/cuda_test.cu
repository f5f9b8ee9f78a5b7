#include <optional>
#include <utility>
#include <vector>

#include "sim/cuda/machine.cuh"
#include "sim/cuda/tile_machine.cuh"
#include "tests/sim/instruction_checks.hpp"
#include "tests/sim/order_checks.hpp"
#include "tests/sim/program_checks.hpp"
#include "tests/sim/tile_checks.hpp"
#include "tests/support/gpu.hpp"

namespace pulsegraph::testing {

class MachineTest : public GpuTest {
 protected:
  sim::cuda::Machine& machine() { return machine_ ? *machine_ : machine_.emplace(); }

  /// Around a warp, our three blocks, and the tiles of CUB's select, scans and sort on sm_75.
  static std::vector<sim::Index> sizes() {
    std::vector<sim::Index> all{0, 1};
    for (const sim::Index edge : {32U, 128U, 256U, 384U, 512U, 896U, 1024U, 1280U, 2304U, 2816U}) {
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
  check_scan(machine(), sim::Add{}, StartFlags(ones.size()), ones);
}

TEST_P(MachineTest, ItemsTakeEffectInOrderAcrossLaunches) {
  check_in_order(machine(), sim::cuda::most_risk_per_launch + 100);
}

TEST_P(MachineTest, TilesAddUpTotals) { check_totals(sim::cuda::TileMachine(0)); }
TEST_P(MachineTest, EachItemGetsAGroup) { check_groups(sim::cuda::TileMachine(0)); }
TEST_P(MachineTest, EachWokenTileIsVisitedOnce) { check_sweeps(sim::cuda::TileMachine(0)); }

/// Its one tile wakes itself for ever.
struct Sleepless {
  struct State {};
  static constexpr bool is_on_chip = true;

  static sim::Tiles tiles() { return {1, 0}; }
  SIM_FN static bool finished(State /*state*/) { return false; }
  SIM_FN static bool visits_all(State /*state*/) { return true; }
  SIM_FN static void advance(State& /*state*/, sim::Sweep /*sweep*/) {}

  template <class Tile>
  SIM_FN static void visit(const Tile& tile, State /*state*/) {
    tile.for_each([&](sim::Index p) {
      if (p == 0) tile.wake(0);
    });
  }
};

TEST_P(MachineTest, AnEndlessTileProgramHearsAStop) {
  int asked = 0;
  EXPECT_THROW(sim::cuda::TileMachine(0).sweep(Sleepless{}, {}, [&] { return ++asked == 2; }),
               sim::Stopped);
}

struct CountItems {
  sim::Index* done;

  template <class Worker>
  SIM_FN bool operator()(Worker worker, sim::Index /*item*/, sim::Range /*range*/) const {
    worker.once([&] { sim::atomic_add(*done, 1U); });
    return true;
  }
};

/// Items as long as the vertices of a clique have. The stop comes after the first launch.
sim::Index items_done_before_a_stop(sim::Index clique) {
  bool has_asked = false;
  sim::cuda::Machine machine([&] { return std::exchange(has_asked, true); });
  const auto field = to_field(machine, std::vector<sim::Index>(1));
  sim::Index* const done = field.data();
  const auto range_of = [=] SIM_FN(sim::Index) { return sim::Range{0, clique}; };
  try {
    machine.in_order(clique, range_of, CountItems{done});
  } catch (const sim::Stopped&) {
    return machine.read(done);
  }
  return clique;
}

TEST_P(MachineTest, ItemsInOrderHearAStopSoonerTheLongerTheyAre) {
  EXPECT_EQ(items_done_before_a_stop(300), 300);
  const sim::Index done = items_done_before_a_stop(10'000);
  EXPECT_TRUE(0 < done && done < 100) << done;
}

TEST_P(MachineTest, ProgramsGoOnAcrossLaunches) {
  constexpr sim::Index steps_per_launch =
      sim::cuda::most_work_per_launch / sim::cuda::work_of_any_step;
  check_changing_widths(machine(), steps_per_launch + 100, 2);
}

TEST_P(MachineTest, GivesUpOnceItIsTooFarBehind) {
  // Steps of at most 3 items lose at least 7 each, and those of 9,000 win it all back.
  const sim::cuda::Booking booking{.step_cost = 10, .credit = 100};
  {
    sim::cuda::Machine narrow({}, booking);
    const sim::Index steps = narrow.run(Breathing{1000, 1}, {}).steps;
    EXPECT_TRUE(narrow.has_given_up());
    EXPECT_TRUE(100 / 9 <= steps && steps <= 100 / 7 + 1) << steps;
  }
  sim::cuda::Machine wide({}, booking);
  EXPECT_EQ(wide.run(Breathing{60, 9000}, {}).steps, 60);
  EXPECT_FALSE(wide.has_given_up());
}

INSTANTIATE_TEST_SUITE_P(Cuda, MachineTest, ::testing::Values(1, 2, 3),
                         ::testing::PrintToStringParamName());

}  // namespace pulsegraph::testing

#include "tests/sim/machine_suite.hpp"
