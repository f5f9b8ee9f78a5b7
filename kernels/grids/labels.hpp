// The passes of alpha expansion over the labels of a grid. grids::Labels says what each is for.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/grids/arrays.hpp"
#include "kernels/grids/expansion.hpp"
#include "kernels/grids/weights.hpp"

namespace pulsegraph::kernels::grids {

struct LabelledGrid {
  /// Its links have the weights of the pairs, and its source has the costs of label 0.
  WeightedGrid grid;
  /// The bytes from a cell's cost for one label to that for the next.
  std::int64_t label_stride;
  Index labels;
  /// By cell.
  Index* label;

  template <class Number>
  SIM_FN Number cost(const Cell& cell, Index of_label) const {
    return grid.entry(grid.source(), cell, label_stride * of_label).weight<Number>();
  }

  SIM_FN std::size_t pair(Index one, Index other) const {
    return std::size_t{one} * labels + other;
  }
};

/// Counts the cells whose costs are unusable.
template <class Number>
struct TakeCheapestLabel {
  LabelledGrid at;

  SIM_FN CellCount operator()(Index number) const {
    const Cell cell = at.grid.cells.at(number);
    Index cheapest = sim::nowhere;
    Number least = 0;
    bool is_usable = true;
    SIM_NO_UNROLL
    for (Index label = 0; label < at.labels; ++label) {
      const auto cost = at.cost<Number>(cell, label);
      is_usable &= static_cast<double>(cost) > -infinity;
      if (is_infinite(cost) || (cheapest != sim::nowhere && cost >= least)) continue;
      cheapest = label;
      least = cost;
    }
    at.label[number] = cheapest;
    return {is_usable && cheapest != sim::nowhere ? 0U : 1U};
  }
};

struct ExpansionMove {
  Index label;
  /// For each two labels, an int64 or a double in steps.
  const void* distances;
  /// It gets the cells' gains, and then each link's forth and back weights, all in the grid's
  /// shape.
  Steps* weights;
};

/// A pair is worked out at both its ends, so that each cell writes only its own weights.
template <class Number>
struct WeighMove {
  LabelledGrid at;
  ExpansionMove move;

  SIM_FN void operator()(Index number) const {
    const WeightedGrid& grid = at.grid;
    const Cell cell = grid.cells.at(number);
    const Index own = at.label[number];
    Steps gain = gain_of(grid.scale, at.cost<Number>(cell, own), at.cost<Number>(cell, move.label));
    grid.for_each_direction(cell, [&](Index direction, const Direction& edges) {
      const Index theirs = at.label[number + edges.move.step];
      if (direction % 2 == 0) {
        const PairInCut pair = in_cut(grid.weight<Number>(edges.outward, cell), own, theirs);
        gain += pair.cell;
        move.weights[std::size_t{direction + 1} * grid.cells.count + number] = pair.forth;
        move.weights[std::size_t{direction + 2} * grid.cells.count + number] = pair.back;
      } else if (theirs != own) {
        gain += in_cut(grid.weight<Number>(edges.inward, cell), theirs, own).neighbour;
      }
    });
    move.weights[number] = gain;
  }

 private:
  SIM_FN PairInCut in_cut(Number weight, Index of_cell, Index of_neighbour) const {
    const auto* const distances = static_cast<const Number*>(move.distances);
    return as_cut({steps_below(weight * distances[at.pair(of_cell, of_neighbour)]),
                   steps_above(weight * distances[at.pair(move.label, of_neighbour)]),
                   steps_above(weight * distances[at.pair(of_cell, move.label)])});
  }
};

/// Counts the cells whose label it has changed.
struct TakeLabel {
  const std::uint8_t* takes;
  Index taken;
  Index* label;

  SIM_FN CellCount operator()(Index cell) const {
    if (takes[cell] == 0 || label[cell] == taken) return {0};
    label[cell] = taken;
    return {1};
  }
};

/// A product of two doubles is no double, so the weights of the pairs are added up apart for each
/// distance, and the host multiplies. Sum 0 has the cells' own costs.
template <class Weight>
struct LabelPayments {
  using Number = Weight;

  LabelledGrid at;
  /// For each two labels, the sum for their distance, or `nowhere` if that is 0.
  const Index* sum_of_pair;

  template <class Pay>
  SIM_FN void operator()(Index number, Pay pay) const {
    const Cell cell = at.grid.cells.at(number);
    const Index own = at.label[number];
    pay(0, at.cost<Number>(cell, own));
    at.grid.for_each_link(cell, [&](Index /*number*/, const Direction& link) {
      const Index sum = sum_of_pair[at.pair(own, at.label[number + link.move.step])];
      if (sum != sim::nowhere) pay(sum, at.grid.template weight<Number>(link.outward, cell));
    });
  }
};

}  // namespace pulsegraph::kernels::grids
