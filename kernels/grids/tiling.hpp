// How a grid is cut into tiles. All tiles are alike, so one small table says where every edge
// leads.
//
// Places that no cell takes are filled with cells that have no weights. An edge that leaves the
// grid has none either, so it does not matter which tile it seems to lead to.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/grids/cells.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::kernels::grids {

using sim::tile_size;

/// An edge that leaves its tile.
struct alignas(16) Port {
  /// What it adds to the tile's number, modulo the number of tiles.
  Index tile_step;
  /// The port of the opposite edge, in that tile.
  Index pair;
  Index direction;
  /// The places of its two ends, each in its own tile.
  std::uint16_t tail;
  std::uint16_t head;
};

/// Among the heads of edges, ports are numbered from here on.
inline constexpr Index first_port = tile_size;

struct Tiling {
  std::vector<Axis> axes;
  Index tiles;
  /// A tile's longest side, among the axes that edges follow.
  Index span;
  /// The edges of a cell. A chain gets idle ones, so that it can use the kernel for pictures.
  Index degree;
  /// The head of the edge from place p in direction d is heads[d * tile_size + p]. That is a place
  /// in the tile, or first_port plus the number of a port. An edge that no tile has leads back to
  /// p.
  std::vector<Index> heads;
  std::vector<Port> ports;
};

/// There is a length for each axis, and a move for each direction.
Tiling cut_into_tiles(std::span<const Index> lengths, std::span<const Move> moves);

}  // namespace pulsegraph::kernels::grids
