// Checks a closure against a flow from blocks to those that they need.
//
// Let a block's excess be its value, plus what flows in, less what flows out. No flow leaves a
// closure, so none is worth more than its excesses. One that no flow enters is worth just that, and
// is the best if it has all positive excesses and no negative one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "host/problems/grid_runs.hpp"
#include "pulsegraph/run.hpp"

namespace pulsegraph::certificates {

template <class Sum>
struct NeedFlow {
  Vertex block;
  /// The link that leads to the block that it needs.
  sim::Index link;
  Sum amount;
};

/// Whether the chosen blocks need no others.
bool is_closed(const grids::Problem& model, const std::uint8_t* chosen);

/// Whether the block has a neighbour along that link.
bool has_need(const grids::Problem& model, Vertex block, sim::Index link);

/// `excess` comes with the values, and is used up.
template <class Sum>
Verdict check_closure(const grids::Problem& model, const std::uint8_t* chosen,
                      std::span<const NeedFlow<Sum>> flows, std::span<Sum> excess) {
  if (!is_closed(model, chosen)) return {"a chosen block needs one that is not chosen"};
  for (const auto& [block, link, amount] : flows) {
    if (amount < 0 || !has_need(model, block, link)) return {"flow runs where there is no need"};
    const auto needed = static_cast<Vertex>(block + model.links[link].step);
    if (chosen[needed] != chosen[block]) return {"flow enters the closure"};
    excess[block] -= amount;
    excess[needed] += amount;
  }
  Sum signs = 0;
  for (Vertex block = 0; block < model.cells; ++block)
    signs |= chosen[block] != 0 ? excess[block] : -excess[block];
  return {signs < 0 ? "a chosen block has a deficit, or another has an excess" : ""};
}

}  // namespace pulsegraph::certificates
