#include "host/problems/grid_problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"

namespace pulsegraph::grids {
namespace {

using arrays::in_brackets;

Index count_cells(const Shape& shape) {
  double cells = 1;
  for (const std::size_t length : shape) cells *= static_cast<double>(length);
  const bool has_long_axis =
      std::ranges::any_of(shape, [](std::size_t length) { return length > most_vertices; });
  if (shape.empty() || cells + 2 > most_vertices || has_long_axis) {
    throw InputError(fmt::format("the grid needs an axis, and under {} cells; its shape is {}",
                                 most_vertices, in_brackets(shape)));
  }
  return static_cast<Index>(cells);
}

/// `box` has the cells that need a weight, and `things` names them.
Weights weights_of(const Array& given, std::string name, const Shape& shape,
                   const std::vector<Range>& box, const char* things) {
  Shape box_shape(box.size());
  std::ranges::transform(box, box_shape.begin(), &Range::size);
  if (!given.shape.empty() && given.shape != shape && given.shape != box_shape) {
    throw InputError(fmt::format("{} has the shape {}, but the {} have {}", name,
                                 in_brackets(given.shape), things, in_brackets(box_shape)));
  }
  arrays::require_well_formed(given, name);
  Weights weights{.array = given, .name = std::move(name), .given_shape = given.shape};
  weights.array.strides = arrays::strides_of(given);
  weights.array.strides.resize(shape.size());
  if (given.shape.empty()) weights.array.shape = shape;
  for (std::size_t axis = 0; axis < shape.size() && weights.array.shape != shape; ++axis)
    weights.shift -= weights.array.strides[axis] * std::ptrdiff_t{box[axis].begin};
  return weights;
}

/// Returns nothing if the offset leaves no pair.
std::optional<Link> link_of(const Grid& grid, std::size_t number, const char* its_name) {
  const Neighbours& given = grid.neighbours[number];
  Offset offset = given.offset;
  if (grid.is_batch) offset.insert(offset.begin(), 0);
  if (offset.size() != grid.shape.size()) {
    throw InputError(fmt::format(
        "{} has the offset {}, which leads to no other cell of the grid: it needs a move for each "
        "of {} axes",
        its_name, in_brackets(given.offset), grid.shape.size() - (grid.is_batch ? 1 : 0)));
  }
  if (offset == Offset(offset.size())) {
    throw InputError(fmt::format("{} has the offset {}, which leads to no other cell of the grid",
                                 its_name, in_brackets(given.offset)));
  }
  std::vector<Range> box(offset.size());
  std::ranges::transform(offset, grid.shape, box.begin(), leaving_room_for);
  const auto weights = [&](const Array& array, const char* name) {
    return weights_of(array, fmt::format("{} for the offset {}", name, in_brackets(given.offset)),
                      grid.shape, box, "pairs of cells");
  };
  Weights forth = weights(given.forth, its_name);
  Weights back = given.back ? weights(*given.back, "backward") : forth;
  if (std::ranges::any_of(box, [](Range indices) { return indices.size() == 0; })) return {};
  std::int64_t step = 0;
  for (std::size_t axis = 0; axis < offset.size(); ++axis)
    step = step * static_cast<std::int64_t>(grid.shape[axis]) + offset[axis];
  return Link{offset, step, box, std::move(forth), std::move(back), !given.back, number};
}

void add_links(const Grid& grid, const char* name, Problem& problem) {
  std::string pairless;
  for (std::size_t number = 0; number < grid.neighbours.size(); ++number) {
    std::optional<Link> link = link_of(grid, number, name);
    if (link) problem.links.push_back(std::move(*link));
    if (link || !pairless.empty() || problem.cells <= problem.grids) continue;
    pairless = fmt::format("the offset {} leaves no pair of cells in a grid of the shape {}",
                           in_brackets(grid.neighbours[number].offset), in_brackets(grid.shape));
  }
  // One set of offsets may serve grids of many sizes, down to those that are one cell thick.
  const auto is_to_a_next_cell = [](const Neighbours& each) {
    return std::ranges::all_of(each.offset,
                               [](std::int64_t move) { return move >= -1 && move <= 1; });
  };
  if (!pairless.empty() && problem.links.empty() &&
      std::ranges::none_of(grid.neighbours, is_to_a_next_cell))
    throw InputError(pairless + (grid.neighbours.size() > 1 ? ", and nor does any other" : ""));
  if (!pairless.empty()) problem.notes.push_back(pairless);
  if (const std::size_t pairs = problem.links.size() * problem.cells; pairs > most_arcs) {
    throw InputError(
        fmt::format("the grid has {} pairs of neighbours, and the limit is {}", pairs, most_arcs));
  }
}

}  // namespace

Range leaving_room_for(std::int64_t move, std::size_t length) {
  const auto end = static_cast<std::int64_t>(length);
  if (move <= -end || move >= end) return {0, 0};
  return {static_cast<Index>(std::max<std::int64_t>(-move, 0)),
          static_cast<Index>(end - std::max<std::int64_t>(move, 0))};
}

bool Weights::is_single_number() const {
  return std::ranges::all_of(array.strides, [](std::ptrdiff_t stride) { return stride == 0; });
}

Array Weights::as_given() const {
  Array given = array;
  given.shape = given_shape;
  given.strides.resize(given_shape.size());
  return given;
}

// An array in the grid's shape may hold anything for the cells that have no such neighbour.
void Link::require_weights(bool may_be_infinite) const {
  for (const Weights* const weights : {&forth, &back}) {
    Array of_pairs = weights->as_given();
    Shape first(of_pairs.shape.size());
    for (std::size_t axis = 0; axis < first.size(); ++axis) {
      if (std::exchange(of_pairs.shape[axis], box[axis].size()) == box[axis].size()) continue;
      first[axis] = box[axis].begin;
      of_pairs.data = static_cast<const std::byte*>(of_pairs.data) +
                      of_pairs.strides[axis] * static_cast<std::ptrdiff_t>(
                                                   first[axis] * arrays::bytes_of(of_pairs.type));
    }
    arrays::require_entries(of_pairs, weights->name, {.infinite = may_be_infinite}, first);
    if (is_symmetric) return;
  }
}

Weights weights_in(Array array) {
  array.strides = arrays::strides_of(array);
  return {.array = array, .given_shape = array.shape};
}

void Problem::take_note_of(const Array& array, const std::string& name) {
  has_floats |= arrays::is_float(array.type);
  if (array.gpu && gpu && array.gpu != gpu)
    throw InputError(
        fmt::format("{} is on GPU {}, but other arrays are on GPU {}", name, *array.gpu, *gpu));
  if (array.gpu) gpu = array.gpu;
}

Problem problem_of(const Grid& grid, Names names) {
  const Index cells = count_cells(grid.shape);
  if (grid.is_batch && grid.shape.size() < 2) {
    throw InputError("a batch needs an axis that counts its grids, and one more; its shape is " +
                     in_brackets(grid.shape));
  }
  std::vector<Range> all;
  for (const std::size_t length : grid.shape) all.push_back(leaving_room_for(0, length));
  Problem problem{.shape = grid.shape,
                  .cells = cells,
                  .grids = grid.is_batch ? static_cast<Index>(grid.shape.front()) : 1,
                  .source = weights_of(grid.source, "source", grid.shape, all, "cells"),
                  .sink = weights_of(grid.sink, names.sink, grid.shape, all, "cells"),
                  .links = {},
                  .has_floats = false,
                  .gpu = {}};
  add_links(grid, names.neighbours, problem);
  problem.for_each_array(
      [&](const Weights& weights) { problem.take_note_of(weights.array, weights.name); });
  return problem;
}

Problem on_the_host(Problem problem) {
  const auto fetch = [](Weights& weights) { weights.array = arrays::moved_to({}, weights.array); };
  fetch(problem.source);
  fetch(problem.sink);
  for (Link& link : problem.links) {
    fetch(link.forth);
    if (link.is_symmetric) link.back = link.forth;
    fetch(link.back);
  }
  problem.gpu.reset();
  return problem;
}

}  // namespace pulsegraph::grids
