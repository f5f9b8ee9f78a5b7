#include "kernels/grids/tiling.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "kernels/grids/weights.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::kernels::grids {
namespace {

using Extents = std::vector<Index>;

/// Looks for the tile that makes a sweep cheapest: few tiles, and so little filling, and few ports.
class ExtentSearch {
 public:
  ExtentSearch(std::span<const Index> lengths, std::span<const Move> moves)
      : lengths_(lengths), moves_(moves), best_(lengths.size(), 1) {
    while (double_best_axis()) {
    }
    const Extents rough = best_;
    Extents trial = rough;
    try_near(rough, trial, 0, 1);
  }

  const Extents& best() const { return best_; }

 private:
  /// A tile takes the same time and memory however full it is.
  double cost(const Extents& extents) const {
    double tiles = 1;
    double size = 1;
    double ports_of_a_cell = 0;
    for (std::size_t axis = 0; axis < extents.size(); ++axis) {
      const Index extent = extents[axis];
      tiles *= sim::divide_up(lengths_[axis], extent);
      size *= extent;
      if (extent == lengths_[axis]) continue;
      Count leaving = 0;
      for (const Move& move : moves_)
        leaving += sim::min(static_cast<Index>(std::abs(move.along[axis])), extent);
      ports_of_a_cell += static_cast<double>(leaving) / extent;
    }
    constexpr double ports_worth_a_cell = 4;
    return tiles * (tile_size + size * ports_of_a_cell / ports_worth_a_cell);
  }

  bool keep_if_better(const Extents& extents) {
    const double found = cost(extents);
    if (found >= least_cost_) return false;
    best_ = extents;
    least_cost_ = found;
    return true;
  }

  bool double_best_axis() {
    const Extents before = best_;
    Index size = 1;
    for (const Index extent : before) size *= extent;
    for (std::size_t axis = 0; axis < before.size(); ++axis) {
      Extents trial = before;
      trial[axis] = sim::min(2 * before[axis], lengths_[axis]);
      if (trial != before && size / before[axis] * trial[axis] <= tile_size) keep_if_better(trial);
    }
    return best_ != before;
  }

  /// Tries all extents within a factor of two of the rough ones, from this axis on.
  void try_near(const Extents& rough, Extents& trial, std::size_t axis, Index size) {
    if (axis == rough.size()) {
      keep_if_better(trial);
      return;
    }
    const Index longest = std::min({2 * rough[axis] - 1, lengths_[axis], tile_size / size});
    for (trial[axis] = longest; trial[axis] > rough[axis] / 2; --trial[axis])
      try_near(rough, trial, axis + 1, size * trial[axis]);
  }

  std::span<const Index> lengths_;
  std::span<const Move> moves_;
  Extents best_;
  double least_cost_ = std::numeric_limits<double>::infinity();
};

/// Where a move leads from a place.
struct Landing {
  Index place = 0;
  std::int64_t tile_step = 0;
  bool leaves_tile = false;
  bool always_leaves_grid = false;
};

Landing landing_of(const std::vector<Axis>& axes, Index place, const Move& move) {
  Landing landing;
  for (std::size_t nth = 0; nth < axes.size(); ++nth) {
    const Axis& axis = axes[nth];
    const std::int64_t extent = axis.extent.value();
    std::int64_t index = std::int64_t{axis.extent.take_remainder(place)} + move.along[nth];
    if (index < 0 || index >= extent) {
      const std::int64_t tiles_on = (index < 0 ? index - extent + 1 : index) / extent;
      index -= tiles_on * extent;
      landing.tile_step += tiles_on * axis.tile_stride;
      landing.leaves_tile = true;
      landing.always_leaves_grid |= std::abs(tiles_on) * extent >= axis.length.value();
    }
    landing.place += static_cast<Index>(index) * axis.place_stride;
  }
  return landing;
}

Index add_edge(Tiling& tiling, Index direction, Index place, const Move& move) {
  const Landing landing = landing_of(tiling.axes, place, move);
  if (landing.always_leaves_grid) return place;
  if (!landing.leaves_tile) return landing.place;
  const std::int64_t tiles = tiling.tiles;
  tiling.ports.push_back({.tile_step = static_cast<Index>((landing.tile_step + tiles) % tiles),
                          .pair = 0,
                          .direction = direction,
                          .tail = static_cast<std::uint16_t>(place),
                          .head = static_cast<std::uint16_t>(landing.place)});
  return first_port + static_cast<Index>(tiling.ports.size()) - 1;
}

}  // namespace

Tiling cut_into_tiles(std::span<const Index> lengths, std::span<const Move> moves) {
  constexpr Index degree_of_a_picture = 4;
  Tiling tiling{.axes = {},
                .tiles = 1,
                .span = 0,
                .degree = sim::max(static_cast<Index>(moves.size()), degree_of_a_picture),
                .heads = {},
                .ports = {}};
  const Extents extents = ExtentSearch(lengths, moves).best();
  Index cells = 1;
  for (std::size_t nth = 0; nth < lengths.size(); ++nth) {
    tiling.axes.push_back({Divisor(lengths[nth]), Divisor(extents[nth]), tiling.tiles, cells});
    tiling.tiles *= sim::divide_up(lengths[nth], extents[nth]);
    cells *= extents[nth];
    if (std::ranges::any_of(moves, [=](const Move& move) { return move.along[nth] != 0; }))
      tiling.span = sim::max(tiling.span, extents[nth]);
  }
  for (Index direction = 0; direction < tiling.degree; ++direction) {
    for (Index place = 0; place < tile_size; ++place) {
      tiling.heads.push_back(direction < moves.size() && place < cells
                                 ? add_edge(tiling, direction, place, moves[direction])
                                 : place);
    }
  }
  for (Port& port : tiling.ports)
    port.pair = tiling.heads[opposite(port.direction) * tile_size + port.head] - first_port;
  return tiling;
}

}  // namespace pulsegraph::kernels::grids
