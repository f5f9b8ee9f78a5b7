// Checks a cut of a grid against a flow on its links, by the argument in
// host/certificates/grid_cut.hpp.
//
// It takes one number from the solver for each pair of cells, the room on the forth weight, and
// works out all flows and excesses from that and the caller's arrays.
#pragma once

#include <cstdint>
#include <type_traits>

#include "kernels/grids/tiled_flow.hpp"
#include "kernels/grids/weights.hpp"

namespace pulsegraph::kernels::grids {

struct Audit {
  /// The first cell that has each kind of fault.
  Index overfull_link = sim::nowhere;
  Index slack_in_cut = sim::nowhere;
  Index unbalanced_cell = sim::nowhere;
  /// As in grids::Proof.
  Index ceilings_paid = 0;
  Index rounded_payments = 0;

  SIM_FN void add(const Audit& other) {
    overfull_link = sim::min(overfull_link, other.overfull_link);
    slack_in_cut = sim::min(slack_in_cut, other.slack_in_cut);
    unbalanced_cell = sim::min(unbalanced_cell, other.unbalanced_cell);
    ceilings_paid += other.ceilings_paid;
    rounded_payments += other.rounded_payments;
  }
};

template <class Number>
struct CheckCell {
  WeightedGrid grid;
  AnyFlow flow;
  const std::uint8_t* is_on_source_side;

  SIM_FN Audit operator()(Index number) const {
    Audit audit;
    const Cell cell = grid.cells.at(number);
    const bool side = is_on_source_side[number] != 0;
    Steps excess = check_pull(cell, side, audit);
    grid.for_each_direction(cell, [&](Index direction, const Direction& edges) {
      excess -= direction % 2 == 0 ? check_link(cell, side, direction, audit)
                                   : -inflow(cell, direction, edges);
    });
    if (side ? excess < 0 : excess > 0) audit.unbalanced_cell = number;
    return audit;
  }

 private:
  static constexpr bool is_rounded = std::is_floating_point_v<Number>;

  /// Returns the pull.
  SIM_FN Steps check_pull(const Cell& cell, bool side, Audit& audit) const {
    const Entry from = grid.entry(grid.source(), cell);
    const Entry to = grid.entry(grid.sink(), cell);
    const auto source = from.weight<Number>();
    const auto sink = to.weight<Number>();
    const Steps pull = grid.scale.pull(source, sink);
    if ((side ? -pull : pull) >= grid.scale.pull_ceiling) ++audit.ceilings_paid;
    if constexpr (is_rounded) {
      const bool is_against = side ? sink > source : source > sink;
      if (is_against && !grid.scale.keeps_pull(source, sink)) ++audit.rounded_payments;
    }
    return pull;
  }

  /// Returns the flow to the neighbour.
  SIM_FN Steps check_link(const Cell& cell, bool side, Index direction, Audit& audit) const {
    const Direction& link = grid.directions[direction];
    const Steps room = flow.room(grid.cells.position(cell), direction);
    const bool is_cut = (is_on_source_side[cell.number + link.move.step] != 0) != side;
    const auto forth = grid.weight<Number>(link.outward, cell);
    const auto back = link.is_symmetric ? forth : grid.weight<Number>(link.inward, cell);
    const Steps outflow = grid.scale.link(forth) - room;
    if (room < 0 || -outflow > grid.scale.link(back)) audit.overfull_link = cell.number;
    if (is_cut) check_payment(cell, side ? forth : back, side ? outflow : -outflow, audit);
    return outflow;
  }

  SIM_FN void check_payment(const Cell& cell, Number weight, Steps carried, Audit& audit) const {
    const Steps steps = grid.scale.link(weight);
    if (carried != steps) audit.slack_in_cut = cell.number;
    if (steps >= grid.scale.link_ceiling) ++audit.ceilings_paid;
    if constexpr (is_rounded) {
      if (!grid.scale.keeps_link(weight)) ++audit.rounded_payments;
    }
  }

  /// Along a link that is listed under the neighbour.
  SIM_FN Steps inflow(const Cell& cell, Index direction, const Direction& edges) const {
    const Position tail = grid.cells.position(Cells::neighbour(cell, edges.move));
    const Steps room = flow.room(tail, opposite(direction));
    return grid.scale.link(grid.weight<Number>(edges.inward, cell)) - room;
  }
};

}  // namespace pulsegraph::kernels::grids
