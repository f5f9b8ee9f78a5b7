// The passes that read sides off the labels of a search: the cut, and the cells that rounding
// leaves in doubt.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/grids/tiled_flow.hpp"
#include "kernels/grids/weights.hpp"

namespace pulsegraph::kernels::grids {

/// Writes `if_reached` for each cell that the last search has reached, and the opposite for others.
struct MarkReached {
  Cells cells;
  TiledFlow<void> flow;
  bool if_reached;
  std::uint8_t* marks;

  SIM_FN void operator()(Index number) const {
    marks[number] = flow.is_reached(cells.position(cells.at(number))) == if_reached ? 1 : 0;
  }
};

struct CopyMask {
  const std::uint8_t* from;
  std::uint8_t* to;

  SIM_FN void operator()(Index cell) const { to[cell] = from[cell]; }
};

struct MoveCell {
  const Index* moved;
  const std::uint8_t* from;
  std::uint8_t* to;

  SIM_FN void operator()(Index nth) const { to[moved[nth]] = from[moved[nth]] == 0 ? 1 : 0; }
};

/// Lists the cells that neither of two searches has reached, in no order. It counts them all, and
/// lists as many as there is room for.
struct ListDoubt {
  Cells cells;
  TiledFlow<void> flow;
  const std::uint8_t* reached_before;
  Index room;
  Index* count;
  Index* list;

  SIM_FN void operator()(Index number) const {
    if (reached_before[number] != 0 || flow.is_reached(cells.position(cells.at(number)))) return;
    if (const Index nth = sim::atomic_add(*count, 1U); nth < room) list[nth] = number;
  }
};

/// The weights between a cell and a neighbour, and that neighbour's side.
struct EdgeWeights {
  double outward;
  double inward;
  bool is_on_source_side;
};

/// Writes the weights of each listed cell in all the grid's directions. The last of those has its
/// terminal weights, and its own side.
struct DescribeDoubt {
  WeightedGrid grid;
  const std::uint8_t* is_on_source_side;
  const Index* list;
  EdgeWeights* described;

  SIM_FN void operator()(Index nth) const {
    const Cell cell = grid.cells.at(list[nth]);
    EdgeWeights* const own = described + std::size_t{nth} * (grid.degree + 1);
    SIM_NO_UNROLL
    for (Index direction = 0; direction <= grid.degree; ++direction) {
      const Direction& edges = grid.directions[direction];
      own[direction] = grid.cells.has_neighbour(cell, edges.move)
                           ? EdgeWeights{grid.weight<double>(edges.outward, cell),
                                         grid.weight<double>(edges.inward, cell),
                                         is_on_source_side[cell.number + edges.move.step] != 0}
                           : EdgeWeights{0, 0, false};
    }
  }
};

}  // namespace pulsegraph::kernels::grids
