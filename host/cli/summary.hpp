// Tells people what the solution of a flow problem shows, and above all where a problem goes wrong.
// A summary is whole lines, for a solution that the checker has accepted.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/scaling/exact_file.hpp"
#include "host/mincost/bottleneck.hpp"

namespace pulsegraph::cli {

/// The first few of `count` vertices, which may be millions.
std::string listed(const Notation& notation, const std::vector<Vertex>& vertices, std::size_t count,
                   std::string_view separator);

std::string summarize(const MaxFlowFile& file, const MaxFlowSolution& solution);
std::string summarize(const MinCostFile& file, const MinCostSolution& solution);

std::string summarize_max_flow(const ExactFile& file, const exact::Solution& solution);
std::string summarize_min_cost(const ExactFile& file, const exact::Solution& solution);

/// The same for those who have measured the cut themselves.
std::string summarize_cut(const MaxFlowFile& file, Total value, std::size_t source_side);
std::string summarize_bottleneck(const Notation& notation, const mincost::Bottleneck& bottleneck);

/// Whether the summary is that of a bottleneck.
template <class Solution>
bool has_bottleneck(const Solution& solution) {
  return solution.status == Status::infeasible && solution.total_supply == solution.total_demand;
}

}  // namespace pulsegraph::cli
