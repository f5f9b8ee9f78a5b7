// A breadth-first search, tile by tile. A visit lowers its tile's labels until they agree with
// those around it, and wakes the neighbours that can gain from that.
//
// Within a visit, cells read labels while others write them. That is harmless, because labels only
// fall, and end at the same distances in any order.
#pragma once

#include "kernels/grids/tile_memory.hpp"
#include "kernels/grids/weights.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::kernels::grids {

/// By default, a search finds each cell's distance to a deficit along edges with room.
struct Goal {
  /// Whether it finds the distance from an excess instead.
  bool is_from_excess = false;
  /// Edges, excesses and deficits of up to this many steps do not count.
  Steps loss = 0;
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
      const bool was_lowered = lower(p, own[p]);
      return lower(p, own[p]) || was_lowered;
    };
    while (tile_.any(lower_twice)) has_changed = true;
    if (has_changed) tile_.for_each([&](Index p) { store(p, own[p], copy); });
  }

 private:
  using Memory = TileMemory<Word, known_degree>;

  struct Own {
    /// The neighbours from which the search can come. For the others, this has the cell itself.
    ByDirection<Index, known_degree> parents;
    Label label;
  };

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
    for (Index first = 0; first < degree(); first += Memory::batch) {
      Index heads[Memory::batch];
      Word rooms[Memory::batch];
      for (Index nth = 0; nth < Memory::batch; ++nth) {
        heads[nth] = (flow_.heads + p)[row(first + nth)];
        rooms[nth] = room({tile, p}, first + nth);
      }
      if (goal_.is_from_excess) {
        for (Index nth = 0; nth < Memory::batch; ++nth)
          rooms[nth] = room(position_of(heads[nth]), opposite(first + nth));
      }
      for (Index nth = 0; nth < Memory::batch; ++nth)
        cell.parents[first + nth] = is_wide(rooms[nth]) ? heads[nth] : p;
    }
    flow_.for_each_port(p, [&](Index number, const Port& port) {
      memory_.label(first_port + number) = flow_.label_beyond(tile, port, sweep_);
    });
    memory_.label(p) = cell.label;
  }

  SIM_FN bool lower(Index p, Own& cell) const {
    Label nearest = unreached;
    for (Index first = 0; first < degree(); first += Memory::batch) {
      Label theirs[Memory::batch];
      for (Index nth = 0; nth < Memory::batch; ++nth)
        theirs[nth] = tile_.peek(memory_.label(cell.parents[first + nth]));
      for (const Label label : theirs) nearest = sim::min(nearest, label);
    }
    if (nearest + 1 >= cell.label) return false;
    cell.label = nearest + 1;
    tile_.poke(memory_.label(p), cell.label);
    return true;
  }

  SIM_FN void store(Index p, const Own& cell, Index old_copy) const {
    const Index tile = tile_.number();
    flow_.labels_of(tile, 1 - old_copy)[p] = cell.label;
    flow_.for_each_port(p, [&](Index number, const Port& port) {
      const Label label = memory_.label(port.tail);
      if (label + 1 >= memory_.label(first_port + number)) return;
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
