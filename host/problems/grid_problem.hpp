// A grid whose shapes have been checked, in the one form that the engines read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "pulsegraph/grid_cut.hpp"
#include "sim/portable.hpp"

namespace pulsegraph::grids {

using sim::Index;
using sim::Range;

/// A weight for each cell, or for each cell that has some neighbour.
struct Weights {
  /// It has the grid's axes, and a stride for each. A single number has strides of 0.
  Array array;
  /// The entry of a cell is at array.data[shift + the sum of its indices times the strides].
  std::ptrdiff_t shift = 0;
  /// Whether the weights are minus the entries, which must then be finite.
  bool is_negated = false;
  /// For messages. The name is the user's, and so is the shape, which tells what index a cell has.
  std::string name{};
  Shape given_shape{};

  bool is_single_number() const;
  Array as_given() const;
};

/// The pairs of each cell and its neighbour at one offset. There is at least one such pair.
struct Link {
  /// A move along each of the grid's axes.
  Offset offset;
  /// What that adds to the number of a cell.
  std::int64_t step;
  /// The indices, along each axis, of the cells that have this neighbour.
  std::vector<Range> box;
  /// Both are listed under the cell. `forth` is paid if only the cell is on the source's side.
  Weights forth;
  Weights back;
  /// Whether `back` is the same as `forth`.
  bool is_symmetric;
  /// Its position in Grid::neighbours.
  std::size_t number;

  /// Throws InputError for the first weight of a pair that is NaN or negative, or not allowed.
  void require_weights(bool may_be_infinite) const;
};

/// Cells are numbered with the last index running fastest.
struct Problem {
  Shape shape;
  Index cells;
  /// The number of grids along the first axis, each of which has a value of its own. It is 1
  /// without a batch.
  Index grids;
  Weights source;
  Weights sink;
  std::vector<Link> links;
  /// Whether any weights are floats. All are then read as doubles, and otherwise as int64.
  bool has_floats;
  /// The GPU that some of the arrays are on. The others are on the host.
  std::optional<int> gpu;

  /// Remarks for the report.
  std::vector<std::string> notes{};

  /// Updates `has_floats` and `gpu`. Throws InputError if the array is on another GPU.
  void take_note_of(const Array& array, const std::string& name);

  Index grid_of(Index cell) const { return cell / (cells / grids); }

  /// Calls visit(weights) for each array, and only once for those of a symmetric link.
  template <class Visit>
  void for_each_array(Visit visit) const {
    visit(source);
    visit(sink);
    for (const Link& link : links) {
      visit(link.forth);
      if (!link.is_symmetric) visit(link.back);
    }
  }
};

/// What the user calls the parts of a grid.
struct Names {
  const char* sink = "sink";
  const char* neighbours = "neighbours";
};

/// Throws InputError for a wrong shape or offset. It does not read the weights.
Problem problem_of(const Grid& grid, Names names = {});

/// The indices from which the move stays on an axis of this length.
Range leaving_room_for(std::int64_t move, std::size_t length);

/// For an array in the grid's shape.
Weights weights_in(Array array);

/// The same problem, with all its arrays on the host.
Problem on_the_host(Problem problem);

/// The problem as an engine on this device can read it.
inline Problem as_read_on(Device device, const Problem& problem) {
  return device == Device::cpu ? on_the_host(problem) : problem;
}

}  // namespace pulsegraph::grids
