// The public grid_cut(). The CPU passes over a grid in runs along its last axis, so where that is
// short, as for the colours of a picture, it trades places with the longest.
#include "pulsegraph/grid_cut.hpp"

#include <algorithm>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/grids/driver.hpp"

namespace pulsegraph {
namespace grids {
namespace {

std::size_t axis_for_runs(const Grid& grid) {
  constexpr std::size_t shortest_run = 32;
  const auto longest =
      std::max_element(grid.shape.begin() + (grid.is_batch ? 1 : 0), grid.shape.end());
  const bool gains = grid.shape.back() < shortest_run && *longest >= 2 * grid.shape.back();
  return gains ? static_cast<std::size_t>(longest - grid.shape.begin()) : grid.shape.size() - 1;
}

void trade_with_last(std::size_t axis, Array& array) {
  if (array.shape.empty()) return;
  array.strides = arrays::strides_of(array);
  std::swap(array.shape[axis], array.shape.back());
  std::swap(array.strides[axis], array.strides.back());
}

Grid turned(Grid grid, std::size_t axis) {
  std::swap(grid.shape[axis], grid.shape.back());
  trade_with_last(axis, grid.source);
  trade_with_last(axis, grid.sink);
  for (auto& [offset, forth, back] : grid.neighbours) {
    std::swap(offset[axis - (grid.is_batch ? 1 : 0)], offset.back());
    trade_with_last(axis, forth);
    if (back) trade_with_last(axis, *back);
  }
  return grid;
}

/// Returns nothing if there is an error or a path to tell of, which must name the user's cells.
std::optional<ExactCutResult> cut_turned(const Grid& grid, std::size_t axis,
                                         const MaxFlowOptions& options) try {
  Workshop workshop;
  Problem problem = problem_of(turned(grid, axis));
  problem.notes = problem_of(grid).notes;
  ExactCutResult found = cut_exactly(problem, options, workshop);
  if (found.solution.status == Status::unbounded) return std::nullopt;
  if (found.solution.status == Status::stopped) return found;
  Array& mask = found.solution.source_side;
  trade_with_last(axis, mask);
  mask = {arrays::entries_of<std::uint8_t>(mask), grid.shape};
  return found;
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace
}  // namespace grids

GridCutResult grid_cut(const Grid& grid, const MaxFlowOptions& options) {
  const grids::Problem problem = grids::problem_of(grid);
  const std::size_t axis = grids::axis_for_runs(grid);
  std::optional<grids::ExactCutResult> found;
  if (axis + 1 < grid.shape.size() && !problem.gpu && problem.cells > 0)
    found = grids::cut_turned(grid, axis, options);
  grids::Workshop workshop;
  return grids::rounded(found ? std::move(*found) : grids::cut_exactly(problem, options, workshop),
                        problem, grid.is_batch);
}

}  // namespace pulsegraph
