// The families of undirected graphs. docs/generators.md describes them, and catalog.cpp checks
// their ranges. No graph has a loop or a repeated edge.
#pragma once

#include "host/generators/builder.hpp"
#include "pulsegraph/graph.hpp"
#include "sim/random.hpp"

namespace pulsegraph::generators {

using sim::Random;

/// `reach` is how far back a parent may be, or 0 for any distance.
Graph tree(Number vertices, Number reach, Random& random);
Graph bounded_degree(Number vertices, Number degree, Random& random);
Graph power_law_graph(Number vertices, Number links, Random& random);
/// `diagonals` is the percentage of squares that get one.
Graph mesh(Number side, Number diagonals, Random& random);

/// `flips` is how many are tried for each 100 edges.
Graph triangulation(Number vertices, Number flips, Random& random);
Graph sphere(Number frequency, Number flips, Random& random);

/// Numbers the vertices at random.
void shuffle(Graph& graph, Random& random);

/// `edges` is an upper bound. Throws InputError if either count is beyond the library's limits.
Graph empty_graph(Total vertices, Total edges);

}  // namespace pulsegraph::generators
