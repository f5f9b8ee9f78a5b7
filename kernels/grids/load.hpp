// The passes that turn weights into room and excess, and room back into flows.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/grids/tiled_flow.hpp"
#include "kernels/grids/weights.hpp"

namespace pulsegraph::kernels::grids {

/// The steps from each cell to its neighbour, by link and cell.
struct LinkFlows {
  /// They are int64 if the scale is wide, and otherwise int32.
  void* steps = nullptr;

  SIM_FN Steps get(const WeightedGrid& grid, Index direction, Index cell) const {
    const std::size_t at = index(grid, direction, cell);
    return grid.scale.is_wide ? static_cast<Steps*>(steps)[at]
                              : static_cast<std::int32_t*>(steps)[at];
  }

  SIM_FN void set(const WeightedGrid& grid, Index direction, Index cell, Steps flow) const {
    const std::size_t at = index(grid, direction, cell);
    if (grid.scale.is_wide) {
      static_cast<Steps*>(steps)[at] = flow;
    } else {
      static_cast<std::int32_t*>(steps)[at] = static_cast<std::int32_t>(flow);
    }
  }

 private:
  SIM_FN static std::size_t index(const WeightedGrid& grid, Index direction, Index cell) {
    return std::size_t{direction / 2} * grid.cells.count + cell;
  }
};

/// The flow to begin with. By default there is none.
struct StartingFlow {
  /// Whether KeepFlow has left it in place of the room.
  bool is_in_place = false;
  LinkFlows listed{};
};

/// Both ends of an edge cut its flow down to the same weights, so neither needs to tell the other.
struct LoadCell {
  WeightedGrid grid;
  AnyFlow flow;
  StartingFlow start;

  SIM_FN void operator()(Index number) const {
    const Cell cell = grid.cells.at(number);
    const Position at = grid.cells.position(cell);
    Steps excess = grid.pull_steps(cell);
    grid.for_each_direction(cell, [&](Index direction, const Direction& edges) {
      const Steps weight = grid.link_steps(edges.outward, cell);
      Steps outflow = sim::min(earlier_outflow(number, at, direction), weight);
      if (outflow < 0) outflow = sim::max(outflow, -grid.link_steps(edges.inward, cell));
      flow.write(at, direction, weight - outflow);
      excess -= outflow;
    });
    flow.excess(at) = excess;
  }

 private:
  SIM_FN Steps earlier_outflow(Index cell, Position at, Index direction) const {
    if (start.is_in_place) return flow.outflow(at, direction);
    if (start.listed.steps == nullptr) return 0;
    if (direction % 2 == 0) return start.listed.get(grid, direction, cell);
    return -start.listed.get(grid, direction, cell + grid.directions[direction].move.step);
  }
};

/// Replaces the room on each edge by its flow, which still means something under other weights.
struct KeepFlow {
  WeightedGrid grid;
  AnyFlow flow;

  SIM_FN void operator()(Index number) const {
    const Cell cell = grid.cells.at(number);
    const Position at = grid.cells.position(cell);
    grid.for_each_direction(cell, [&](Index direction, const Direction& edges) {
      flow.write(at, direction, grid.link_steps(edges.outward, cell) - flow.room(at, direction));
    });
  }
};

/// It writes nothing for a cell that lacks the neighbour.
struct ListFlows {
  WeightedGrid grid;
  AnyFlow flow;
  LinkFlows listed;

  SIM_FN void operator()(Index number) const {
    const Cell cell = grid.cells.at(number);
    const Position at = grid.cells.position(cell);
    grid.for_each_link(cell, [&](Index direction, const Direction& link) {
      listed.set(grid, direction, number,
                 grid.link_steps(link.outward, cell) - flow.room(at, direction));
    });
  }
};

}  // namespace pulsegraph::kernels::grids
