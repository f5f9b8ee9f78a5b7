// Cuts a grid as a network with a list of arcs, for the numbers and the algorithms that no engine
// takes.
#pragma once

#include <functional>
#include <vector>

#include "host/grids/driver.hpp"
#include "host/problems/grid_runs.hpp"

namespace pulsegraph::grids {

/// Gives the weights of a run.
using ReadExactly = std::function<void(const Weights&, const Run&, numbers::Dyadic*)>;

/// The problem's arrays are on the host, and have no fault. By default they hold the weights.
ExactCutResult cut_by_arcs(const Problem& problem, const MaxFlowOptions& options,
                           const ReadExactly& read_exactly = {});

}  // namespace pulsegraph::grids
