// A solver's own copy of an array of weights, in which some can be replaced. It holds int64 or
// doubles, and is a single number or has the grid's shape. The latter is on the problem's GPU, if
// it has one.
#pragma once

#include <span>

#include "host/problems/grid_problem.hpp"

namespace pulsegraph::grids {

/// `link` is the one that they belong to, if any. With `expands`, even a single number gets the
/// grid's shape. Throws InputError if an integer is too long for the double that is asked for.
Weights stored_copy(const Problem& problem, const Weights& weights, const Link* link,
                    bool as_doubles, bool expands);

/// Whether stored weights can take these entries as they are.
bool can_take(const Weights& stored, const Array& entries);

/// `entries` is a single number, or has one for each of the cells.
void overwrite(const Weights& stored, std::span<const Vertex> cells, const Array& entries);

}  // namespace pulsegraph::grids
