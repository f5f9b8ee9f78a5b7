// What the checkers of maximum and of minimum-cost flows have in common. Each check returns the
// first fault it finds, or nothing.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <vector>

#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::certificates {

inline constexpr const char* stopped_fault = "the solver was stopped before it had an answer";

template <class Network>
struct FlowChecker {
  const Network& network;
  const Notation& notation;

  template <class Number>
  std::string amount(const Number& value) const {
    return to_string(value, notation.decimals);
  }

  std::string arc_name(std::size_t index) const {
    const auto& arc = network.arcs[index];
    return fmt::format("arc {} (from {} to {})", notation.first_name + static_cast<Total>(index),
                       notation.label(arc.tail), notation.label(arc.head));
  }

  std::string check_flow_count(std::size_t flows) const {
    if (flows == network.arcs.size()) return {};
    return fmt::format("there are flows for {} arcs, but the network has {}", flows,
                       network.arcs.size());
  }

  std::string check_vertices(const std::vector<Vertex>& vertices) const {
    for (const Vertex v : vertices) {
      if (v >= network.vertices) return fmt::format("the network has no vertex of index {}", v);
    }
    return {};
  }

  /// The vertices have passed check_vertices().
  std::vector<bool> members(const std::vector<Vertex>& vertices) const {
    std::vector<bool> inside(network.vertices);
    for (const Vertex v : vertices) inside[v] = true;
    return inside;
  }

  static std::string check_sides(const std::vector<bool>& inside, Vertex source, Vertex sink) {
    if (!inside[source]) return "the cut's source side lacks the source";
    return inside[sink] ? "the cut's source side holds the sink" : "";
  }

  /// The arcs must be infinite, and form a cycle or a path from the source to the sink.
  template <class IsInfinite>
  std::string check_walk(const std::vector<std::size_t>& walk, IsInfinite is_infinite,
                         bool& is_cycle) const {
    if (walk.empty()) return "there is no cycle or path of infinite arcs";
    for (std::size_t step = 0; step < walk.size(); ++step) {
      const std::size_t index = walk[step];
      if (index >= network.arcs.size())
        return fmt::format("the network has no arc of index {}", index);
      if (!is_infinite(index)) return arc_name(index) + " is not infinite";
      if (step > 0 && network.arcs[walk[step - 1]].head != network.arcs[index].tail) {
        return fmt::format("{} does not follow {}", arc_name(index), arc_name(walk[step - 1]));
      }
    }
    const Terminals ends{network.arcs[walk.front()].tail, network.arcs[walk.back()].head};
    is_cycle = ends.source == ends.sink;
    if (is_cycle || network.terminals == ends) return {};
    return fmt::format("the infinite arcs lead from {} to {}, and form no cycle{}",
                       notation.label(ends.source), notation.label(ends.sink),
                       network.terminals ? " and no path from the source to the sink" : "");
  }

  /// Compares the true totals with those that an infeasible solution states.
  template <class Sum, class Solution>
  std::string check_unequal(const Sum& supplied, const Sum& demanded,
                            const Solution& solution) const {
    if (supplied != solution.total_supply || demanded != solution.total_demand) {
      return fmt::format("supplies total {} and demands {}, not the stated {} and {}",
                         amount(supplied), amount(demanded), amount(solution.total_supply),
                         amount(solution.total_demand));
    }
    if (supplied != demanded) return {};
    return fmt::format("there is no cut, and supplies and demands both total {}", amount(supplied));
  }

  /// Fills `inside` with the members of the set.
  std::string check_infeasible_set(const std::vector<Vertex>& cut,
                                   std::vector<bool>& inside) const {
    if (std::string fault = check_vertices(cut); !fault.empty()) return fault;
    inside = members(cut);
    if (!network.terminals || inside[network.terminals->source] == inside[network.terminals->sink])
      return {};
    return "the cut parts the terminals, which may send and receive any amount";
  }

  template <class Sum>
  std::string check_shortage(const Sum& supplied, const Sum& capacity) const {
    if (supplied > capacity) return {};
    return fmt::format("the cut's vertices must send out {}, and their arcs allow {}",
                       amount(supplied), amount(capacity));
  }

  template <class Sum>
  std::string check_capacity(const Sum& capacity, const Sum& stated) const {
    if (capacity == stated) return {};
    return fmt::format("the cut has a capacity of {}, not the stated {}", amount(capacity),
                       amount(stated));
  }

  std::string check_arrival(Total arrived, Total stated) const {
    if (arrived == stated) return {};
    return fmt::format("the flow brings {} to the sink, not the stated {}", amount(arrived),
                       amount(stated));
  }
};

}  // namespace pulsegraph::certificates
