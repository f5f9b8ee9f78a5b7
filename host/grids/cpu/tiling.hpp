// Where a grid's cells lie in the CPU's memory. They are in small tiles, so that most neighbours of
// a cell are in the cache with it, along whichever axis (Jamriška, Sýkora and Hornung, 2012).
//
// A cell's place is its vertex. The tiles at the far borders are filled up with idle vertices.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "host/problems/grid_runs.hpp"

namespace pulsegraph::grids::cpu {

class Tiling {
 public:
  /// A tile has this many places, or where the grid is too small for that, a whole part of them.
  static constexpr Index largest_tile = 64;

  explicit Tiling(const Problem& problem) : axes_(problem.shape.size()) {
    for (std::size_t axis = 0; axis < axes_.size(); ++axis)
      axes_[axis].length = static_cast<Index>(problem.shape[axis]);
    choose_sides(problem);
    filled_ = tile_size_;
    Index shift = 0;
    for (std::size_t axis = axes_.size(); axis-- > 0;) {
      axes_[axis].tile_stride = std::exchange(filled_, filled_ * axes_[axis].tiles());
      axes_[axis].shift = std::exchange(shift, shift + axes_[axis].log_side);
    }
    places_ = sim::divide_up(filled_, largest_tile) * largest_tile;
    for (Index place = 0; place < tile_size_; ++place) {
      for (const Link& link : problem.links) {
        for (const int sign : {1, -1}) moves_.push_back(move(place, link.offset, sign));
      }
    }
    const std::size_t degree = 2 * problem.links.size();
    for (Index place = 0; place < largest_tile; ++place) {
      for (const Index each : std::span(moves_).subspan(place % tile_size_ * degree, degree))
        moves_of_a_tile_.push_back((place + each) % places_ / largest_tile * largest_tile);
    }
    sort_and_drop_repeats(moves_of_a_tile_);
  }

  Index places() const { return places_; }
  Index tile_size() const { return tile_size_; }
  /// The places in a row of a tile.
  Index tile_width() const { return axes_.back().side(); }

  /// For each place in a tile and each link, what leads to the neighbour at the offset and to that
  /// at the opposite one. It is to be added modulo places().
  const Index* moves() const { return moves_.data(); }

  /// The same from a stretch of `largest_tile` places to itself, and to each that has a neighbour.
  std::span<const Index> moves_of_a_tile() const { return moves_of_a_tile_; }

  std::span<const Index> find_places(const Run& run, Buffer<Index>& places) const {
    Index row = 0;
    for (std::size_t axis = 0; axis + 1 < axes_.size(); ++axis)
      row += axes_[axis].place_of(run.indices[axis]);
    sim::cpu::vectorized([&places, row, last = axes_.back(), first = run.indices.back(),
                          size = std::size_t{run.size}] {
      for (std::size_t at = 0; at < size; ++at)
        places[at] = row + last.place_of(first + static_cast<Index>(at));
    });
    return {places.data(), run.size};
  }

  /// Returns `nowhere` for an idle vertex.
  Index cell_at(Index place) const {
    if (place >= filled_) return sim::nowhere;
    Index cell = 0;
    for (const Axis& axis : axes_) {
      const Index index =
          place / axis.tile_stride % axis.tiles() * axis.side() + axis.in_tile(place);
      if (index >= axis.length) return sim::nowhere;
      cell = cell * axis.length + index;
    }
    return cell;
  }

 private:
  struct Axis {
    Index length = 0;
    Index log_side = 0;
    /// Where its bits start, among those of a place within the tile.
    Index shift = 0;
    Index tile_stride = 0;

    Index side() const { return 1U << log_side; }
    Index tiles() const { return (length + side() - 1) >> log_side; }
    Index in_tile(Index place) const { return place >> shift & (side() - 1); }

    Index place_of(Index index) const {
      return (index >> log_side) * tile_stride + ((index & (side() - 1)) << shift);
    }
  };

  /// Doubles the sides in turn, along the axes that have neighbours.
  void choose_sides(const Problem& problem) {
    constexpr double most_places_for_a_cell = 1.125;
    for (Index before = 0; std::exchange(before, tile_size_) < tile_size_;) {
      for (std::size_t axis = axes_.size(); axis-- > 0 && tile_size_ < largest_tile;) {
        const auto moves_along = [=](const Link& link) { return link.offset[axis] != 0; };
        if (std::ranges::none_of(problem.links, moves_along)) continue;
        ++axes_[axis].log_side;
        double places = 1;
        for (const Axis& each : axes_) places *= static_cast<double>(each.tiles()) * each.side();
        const bool fits = places <= most_places_for_a_cell * problem.cells;
        axes_[axis].log_side -= fits ? 0 : 1;
        tile_size_ *= fits ? 2 : 1;
      }
    }
  }

  Index move(Index place, const Offset& offset, int sign) const {
    std::int64_t distance = -std::int64_t{place};
    for (std::size_t nth = 0; nth < axes_.size(); ++nth) {
      const Axis& axis = axes_[nth];
      const std::int64_t index = axis.in_tile(place) + sign * offset[nth];
      distance +=
          (index >> axis.log_side) * axis.tile_stride + ((index & (axis.side() - 1)) << axis.shift);
    }
    return static_cast<Index>((distance % places_ + places_) % places_);
  }

  std::vector<Axis> axes_;
  Index tile_size_ = 1;
  Index filled_ = 0;
  Index places_ = 0;
  std::vector<Index> moves_;
  std::vector<Index> moves_of_a_tile_{0};
};

}  // namespace pulsegraph::grids::cpu
