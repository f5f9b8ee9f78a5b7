// A flow on a grid, stored tile by tile. Each cell has an excess, which is a deficit if it is
// negative, and there are no terminals.
//
// Visits of one sweep run at the same time, and none may see what another does. So a tile writes
// its labels to a second copy, and flow that leaves a tile waits in a mailbox for the next sweep.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/grids/scale.hpp"
#include "kernels/grids/tiling.hpp"
#include "sim/atomics.hpp"

namespace pulsegraph::kernels::grids {

using Label = Index;

/// The label of a cell that no search has reached. Adding 1 to it does not wrap.
inline constexpr Label unreached = Label{1} << 31U;

/// Where a direction's edges begin among those of a tile.
SIM_FN inline std::size_t row(Index direction) { return std::size_t{direction} * tile_size; }

/// Word is unsigned, and holds the room on two opposite edges together. It is void in the passes
/// that are compiled once for both widths.
template <class Word>
struct TiledFlow {
  /// These six are as in a Tiling.
  Index tiles;
  Index span;
  Index degree;
  Index port_count;
  const Index* heads;
  const Port* ports;

  /// By tile, direction and place.
  Word* room;
  /// By tile and place.
  Steps* excess;
  /// By tile, copy and place.
  Label* labels;
  /// For each tile, twice the sweep that last wrote its labels, plus the copy that holds them.
  Index* editions;
  /// By tile, the parity of the sweep that is to collect it, and port.
  Word* mail;

  template <class Other>
  SIM_FN TiledFlow<Other> as() const {
    return {tiles,
            span,
            degree,
            port_count,
            heads,
            ports,
            static_cast<Other*>(room),
            excess,
            labels,
            editions,
            static_cast<Other*>(mail)};
  }

  SIM_FN Word* room_of(Index tile) const { return room + std::size_t{tile} * (degree * tile_size); }
  SIM_FN Steps* excess_of(Index tile) const { return excess + std::size_t{tile} * tile_size; }
  SIM_FN Word* mail_of(Index tile, Index sweep) const {
    return mail + std::size_t{2 * tile + sweep % 2} * port_count;
  }

  SIM_FN Index tile_beyond(Index tile, const Port& port) const {
    const Index sum = tile + port.tile_step;
    return sum < tiles ? sum : sum - tiles;
  }

  /// Shares the ports out among the processors of a tile, and calls visit(number, port) for p's.
  template <class Visit>
  SIM_FN void for_each_port(Index p, Visit visit) const {
    SIM_NO_UNROLL
    for (Index number = p; number < port_count; number += tile_size)
      visit(number, Port{ports[number]});
  }

  SIM_FN Label* labels_of(Index tile, Index copy) const {
    return labels + std::size_t{2 * tile + copy} * tile_size;
  }

  /// The copy that held a tile's labels when this sweep began, even if it has published since.
  SIM_FN Index copy_before(Index tile, Index sweep) const {
    const Index edition = sim::atomic_load(editions[tile]);
    return edition % 2 ^ (edition - edition % 2 == 2 * sweep ? 1 : 0);
  }

  SIM_FN void publish(Index tile, Index copy, Index sweep) const {
    sim::atomic_store(editions[tile], 2 * sweep + copy);
  }

  SIM_FN Label label_beyond(Index tile, const Port& port, Index sweep) const {
    const Index other = tile_beyond(tile, port);
    return labels_of(other, copy_before(other, sweep))[port.head];
  }

  /// The labels of the last search, once the program has ended.
  SIM_FN bool is_reached(Position at) const {
    return labels_of(at.tile, editions[at.tile] % 2)[at.place] != unreached;
  }
};

/// A flow of either width, for the passes that take each cell once.
struct AnyFlow {
  TiledFlow<void> tiled;
  bool is_wide;

  std::size_t word_bytes() const { return is_wide ? sizeof(Steps) : sizeof(std::uint32_t); }

  SIM_FN Steps& excess(Position at) const { return tiled.excess_of(at.tile)[at.place]; }

  SIM_FN Steps room(Position at, Index direction) const {
    return is_wide ? word<Steps>(at, direction) : word<std::uint32_t>(at, direction);
  }

  /// A word that holds the flow along its edge in place of the room, which may be negative.
  SIM_FN Steps outflow(Position at, Index direction) const {
    return is_wide ? word<Steps>(at, direction) : word<std::int32_t>(at, direction);
  }

  SIM_FN void write(Position at, Index direction, Steps steps) const {
    if (is_wide) {
      word<Steps>(at, direction) = steps;
    } else {
      word<std::uint32_t>(at, direction) = static_cast<std::uint32_t>(steps);
    }
  }

 private:
  template <class Word>
  SIM_FN Word& word(Position at, Index direction) const {
    return tiled.as<Word>().room_of(at.tile)[row(direction) + at.place];
  }
};

}  // namespace pulsegraph::kernels::grids
