// The CPU's default coloring: greedy by descending degree, with ties by number.
//
// Unlike the kernel `priority`, it never scrambles ties, because one thread goes down a chain of
// waiting vertices faster than it could start again.
#pragma once

#include "kernels/coloring/solve.hpp"

namespace pulsegraph::coloring::cpu {

/// The graph has at least one vertex. The colors do not depend on the threads.
kernels::coloring::Answer color_greedily(kernels::Adjacency graph, const kernels::Hooks& hooks,
                                         int threads);

}  // namespace pulsegraph::coloring::cpu
