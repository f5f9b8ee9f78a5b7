// Undirected graphs to test on.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "host/generators/catalog.hpp"
#include "kernels/coloring/solve.hpp"
#include "pulsegraph/coloring.hpp"

namespace pulsegraph::testing {

using generators::generate_graph;
using sim::Random;

/// Up to `most` vertices, sparse or dense, with loops, repeats and isolated vertices.
Graph random_graph(std::uint64_t seed, Vertex most);

/// A triangulation, sphere or mesh of up to about `most` vertices. Some lack part of their edges.
Graph planar_graph(std::uint64_t seed, Vertex most);

/// Any map of the vertices to themselves, so with roots, long paths and cycles of every length.
std::vector<Vertex> random_parents(std::uint64_t seed, Vertex most);

Graph clique(Vertex vertices);
/// A cycle, and one more vertex that is joined to all of it.
Graph wheel(Vertex spokes);
/// Each vertex is joined to the `width` that follow it.
Graph band(Vertex vertices, Vertex width);

/// A member of each family, with about this many vertices.
std::vector<generators::Recipe> small_graph_families(std::int64_t vertices);

std::vector<std::set<Vertex>> neighbours_in(const Graph& graph);
std::size_t largest_degree(const Graph& graph);

kernels::coloring::Problem as_problem(const Graph& graph);

/// All but the tree methods.
std::vector<kernels::coloring::Method> graph_methods(bool planar_too);

}  // namespace pulsegraph::testing
