// A breadth-first search, tile by tile. A visit lowers its tile's labels until they agree with
// those around it, and wakes the neighbours that can gain from that.
//
// Within a visit, cells read labels while others write them. That is harmless, because labels only
// fall, and end at the same distances in any order.
//
// One small deficit can be in reach of a whole region of excess. Labelling all of that would take
// long, and set it all moving in vain. So a relabelling stops at a tile that is flooded: one that
// has more excess than can leave it. Distances up to that of the nearest excess are still exact.
#pragma once

#include "kernels/grids/tile_memory.hpp"
#include "kernels/grids/weights.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::kernels::grids {

/// A search finds each cell's distance to a deficit along edges with room.
struct Goal {
  /// Whether it finds the distance from an excess instead.
  bool is_from_excess;
  /// Edges, excesses and deficits of up to this many steps do not count.
  Steps loss;
  bool stops_at_floods;

  static Goal of_relabelling() { return {false, 0, true}; }
  static Goal from_deficits(Steps loss) { return {false, loss, false}; }
  static Goal from_excess(Steps loss) { return {true, loss, false}; }
};

/// Collects all mail, and gives the label 0 to the cells at which a search starts.
template <class Word, class Tile>
SIM_FN void start_search(const TiledFlow<Word>& flow, const Tile& tile, Goal goal, Index sweep) {
  const Index here = tile.number();
  tile.for_each([&](Index p) {
    flow.for_each_port(p, [&](Index number, const Port& port) {
      Word& even = flow.mail_of(here, 0)[number];
      Word& odd = flow.mail_of(here, 1)[number];
      const Word arrived = even + odd;
      if (arrived == 0) return;
      even = odd = 0;
      flow.room_of(here)[row(port.direction) + port.tail] += arrived;
      tile.add(flow.excess_of(here)[port.tail], static_cast<Steps>(arrived));
    });
  });
  const bool has_work = tile.any([&](Index p) {
    const Steps excess = flow.excess_of(here)[p];
    const bool is_start = (goal.is_from_excess ? excess : -excess) > goal.loss;
    flow.labels_of(here, 0)[p] = is_start ? 0 : unreached;
    return !is_start;
  });
  tile.for_each([&](Index p) {
    if (p > 0) return;
    flow.publish(here, 0, sweep);
    if (has_work) tile.wake(here);
  });
}

template <class Word, Index known_degree, class Tile>
class Search {
 public:
  SIM_FN Search(const TiledFlow<Word>& flow, const Tile& tile, Goal goal, Index sweep)
      : flow_(flow), tile_(tile), memory_(flow, tile.memory()), goal_(goal), sweep_(sweep) {}

  SIM_FN void run() const {
    sim::OwnOf<Tile, Own> own;
    const Index copy = flow_.copy_before(tile_.number(), sweep_);
    tile_.for_each([&](Index p) { load(p, own[p], copy); });
    bool has_changed = false;
    // A barrier costs as much as a look at the neighbours, so cells look twice between barriers.
    const auto lower_twice = [&](Index p) {
      const Label before = own[p].label;
      lower(p, own[p]);
      lower(p, own[p]);
      return own[p].label < before;
    };
    while (tile_.any(lower_twice)) has_changed = true;
    if (!has_changed) return;
    const Label horizon = goal_.stops_at_floods ? find_horizon(own) : unreached;
    tile_.for_each([&](Index p) { store(p, own[p], copy, horizon); });
  }

 private:
  using Memory = TileMemory<Word, known_degree>;

  struct Own {
    /// The neighbours from which the search can come. For the others, this has the cell itself.
    ByDirection<Index, known_degree> parents;
    Steps excess;
    Label label;
  };

  /// The excess of the reached cells less the room on their ways out, and its lowest label.
  struct Flood {
    Steps surplus = 0;
    Count nearest = unreached;

    SIM_FN void add(const Flood& other) {
      surplus += other.surplus;
      nearest = sim::min(nearest, other.nearest);
    }
  };

  /// Keeps the sum over a tile within 64 bits.
  SIM_FN static Steps capped(Steps amount) {
    constexpr Steps most = INT64_MAX / tile_size;
    return sim::max(sim::min(amount, most), -most);
  }

