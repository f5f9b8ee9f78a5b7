// Small passes that keep the arrays of a GridSolver and of nested closures on their device.
#pragma once

#include <cstdint>
#include <type_traits>

#include "kernels/grids/weights.hpp"

namespace pulsegraph::kernels::grids {

struct CellCount {
  Index cells = 0;

  SIM_FN void add(const CellCount& other) { cells += other.cells; }
};

/// Writes the outward weights of the first direction side by side, with 0 for a cell that lacks the
/// neighbour. They are int64, or doubles times `unit` if the grid has floats.
struct CopyWeights {
  WeightedGrid grid;
  double unit;
  void* copy;

  SIM_FN void operator()(Index number) const {
    const Cell cell = grid.cells.at(number);
    const Direction& first = grid.directions[0];
    const Entry entry =
        grid.cells.has_neighbour(cell, first.move) ? grid.entry(first.outward, cell) : Entry{};
    static_cast<std::int64_t*>(copy)[number] =
        grid.has_floats ? with_same_bits<std::int64_t>(entry.weight<double>() * unit)
                        : entry.weight<std::int64_t>();
  }
};

/// The bits of an int64 or a double, and the cell that is to have them.
struct NewWeight {
  std::int64_t bits;
  Index cell;
};

struct WriteWeight {
  const NewWeight* weights;
  std::int64_t* array;

  SIM_FN void operator()(Index nth) const { array[weights[nth].cell] = weights[nth].bits; }
};

/// Counts the cells whose source weight is below their sink weight, or of which either is not
/// finite.
struct CountFalls {
  WeightedGrid grid;

  SIM_FN CellCount operator()(Index number) const {
    const Cell cell = grid.cells.at(number);
    const Entry now = grid.entry(grid.source(), cell);
    const Entry before = grid.entry(grid.sink(), cell);
    const double low = before.weight<double>();
    const double high = now.weight<double>();
    const bool rises = now.is_float ? low <= high : before.bits <= now.bits;
    const bool are_finite = low > -infinity && low < infinity && high < infinity;
    return {rises && are_finite ? 0U : 1U};
  }
};

/// Gives each chosen cell the number `k`, unless it has one. Before the first, all have -1.
struct NoteFirst {
  const std::uint8_t* is_chosen;
  std::int32_t k;
  std::int32_t* first;

  SIM_FN void operator()(Index cell) const {
    if (k == 0 || first[cell] < 0) first[cell] = is_chosen[cell] != 0 ? k : -1;
  }
};

}  // namespace pulsegraph::kernels::grids
