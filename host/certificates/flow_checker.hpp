// What the checkers of maximum and of minimum-cost flows have in common. Each check returns the
// first fault it finds, or nothing.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <vector>

#include "pulsegraph/network.hpp"

namespace pulsegraph::certificates {

inline constexpr const char* stopped_fault = "the solver was stopped before it had an answer";

template <class Network>
struct FlowChecker {
  const Network& network;
  const Notation& notation;

  std::string amount(Total value) const { return to_string(value, notation.decimals); }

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

  std::string check_capacity(Total capacity, Total stated) const {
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
