// The pulse on a grid, as a tile program. Discharges alternate with global relabellings, until one
// of those finds that no excess can reach a deficit.
//
// It ends, although labels may go wrong between tiles. After a relabelling they are exact up to the
// excess that is nearest to a deficit, so that excess either comes nearer or fills some deficit.
#pragma once

#include <cstdint>

#include "kernels/grids/discharge.hpp"
#include "kernels/grids/search.hpp"

namespace pulsegraph::kernels::grids {

// NOLINTNEXTLINE(performance-enum-size): a GPU works in whole words
enum class Phase : std::uint32_t {
  first_labels,
  start_search,
  search,
  find_active,
  discharge,
  done
};

struct PulseCounters {
  Count sweeps;
  Count tile_visits;
  Count global_relabels;
};

/// Work is counted in the visits of a search, and the same on every device. A sweep's fixed cost is
/// worth about as many as a large GPU makes at once, and a discharge takes twice as long as one.
SIM_FN inline std::int64_t work_of(Phase phase, Index visits) {
  constexpr std::int64_t of_any_sweep = 256;
  return of_any_sweep + (phase == Phase::discharge ? 2 : 1) * std::int64_t{visits};
}

/// In this many sweeps, most excess that lies near a deficit finds it.
inline constexpr std::int64_t sweeps_before_relabelling = 2;

struct PulseState {
  Phase phase;
  /// The program ends when it would enter this phase, or a later one.
  Phase end;
  Goal goal;
  /// The work that discharges may still do. A relabelling earns them as much as it has cost.
  std::int64_t credit;
  PulseCounters counters;

  static PulseState to_maximize() {
    return {Phase::first_labels, Phase::done, Goal::of_relabelling(), 0, {}};
  }
  static PulseState to_search(Goal goal) {
    return {Phase::start_search, Phase::find_active, goal, 0, {}};
  }
  static PulseState to_collect_mail() { return {Phase::start_search, Phase::search, {}, 0, {}}; }
};

template <class Word, Index known_degree>
struct PulseLoop {
  using State = PulseState;
  static constexpr bool is_on_chip = TileMemory<Word, known_degree>::is_on_chip;

  TiledFlow<Word> flow;

  sim::Tiles tiles() const {
    return {flow.tiles, TileMemory<Word, known_degree>(flow, nullptr).bytes()};
  }

  bool fits() const { return TileMemory<Word, known_degree>::suits(flow); }

  SIM_FN static bool finished(const State& state) { return state.phase >= state.end; }

  SIM_FN static bool visits_all(const State& state) {
    return state.phase != Phase::search && state.phase != Phase::discharge;
  }

  template <class Tile>
  SIM_FN void visit(const Tile& tile, const State& state) const {
    const auto sweep = static_cast<Index>(state.counters.sweeps);
    if (state.phase == Phase::discharge) {
      Discharge<Word, known_degree, Tile>(flow, tile, sweep).run();
    } else if (state.phase == Phase::search) {
      Search<Word, known_degree, Tile>(flow, tile, state.goal, sweep).run();
    } else if (state.phase == Phase::start_search) {
      start_search(flow, tile, state.goal, sweep);
    } else {
      wake_if_active(tile, state.phase == Phase::first_labels, sweep);
    }
  }

  SIM_FN void advance(State& state, sim::Sweep sweep) const {
    ++state.counters.sweeps;
    state.counters.tile_visits += sweep.visited;
    const std::int64_t work = work_of(state.phase, sweep.visited);
    if (state.phase == Phase::discharge) {
      state.credit -= work;
      if (state.credit > 0 && sweep.woken > 0) return;
      state.credit = 0;
      state.phase = Phase::start_search;
      return;
    }
    state.credit += work;
    if (state.phase == Phase::first_labels) {
      state.credit = sweeps_before_relabelling * work_of(Phase::discharge, sweep.visited);
      state.phase = Phase::discharge;
    } else if (state.phase == Phase::find_active) {
      ++state.counters.global_relabels;
      state.phase = sweep.woken > 0 ? Phase::discharge : Phase::done;
    } else if (sweep.woken > 0) {
      state.phase = Phase::search;
    } else {
      state.phase = Phase::find_active;
    }
  }

 private:
  /// The first labels come without a search: 0 at a deficit, and 1 elsewhere. Exact ones would set
  /// all excess moving toward the nearest deficit, though most of it can never get there.
  template <class Tile>
  SIM_FN void wake_if_active(const Tile& tile, bool sets_first_labels, Index sweep) const {
    const Index here = tile.number();
    const Index copy = sets_first_labels ? 0 : flow.copy_before(here, sweep);
    const bool is_active = tile.any([&](Index p) {
      const Steps excess = flow.excess_of(here)[p];
      Label& label = flow.labels_of(here, copy)[p];
      if (sets_first_labels) label = excess < 0 ? 0 : 1;
      return excess > 0 && label != unreached;
    });
    tile.for_each([&](Index p) {
      if (p == 0 && sets_first_labels) flow.publish(here, copy, sweep);
      if (p == 0 && is_active) tile.wake(here);
    });
  }
};

}  // namespace pulsegraph::kernels::grids
