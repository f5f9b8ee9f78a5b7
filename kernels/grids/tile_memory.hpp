// What a visit keeps while it works on a tile.
//
// The kernels for pictures and volumes know their degree. A cell's edges are then in its registers,
// and the rest is on the chip. For any other degree, all of it is in the tile's memory.
#pragma once

#include <cstddef>

#include "kernels/grids/tiled_flow.hpp"
#include "kernels/grids/weights.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::kernels::grids {

inline constexpr Index any_degree = 0;

/// A value for each edge of one cell.
template <class T, Index degree>
class ByDirection {
 public:
  SIM_FN void place_at(T* /*first*/) {}
  SIM_FN T& operator[](Index direction) { return values_[direction]; }

 private:
  T values_[degree];
};

template <class T>
class ByDirection<T, any_degree> {
 public:
  SIM_FN void place_at(T* first) { first_ = first; }
  SIM_FN T& operator[](Index direction) { return first_[direction * tile_size]; }

 private:
  T* first_;
};

template <class Word, Index known_degree>
class TileMemory {
 public:
  static constexpr bool is_on_chip = known_degree != any_degree;

  /// A GPU waits once for loads that follow each other, so loops load this many edges at a time.
  static constexpr Index batch = is_on_chip ? known_degree : 2;

  SIM_FN TileMemory(const TiledFlow<Word>& flow, std::byte* memory)
      : degree_(is_on_chip ? known_degree : flow.degree),
        ports_(is_on_chip ? most_ports_on_chip : flow.port_count),
        memory_(memory) {}

  static bool suits(const TiledFlow<Word>& flow) {
    return flow.degree == known_degree && flow.port_count <= most_ports_on_chip;
  }

  std::size_t bytes() const {
    return std::size_t{indices()} * sizeof(Index) + std::size_t{words()} * sizeof(Word);
  }

  SIM_FN Index degree() const { return degree_; }

  /// The flow that has come in along an edge, and that has gone out through a port.
  SIM_FN Word& inflow(Index direction, Index p) const { return word(direction * tile_size + p); }
  SIM_FN Word& outflow(Index port) const { return word(edges() + port); }

  /// Where the flow arrives that is pushed in this direction to this head.
  SIM_FN Word& arrival(Index direction, Index head) const {
    return word(head +
                (head < first_port ? opposite(direction) * tile_size : edges() - first_port));
  }

  /// The label of a place, or of the cell beyond a port, numbered as the heads of edges are.
  SIM_FN Label& label(Index head) const { return index(head); }

  SIM_FN void place_room(ByDirection<Word, known_degree>& room, Index p) const {
    room.place_at(&word(edges() + ports_ + p));
  }

  SIM_FN void place_heads(ByDirection<Index, known_degree>& heads, Index p) const {
    heads.place_at(&index(first_port + ports_ + p));
  }

 private:
  /// On the chip all sizes are constants, so that addresses need no registers.
  static constexpr auto most_ports_on_chip = static_cast<Index>(
      (sim::on_chip_tile_bytes - tile_size * (known_degree * sizeof(Word) + sizeof(Label))) /
      (2 * (sizeof(Word) + sizeof(Label))) * 2);

  SIM_FN Index edges() const { return degree_ * tile_size; }
  SIM_FN Index edges_kept() const { return is_on_chip ? 0 : edges(); }
  SIM_FN Index words() const { return edges() + ports_ + edges_kept(); }

  /// Edges and ports come in opposite pairs, so the wide words that follow these are aligned.
  SIM_FN Index indices() const { return first_port + ports_ + edges_kept(); }

  SIM_FN Index& index(Index nth) const { return reinterpret_cast<Index*>(memory_)[nth]; }
  SIM_FN Word& word(Index nth) const { return reinterpret_cast<Word*>(&index(indices()))[nth]; }

  Index degree_;
  Index ports_;
  std::byte* memory_;
};

}  // namespace pulsegraph::kernels::grids
