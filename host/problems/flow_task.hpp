// A flow problem in the caller's own terms, with exact numbers, and its answer.
#pragma once

#include <cstddef>
#include <vector>

#include "host/numbers/floating/problem.hpp"
#include "pulsegraph/flow_terms.hpp"

namespace pulsegraph::terms {

using numbers::Column;
using numbers::Dyadic;

/// The members mean what those of FlowTerms do.
struct Task {
  /// Its own terminals do not count.
  floating::Given given;
  std::vector<Vertex> sources{};
  std::vector<Vertex> sinks{};
  floating::Quotients vertex_capacity{};
  bool undirected = false;
  bool partial = false;

  bool has_terminals() const { return !sources.empty() || !sinks.empty(); }
  bool is_plain() const {
    return sources.size() <= 1 && sinks.size() <= 1 && vertex_capacity.numerators.empty() &&
           !undirected && !partial;
  }
};

inline Task task_of(const exact::Network& network, const FlowTerms& terms) {
  Task task{{network.vertices,
             network.arcs,
             {},
             {network.upper},
             {network.lower},
             {network.cost},
             {network.supply}},
            terms.sources,
            terms.sinks,
            {Column(terms.vertex_capacity)},
            terms.undirected,
            terms.partial};
  if (network.terminals && task.sources.empty()) task.sources = {network.terminals->source};
  if (network.terminals && task.sinks.empty()) task.sinks = {network.terminals->sink};
  return task;
}

/// An unbounded problem of either kind has its `unbounded_path`.
struct Answer : exact::Solution {
  /// These are as in MaxFlowWithCut and Shipment.
  std::vector<std::size_t> cut_edges{};
  std::vector<Vertex> cut_vertices{};
  Column left{};
};

/// The positions of the arcs that leave a set of vertices.
template <class Arcs>
std::vector<std::size_t> arcs_leaving(const std::vector<bool>& inside, const Arcs& arcs) {
  std::vector<std::size_t> leaving;
  for (std::size_t a = 0; a < arcs.size(); ++a) {
    if (inside[arcs[a].tail] && !inside[arcs[a].head]) leaving.push_back(a);
  }
  return leaving;
}

}  // namespace pulsegraph::terms
