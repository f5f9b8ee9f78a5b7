// Cuts some or all cells of a grid as an exact network with a list of arcs. That settles what
// rounding has left in doubt, and serves the numbers and the algorithms that no engine takes.
#pragma once

#include <functional>
#include <vector>

#include "host/grids/driver.hpp"
#include "host/grids/runs.hpp"

namespace pulsegraph::grids {

/// Gives the weights of a run.
using ReadExactly = std::function<void(const Weights&, const Run&, numbers::Dyadic*)>;

/// The problem's arrays are on the host, and have no fault. By default they hold the weights.
ExactCutResult cut_by_arcs(const Problem& problem, const MaxFlowOptions& options,
                           const ReadExactly& read_exactly = {});

/// The cells in doubt that the exact cut has on the other side, in order. The other cells are part
/// of the source or of the sink. It adds its work to the report, and throws sim::Stopped.
std::vector<Vertex> cells_to_move(const Problem& problem, const Doubt& doubt,
                                  MaxFlowOptions options, Report& report);

}  // namespace pulsegraph::grids
