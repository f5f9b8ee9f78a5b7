#include "host/certificates/max_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "host/certificates/well_formed.hpp"

namespace pulsegraph {
namespace certificates {
namespace {

/// Each check returns the first fault it finds, or nothing.
struct Checker {
  const FlowNetwork& network;
  const MaxFlowSolution& solution;
  const Notation& notation;

  std::string amount(Total value) const { return to_string(value, notation.decimals); }

  std::string arc_name(std::size_t index) const {
    const Arc& arc = network.arcs[index];
    return fmt::format("arc {} (from {} to {})", notation.first_name + static_cast<Total>(index),
                       notation.name(arc.tail), notation.name(arc.head));
  }

  std::string check_vertices(const std::vector<Vertex>& vertices) const {
    for (const Vertex v : vertices) {
      if (v >= network.vertices) return fmt::format("the network has no vertex of index {}", v);
    }
    return {};
  }

  std::string check_flow(Conservation conservation) const {
    if (solution.flow.size() != network.arcs.size()) {
      return fmt::format("there are flows for {} arcs, but the network has {}",
                         solution.flow.size(), network.arcs.size());
    }
    std::vector<Total> excess(network.vertices);
    for (std::size_t index = 0; index < network.arcs.size(); ++index) {
      const Arc& arc = network.arcs[index];
      const Amount flow = solution.flow[index];
      if (flow == 0) continue;
      if (flow < 0)
        return fmt::format("{} has the negative flow {}", arc_name(index), amount(flow));
      if (arc.capacity != infinite && flow > arc.capacity) {
        return fmt::format("{} carries {}, more than its capacity of {}", arc_name(index),
                           amount(flow), amount(arc.capacity));
      }
      excess[arc.tail] -= flow;
      excess[arc.head] += flow;
    }
    return check_excess(excess, conservation);
  }

  std::string check_excess(const std::vector<Total>& excess, Conservation conservation) const {
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (v == network.source || v == network.sink) continue;
      if (excess[v] < 0) {
        return fmt::format("vertex {} sends {} more than it receives", notation.name(v),
                           amount(-excess[v]));
      }
      if (excess[v] > 0 && conservation == Conservation::flow) {
        return fmt::format("vertex {} receives {} more than it sends", notation.name(v),
                           amount(excess[v]));
      }
    }
    if (excess[network.sink] == solution.value) return {};
    return fmt::format("the flow brings {} to the sink, not the stated {}",
                       amount(excess[network.sink]), amount(solution.value));
  }

  std::string check_cut() const {
    if (std::string fault = check_vertices(solution.source_side); !fault.empty()) return fault;
    std::vector<bool> inside(network.vertices);
    for (const Vertex v : solution.source_side) inside[v] = true;
    if (!inside[network.source]) return "the cut's source side lacks the source";
    if (inside[network.sink]) return "the cut's source side holds the sink";

    Total capacity = 0;
    for (std::size_t index = 0; index < network.arcs.size(); ++index) {
      const Arc& arc = network.arcs[index];
      if (!inside[arc.tail] || inside[arc.head]) continue;
      if (arc.capacity == infinite) return arc_name(index) + " is infinite and crosses the cut";
      capacity += arc.capacity;
    }
    if (capacity == solution.value) return {};
    return fmt::format("the cut has a capacity of {}, not the stated {}", amount(capacity),
                       amount(solution.value));
  }

  std::string check_unbounded_path() const {
    const std::vector<Vertex>& path = solution.unbounded_path;
    if (std::string fault = check_vertices(path); !fault.empty()) return fault;
    if (path.empty() || path.front() != network.source || path.back() != network.sink) {
      return "the unbounded path does not lead from the source to the sink";
    }
    std::vector<std::pair<Vertex, Vertex>> unlimited;
    for (const Arc& arc : network.arcs) {
      if (arc.capacity == infinite) unlimited.emplace_back(arc.tail, arc.head);
    }
    std::sort(unlimited.begin(), unlimited.end());
    for (std::size_t step = 1; step < path.size(); ++step) {
      const std::pair ends{path[step - 1], path[step]};
      if (std::binary_search(unlimited.begin(), unlimited.end(), ends)) continue;
      return fmt::format("no infinite arc leads from {} to {}", notation.name(ends.first),
                         notation.name(ends.second));
    }
    return {};
  }
};

}  // namespace

Verdict check_max_flow(const FlowNetwork& network, const MaxFlowSolution& solution,
                       Conservation conservation, const Notation& notation) {
  const Checker checker{network, solution, notation};
  if (solution.status == Status::stopped) return {"the solver was stopped before it had an answer"};
  if (solution.status == Status::unbounded) return {checker.check_unbounded_path()};
  const std::string fault = checker.check_flow(conservation);
  return {fault.empty() ? checker.check_cut() : fault};
}

}  // namespace certificates

Verdict verify(const FlowNetwork& network, const MaxFlowSolution& solution,
               const Notation& notation) {
  certificates::require_well_formed(network);
  return check_max_flow(network, solution, certificates::Conservation::flow, notation);
}

}  // namespace pulsegraph
