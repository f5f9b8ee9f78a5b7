// Whether any flow meets the supplies. That is a maximum flow problem, which is far easier than the
// first phase of scaling or the pivots that would find the same out.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "kernels/hooks.hpp"
#include "kernels/mincost/problem.hpp"
#include "pulsegraph/network.hpp"

namespace pulsegraph::mincost {

/// Returns a set of vertices with more excess than its arcs can take out, if there is one. The
/// excesses allow for the lower bounds, and add up to 0.
std::optional<std::vector<Vertex>> find_overfull_set(
    Vertex vertices, std::span<const kernels::mincost::InputArc> arcs,
    const std::function<Total(Vertex)>& excess_at, const kernels::Hooks& hooks);

/// Adds as many arcs as the capacity needs, which is none if that is 0.
void add_capacity(FlowNetwork& network, Vertex tail, Vertex head, Total capacity);

}  // namespace pulsegraph::mincost