  SIM_FN Index degree() const { return memory_.degree(); }

  SIM_FN Word room(Position at, Index direction) const {
    return (flow_.room_of(at.tile) + at.place)[row(direction)];
  }

  SIM_FN bool is_wide(Word room) const { return static_cast<Steps>(room) > goal_.loss; }

  SIM_FN Position position_of(Index head) const {
    if (head < first_port) return {tile_.number(), head};
    const Port port = flow_.ports[head - first_port];
    return {flow_.tile_beyond(tile_.number(), port), port.head};
  }

  SIM_FN void load(Index p, Own& cell, Index copy) const {
    const Index tile = tile_.number();
    memory_.place_heads(cell.parents, p);
    cell.label = flow_.labels_of(tile, copy)[p];
    cell.excess = flow_.excess_of(tile)[p];
    ByDirection<Word, known_degree> rooms;
    memory_.place_room(rooms, p);
    for (Index direction = 0; direction < degree(); ++direction) {
      cell.parents[direction] = (flow_.heads + p)[row(direction)];
      rooms[direction] = room({tile, p}, direction);
    }
    flow_.for_each_port(p, [&](Index number, const Port& port) {
      memory_.label(first_port + number) = flow_.label_beyond(tile, port, sweep_);
    });
    memory_.label(p) = cell.label;
    for (Index direction = 0; direction < degree(); ++direction) {
      Index& parent = cell.parents[direction];
      if (goal_.is_from_excess) rooms[direction] = room(position_of(parent), opposite(direction));
      if (!is_wide(rooms[direction])) parent = p;
    }
  }

  SIM_FN void lower(Index p, Own& cell) const {
    for (Index first = 0; first < degree(); first += Memory::batch) {
      Label theirs[Memory::batch];
      for (Index nth = 0; nth < Memory::batch; ++nth)
        theirs[nth] = tile_.peek(memory_.label(cell.parents[first + nth]));
      sim::wait_together(theirs);
      Label nearest = theirs[0];
      for (const Label label : theirs) nearest = sim::min(nearest, label);
      cell.label = sim::min(cell.label, nearest + 1);
    }
    tile_.poke(memory_.label(p), cell.label);
  }

  /// The label from which on the search does not leave this tile.
  SIM_FN Label find_horizon(sim::OwnOf<Tile, Own>& own) const {
    const auto is_active = [&](Index p) { return own[p].excess > 0 && own[p].label != unreached; };
    if (!tile_.any(is_active)) return unreached;
    const Flood flood = tile_.total([&](Index p) {
      Steps surplus = own[p].label != unreached ? capped(own[p].excess) : 0;
      flow_.for_each_port(p, [&](Index number, const Port& port) {
        if (memory_.label(first_port + number) >= memory_.label(port.tail)) return;
        surplus =
            capped(surplus - static_cast<Steps>(room({tile_.number(), port.tail}, port.direction)));
      });
      return Flood{surplus, is_active(p) ? own[p].label : unreached};
    });
    return flood.surplus > 0 ? static_cast<Label>(flood.nearest) : unreached;
  }

  SIM_FN void store(Index p, const Own& cell, Index old_copy, Label horizon) const {
    const Index tile = tile_.number();
    flow_.labels_of(tile, 1 - old_copy)[p] = cell.label;
    flow_.for_each_port(p, [&](Index number, const Port& port) {
      const Label label = memory_.label(port.tail);
      if (label >= horizon || label + 1 >= memory_.label(first_port + number)) return;
      const Index other = flow_.tile_beyond(tile, port);
      const Label before = flow_.labels_of(tile, old_copy)[port.tail];
      const Word way = goal_.is_from_excess ? room({tile, port.tail}, port.direction)
                                            : room({other, port.head}, opposite(port.direction));
      if (label < before && is_wide(way)) tile_.wake(other);
    });
    if (p + 1 == tile_size) flow_.publish(tile, 1 - old_copy, sweep_);
  }

  const TiledFlow<Word>& flow_;
  const Tile& tile_;
  Memory memory_;
  Goal goal_;
  Index sweep_;
};

}  // namespace pulsegraph::kernels::grids
