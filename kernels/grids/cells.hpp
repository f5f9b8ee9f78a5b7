// Where a cell lies: along the grid's axes, and in its tile.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sim/portable.hpp"

namespace pulsegraph::kernels::grids {

using sim::Count;
using sim::Index;

/// Here the fastest axis comes first, and axes of length 1 are left out. A grid has under 2^31
/// cells, so no more than this many are left.
inline constexpr Index most_axes = 31;

/// A cell's indices along this many axes stay in registers. A grid with fewer gets axes of
/// length 1.
inline constexpr Index inner_axes = 3;

/// Divides numbers below 2^31 by multiplying them (Granlund and Montgomery, 1994).
class Divisor {
 public:
  explicit Divisor(Index value = 1)
      : value_(value),
        shift_(31 + sim::bit_width(value - 1)),
        factor_(static_cast<Index>(sim::divide_up(Count{1} << shift_, Count{value}))) {}

  SIM_FN Index value() const { return value_; }
  SIM_FN Index quotient(Index number) const {
    return static_cast<Index>(Count{number} * factor_ >> shift_);
  }

  /// Returns the remainder, and leaves the quotient in `number`.
  SIM_FN Index take_remainder(Index& number) const {
    const Index whole = number;
    number = quotient(whole);
    return whole - number * value_;
  }

 private:
  Index value_;
  Index shift_;
  Index factor_;
};

struct Axis {
  Divisor length{};
  /// A tile's length along it.
  Divisor extent{};
  /// What one move along it adds to the number of a tile, and to a place within a tile.
  Index tile_stride = 0;
  Index place_stride = 0;
};

struct Cell {
  Index number;
  Index inner[inner_axes];
  /// Its number along all other axes together.
  Index outer;
};

struct Position {
  Index tile;
  Index place;
};

/// The way from a cell to a neighbour.
struct Move {
  std::int32_t along[most_axes];
  /// What it adds to Cell::number and to Cell::outer, modulo 2^32.
  Index step;
  Index outer_step;

  bool operator==(const Move&) const = default;
};

struct Cells {
  Index count;
  Axis inner[inner_axes];
  Index outer_axes;
  const Axis* outer;

  SIM_FN Cell at(Index number) const {
    Cell cell{number, {}, number};
    for (Index nth = 0; nth < inner_axes; ++nth)
      cell.inner[nth] = inner[nth].length.take_remainder(cell.outer);
    return cell;
  }

  /// Calls visit(nth, axis, index) for each axis.
  template <class Visit>
  SIM_FN void for_each_index(const Cell& cell, Visit visit) const {
    for (Index nth = 0; nth < inner_axes; ++nth) visit(nth, inner[nth], cell.inner[nth]);
    Index rest = cell.outer;
    SIM_NO_UNROLL
    for (Index nth = 0; nth < outer_axes; ++nth)
      visit(inner_axes + nth, outer[nth], outer[nth].length.take_remainder(rest));
  }

  SIM_FN bool has_neighbour(const Cell& cell, const Move& move) const {
    bool is_inside = true;
    for_each_index(cell, [&](Index nth, const Axis& axis, Index index) {
      is_inside &= index + static_cast<Index>(move.along[nth]) < axis.length.value();
    });
    return is_inside;
  }

  SIM_FN static Cell neighbour(Cell cell, const Move& move) {
    cell.number += move.step;
    for (Index nth = 0; nth < inner_axes; ++nth)
      cell.inner[nth] += static_cast<Index>(move.along[nth]);
    cell.outer += move.outer_step;
    return cell;
  }

  SIM_FN Position position(const Cell& cell) const {
    Position found{0, 0};
    for_each_index(cell, [&](Index /*nth*/, const Axis& axis, Index index) {
      found.place += axis.extent.take_remainder(index) * axis.place_stride;
      found.tile += index * axis.tile_stride;
    });
    return found;
  }
};

}  // namespace pulsegraph::kernels::grids
