// What the writers of the solutions of maximum and of minimum-cost flows share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "host/formats/solutions/exact_solutions.hpp"
#include "host/formats/text/line_writer.hpp"
#include "pulsegraph/errors.hpp"
#include "pulsegraph/run.hpp"

namespace pulsegraph::formats {

template <class Index>
bool all_below(const std::vector<Index>& indices, std::size_t end) {
  return std::ranges::all_of(indices, [=](Index index) { return index < end; });
}

/// `rest_matches` says whether all but the flow belongs to the network.
template <class Network, class Solution>
void require_match(const Network& network, const Solution& solution, bool rest_matches) {
  if (solution.status == Status::stopped)
    throw InputError("a stopped solve has no solution to write");
  if (rest_matches && (solution.flow.empty() || solution.flow.size() == network.arcs.size()))
    return;
  throw InputError("the solution to write belongs to another network");
}

template <class AnyArc>
void write_flow(LineWriter& out, const Notation& notation, const AnyArc& arc, Amount flow) {
  if (notation.decimals == 0) return out.line('f', notation, {arc.tail, arc.head}, flow);
  out.line('f', notation, {arc.tail, arc.head}, to_string(flow, notation.decimals));
}

inline void write_flow(LineWriter& out, const Notation& notation, exact::Ends arc,
                       const numbers::Dyadic& flow) {
  out.line('f', notation, {arc.tail, arc.head}, to_string(flow, notation.decimals));
}

template <class File, class Flows>
void write_flows(LineWriter& out, const File& problem, const Flows& flow) {
  for (std::size_t index = 0; index < flow.size(); ++index)
    write_flow(out, problem.notation, problem.network.arcs[index], flow[index]);
}

}  // namespace pulsegraph::formats
