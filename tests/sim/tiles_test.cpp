#include "sim/cpu/tile_machine.hpp"
#include "tests/sim/tile_checks.hpp"

namespace pulsegraph::testing {

TEST(TileMachine, AddsUpTotals) {
  for (const int threads : {1, 3}) check_totals(sim::cpu::TileMachine(threads));
}

TEST(TileMachine, GivesEachItemAGroup) {
  for (const int threads : {1, 3}) check_groups(sim::cpu::TileMachine(threads));
}

TEST(TileMachine, VisitsEachWokenTileOnce) {
  for (const int threads : {1, 3}) check_sweeps(sim::cpu::TileMachine(threads));
}

}  // namespace pulsegraph::testing
