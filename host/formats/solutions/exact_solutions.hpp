// As read_solution() and write_solution(), for a problem whose numbers are beyond 64 bits.
#pragma once

#include <filesystem>
#include <optional>

#include "host/formats/scaling/exact_file.hpp"
#include "host/numbers/exact_network.hpp"

namespace pulsegraph::formats {

exact::Solution read_exact_max_flow(const std::filesystem::path& path, const ExactFile& problem);
exact::Solution read_exact_min_cost(const std::filesystem::path& path, const ExactFile& problem);
std::optional<exact::WarmStart> read_exact_warm_start(const std::filesystem::path& path,
                                                      const ExactFile& problem);

void write_exact_max_flow(const std::filesystem::path& path, const ExactFile& problem,
                          const exact::Solution& solution, SolutionFormat format);
void write_exact_min_cost(const std::filesystem::path& path, const ExactFile& problem,
                          const exact::Solution& solution, SolutionFormat format);

struct ExactArc {
  Vertex tail;
  Vertex head;
  numbers::Dyadic lower;
  numbers::Dyadic upper;
  numbers::Dyadic cost;
};

/// These are for code that serves networks and solutions of every kind.
inline ExactArc arc_at(const exact::Network& network, std::size_t a) {
  return {network.arcs[a].tail, network.arcs[a].head, network.lower[a], network.upper[a],
          network.cost[a]};
}

inline CostArc arc_at(const CostNetwork& network, std::size_t a) { return network.arcs[a]; }

inline CostArc arc_at(const FlowNetwork& network, std::size_t a) {
  return {network.arcs[a].tail, network.arcs[a].head, 0, network.arcs[a].capacity};
}

template <class Solution>
auto& source_side_of(Solution& solution) {
  if constexpr (requires { solution.source_side; }) {
    return solution.source_side;
  } else {
    return solution.cut;
  }
}

}  // namespace pulsegraph::formats
