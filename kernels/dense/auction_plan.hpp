// When the auction of kernels/dense/auction.hpp changes its epsilon, and when it ends.
#pragma once

#include <cstdint>

#include "kernels/dense/matrix_view.hpp"

namespace pulsegraph::kernels::dense {

/// A GPU keeps it in shared memory, so it can have no initializers.
struct AuctionState {
  enum class Stage : std::uint8_t {
    /// Epsilon grows for as long as many rows stay free.
    first_phase,
    scaling,
    ended,
    /// A phase has used up its rounds, as in an infeasible problem.
    gave_up
  };

  /// It is a power of two. Products with it are then exact, and so the same whether or not a
  /// compiler fuses them with a sum.
  double epsilon;
  /// The turns of free rows.
  Count bids;
  Index rounds;
  Index rounds_in_phase;
  Index phases;
  Index free_rows_so_far[2];
  Stage stage;
  bool holders_bid;

  /// A bid counts no more than this of its lead over the next best entry, which may be forbidden
  /// or have a huge cost.
  SIM_FN double longest_lead() const { return 64 * epsilon; }
};

struct AuctionPlan {
  static constexpr double scale_factor = 4;
  /// The first rounds make the lists. After those, a large enough epsilon soon leaves few rows
  /// free.
  static constexpr Index rounds_before_growth = 48;
  static constexpr Index wide_rounds_to_grow = 16;
  /// Tolls then stay finite, however many rounds there are.
  static constexpr double highest_epsilon = 0x1p900;

  /// The rows, and for a rectangle the *stand-ins* that take the columns which are left over.
  Index bidders;
  double first_epsilon;
  /// The first phase raises epsilon no further than this.
  double largest_epsilon;
  /// A phase at or below this is the last.
  double last_epsilon;
  /// A phase ends with so many free rows.
  Index rows_left_over;
  /// With more free rows than this, rounds are *wide*.
  Index few_rows;
  Index most_rounds_in_phase;

  AuctionState start() const {
    AuctionState state{};
    state.epsilon = first_epsilon;
    return state;
  }

  SIM_FN void end_round(AuctionState& state, Index free_rows) const {
    using Stage = AuctionState::Stage;
    ++state.rounds;
    ++state.rounds_in_phase;
    state.bids += free_rows;
    state.holders_bid = free_rows <= few_rows;

    const bool is_last = state.epsilon <= last_epsilon;
    if (free_rows <= rows_left_over) {
      ++state.phases;
      state.rounds_in_phase = 0;
      state.stage = is_last ? Stage::ended : Stage::scaling;
      if (!is_last) state.epsilon /= scale_factor;
    } else if (state.rounds_in_phase == most_rounds_in_phase) {
      state.stage = Stage::gave_up;
    } else if (state.stage == Stage::first_phase && !state.holders_bid &&
               state.rounds_in_phase >= rounds_before_growth &&
               state.rounds_in_phase % wide_rounds_to_grow == 0) {
      state.epsilon = sim::min(state.epsilon * scale_factor, largest_epsilon);
    }
  }
};

}  // namespace pulsegraph::kernels::dense
