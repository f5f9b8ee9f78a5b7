// The way into the CPU's own colorings, which work on the kernels' adjacency lists.
#pragma once

#include "kernels/coloring/solve.hpp"
#include "pulsegraph/coloring.hpp"

namespace pulsegraph::coloring::cpu {

/// The algorithm is `greedy` or `dsatur`, and the problem has at least one vertex.
kernels::coloring::Answer color_on_lists(const kernels::coloring::Problem& problem,
                                         ColorAlgorithm algorithm, const kernels::Hooks& hooks,
                                         int threads);

}  // namespace pulsegraph::coloring::cpu
