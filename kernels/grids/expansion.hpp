// A pair of neighbours in an expansion move, as weights of a cut. The cells on the source's side
// take the move's label, and the others keep theirs (Kolmogorov and Zabih, 2004).
#pragma once

#include "kernels/grids/scale.hpp"

namespace pulsegraph::kernels::grids {

/// What a pair pays in steps. It pays nothing if both cells take the label.
struct PairCosts {
  Steps both_keep;
  Steps cell_takes;
  Steps neighbour_takes;
};

struct PairInCut {
  /// What each of the two pays if it keeps its label.
  Steps cell;
  Steps neighbour;
  Steps forth;
  Steps back;
};

/// The more evenly the two share `both_keep`, the less must flow between them. If noise has broken
/// the triangle inequality, `cell_takes` is raised, so that a move still cannot do harm.
SIM_FN inline PairInCut as_cut(PairCosts costs) {
  const Steps cell = sim::min(sim::max(costs.both_keep / 2, costs.both_keep - costs.cell_takes),
                              costs.neighbour_takes);
  const Steps neighbour = costs.both_keep - cell;
  return {cell, neighbour, sim::max<Steps>(costs.cell_takes - neighbour, 0),
          costs.neighbour_takes - cell};
}

/// With floats, no pair costs more steps. A metric that is cut off at a limit is still a metric.
inline constexpr double dearest_pair = 0x1p42;

/// Floats are rounded against the move, so that one which gains in steps also gains in truth. Each
/// factor more than undoes the rounding of a product.
SIM_FN inline Steps steps_below(double steps) {
  constexpr double just_below_one = 1 - 0x1p-50;
  return static_cast<Steps>(sim::min(steps, dearest_pair) * just_below_one);
}

SIM_FN inline Steps steps_above(double steps) {
  constexpr double just_above_one = 1 + 0x1p-50;
  return static_cast<Steps>(sim::min(steps, dearest_pair) * just_above_one) + (steps > 0 ? 1 : 0);
}

SIM_FN inline Steps steps_below(std::int64_t steps) { return steps; }
SIM_FN inline Steps steps_above(std::int64_t steps) { return steps; }

/// What a cell gains by taking the label, leaving aside its neighbours.
SIM_FN inline Steps gain_of(const Scale& scale, std::int64_t now, std::int64_t then) {
  return scale.pull(now, then);
}

SIM_FN inline Steps gain_of(const Scale& scale, double now, double then) {
  return scale.pull(now, then) - (now < then ? Scale::most_loss : 0);
}

}  // namespace pulsegraph::kernels::grids
