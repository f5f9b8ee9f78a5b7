#include "host/certificates/max_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "host/certificates/flow_checker.hpp"
#include "host/structures/well_formed.hpp"
#include "sim/cpu/field.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph {
namespace certificates {
namespace {

struct Checker : FlowChecker<FlowNetwork> {
  const MaxFlowSolution& solution;

  std::string check_flow(Conservation conservation) const {
    if (std::string fault = check_flow_count(solution.flow.size()); !fault.empty()) return fault;
    std::vector<Total> excess = sim::cpu::zeros<Total>(network.vertices, 1);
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
    Total arrived = excess[network.sink];
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (v == network.source || v == network.sink) continue;
      arrived += std::min<Total>(excess[v], 0);
      if (excess[v] < 0 && conservation != Conservation::pseudoflow) {
        return fmt::format("vertex {} sends {} more than it receives", notation.label(v),
                           amount(-excess[v]));
      }
      if (excess[v] > 0 && conservation == Conservation::flow) {
        return fmt::format("vertex {} receives {} more than it sends", notation.label(v),
                           amount(excess[v]));
      }
    }
    return check_arrival(arrived, solution.value);
  }

  std::string check_cut() const {
    if (std::string fault = check_vertices(solution.source_side); !fault.empty()) return fault;
    const std::vector<bool> inside = members(solution.source_side);
    if (std::string fault = check_sides(inside, network.source, network.sink); !fault.empty())
      return fault;

    Total capacity = 0;
    for (std::size_t index = 0; index < network.arcs.size(); ++index) {
      const Arc& arc = network.arcs[index];
      if (!inside[arc.tail] || inside[arc.head]) continue;
      if (arc.capacity == infinite) return arc_name(index) + " is infinite and crosses the cut";
      capacity += arc.capacity;
    }
    return check_capacity(capacity, solution.value);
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
      return fmt::format("no infinite arc leads from {} to {}", notation.label(ends.first),
                         notation.label(ends.second));
    }
    return {};
  }
};

}  // namespace

Verdict check_max_flow(const FlowNetwork& network, const MaxFlowSolution& solution,
                       Conservation conservation, const Notation& notation, int threads) {
  const Checker checker{{network, notation}, solution};
  if (solution.status == Status::stopped) return {stopped_fault};
  if (solution.status == Status::unbounded) return {checker.check_unbounded_path()};
  std::array<std::string, 2> fault;
  sim::cpu::for_each_task(
      sim::cpu::threads_for(network.arcs.size(), threads), 2, [&](sim::Index task) {
        fault[task] = task == 0 ? checker.check_flow(conservation) : checker.check_cut();
      });
  return {fault[fault[0].empty() ? 1 : 0]};
}

}  // namespace certificates

Verdict verify(const FlowNetwork& network, const MaxFlowSolution& solution,
               const Notation& notation) {
  structures::require_well_formed(network);
  return check_max_flow(network, solution, certificates::Conservation::flow, notation);
}

}  // namespace pulsegraph
