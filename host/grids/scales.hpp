// Chooses the steps in which a grid is cut. A choice may be hopeful, since the proof tells whether
// the cut has paid a weight that the steps did not do justice to.
#pragma once

#include <optional>
#include <vector>

#include "host/grids/engine.hpp"

namespace pulsegraph::grids {

/// The scales to try in turn, the quickest first. There may be none. If the weights are to change,
/// the scales leave room for that.
std::vector<Scale> scales_for(const Problem& problem, const Survey& survey, bool is_lasting);

/// Far finer steps below the same ceilings, if there are any.
std::optional<Scale> finer_than(Scale scale);

/// For integers that need no rounding.
Scale whole_scale(const Problem& problem, bool is_wide);

}  // namespace pulsegraph::grids
