// The minimum cut of a picture or a volume. On the CPU it needs no list of arcs.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <variant>

#include "host/grids/cpu/grid_folding.hpp"
#include "host/grids/grid_network.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::grids {

/// Leaves out the arcs without a capacity, but for those whose opposite has one.
FlowNetwork as_arcs(const GridNetwork& grid);

/// As max_flow() with `cut_only`. No capacity is negative.
MaxFlowResult grid_cut(const GridNetwork& grid, MaxFlowOptions options);

/// The flows on the links, in whichever integers they were found. They read the grid.
using GridFlows = std::variant<std::shared_ptr<const cpu::GridFolding<std::uint32_t>>,
                               std::shared_ptr<const cpu::GridFolding<std::uint64_t>>>;

struct DirectCut {
  MaxFlowResult result;
  GridFlows flows;
};

/// The same, or nothing if the grid or the options need a list of arcs.
std::optional<DirectCut> cut_without_arcs(const GridNetwork& grid, MaxFlowOptions options);

}  // namespace pulsegraph::grids
