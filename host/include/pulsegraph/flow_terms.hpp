// Flows on other terms than the plain ones: several sources and sinks, limits on vertices,
// undirected edges and partial shipments. It also gives a cut as its edges, and a flow as its
// paths.
//
//   const FlowNetwork roads{.vertices = 3, .source = 0, .sink = 2, .arcs = {{0, 1, 4}, {2, 1, 3}}};
//   const auto [found, report] = max_flow(roads, {.undirected = true}, {});
//   // The flows are 3 and -3, and cut_edges holds the edge 1.
//
// Such a problem is restated as a plain one, in time and memory in proportion to the network. The
// answer is then checked once more, for the problem as it was given.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "pulsegraph/max_flow.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph {

struct FlowTerms {
  /// Unless they are empty, these take the place of the network's one source and one sink. A source
  /// may send any amount beyond what it receives, and a sink may keep any amount.
  std::vector<Vertex> sources{};
  std::vector<Vertex> sinks{};
  /// For a maximum flow: the most that may enter or leave each vertex, or `infinite`. It is empty
  /// if no vertex has a limit.
  std::vector<Amount> vertex_capacity{};
  /// Each arc may carry flow either way, and a negative flow runs from its head to its tail. No arc
  /// may then have a lower bound or a negative cost.
  bool undirected = false;
  /// For a minimum-cost flow: the supplies and demands are only limits. As much as possible is
  /// shipped, and that amount is the solution's `flow_value`.
  bool partial = false;

  bool are_plain() const {
    return sources.empty() && sinks.empty() && vertex_capacity.empty() && !undirected && !partial;
  }
};

/// Its `source_side` has all sources, no sink, and the other vertices of `cut_vertices`.
struct MaxFlowWithCut : MaxFlowSolution {
  /// The arcs and the vertices that limit the flow, in ascending order. Their capacities add up to
  /// the value, and without them no path leads from a source to a sink.
  std::vector<std::size_t> cut_edges{};
  std::vector<Vertex> cut_vertices{};
};

struct MaxFlowWithCutResult {
  MaxFlowWithCut solution;
  Report report;
};

struct Shipment : MinCostSolution {
  /// With `partial`: the supply that each vertex has left, so an unmet demand is negative.
  std::vector<Amount> left{};
};

struct ShipmentResult {
  Shipment solution;
  Report report;
};

/// These throw as the plain solvers do. They also throw InputError for a vertex that is both a
/// source and a sink, and for terms that the problem cannot have.
MaxFlowWithCutResult max_flow(const FlowNetwork& network, const FlowTerms& terms,
                              const MaxFlowOptions& options);
ShipmentResult min_cost_flow(const CostNetwork& network, const FlowTerms& terms,
                             const MinCostOptions& options);

struct FlowPath {
  /// A cycle ends with its first vertex.
  std::vector<Vertex> vertices;
  Amount amount = 0;
};

/// Splits a flow into paths, from vertices that send to those that receive, and then into cycles.
/// They are no more than the arcs and vertices in use, and the time is in proportion to the network
/// and their total length. Throws InputError unless there is a flow for each arc.
std::vector<FlowPath> paths_of(const FlowNetwork& network, std::span<const Amount> flow);
std::vector<FlowPath> paths_of(const CostNetwork& network, std::span<const Amount> flow);

}  // namespace pulsegraph
