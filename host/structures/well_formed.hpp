// The conditions under which a network is a problem at all.
#pragma once

#include <vector>

#include "pulsegraph/graph.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::structures {

/// Throws InputError, naming the first arc or terminal at fault.
void require_well_formed(const FlowNetwork& network);
void require_well_formed(const CostNetwork& network);
void require_well_formed(const Graph& graph);

/// Joins each vertex to its parent. Throws InputError for a parent that does not exist.
Graph graph_of_parents(const std::vector<Vertex>& parent);

/// The part of require_well_formed() that reads no arc.
void require_size_and_terminals(const FlowNetwork& network);
void require_size_and_terminals(Vertex vertices, std::size_t arcs,
                                std::optional<Terminals> terminals);
void require_ends(Vertex vertices, std::size_t index, Vertex tail, Vertex head);
void require_supply_count(Vertex vertices, std::size_t supplies);

}  // namespace pulsegraph::structures
