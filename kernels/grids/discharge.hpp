// Several pulses on one tile, while the labels around it stand still. This is the region discharge
// of Delong and Boykov (2008), on all regions at once as in Shekhovtsov and Hlaváč (2013).
//
// A pulse has two steps. In the first, cells push and read labels. In the second, they collect what
// was pushed and write labels. So no step has a race.
//
// A cell may rise while another tile pushes to it, and then has an edge with room that drops by
// more than 1. So it pushes to any lower neighbour, as in Hong's lock-free algorithm (2008).
#pragma once

#include "kernels/grids/tile_memory.hpp"
#include "kernels/grids/weights.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::kernels::grids {

template <class Word, Index known_degree, class Tile>
class Discharge {
 public:
  SIM_FN Discharge(const TiledFlow<Word>& flow, const Tile& tile, Index sweep)
      : flow_(flow), tile_(tile), memory_(flow, tile.memory()), sweep_(sweep) {}

  SIM_FN void run() const {
    sim::OwnOf<Tile, Own> own;
    const Index copy = flow_.copy_before(tile_.number(), sweep_);
    tile_.for_each([&](Index p) { load(p, own[p], copy); });
    bool is_active = false;
    SIM_NO_UNROLL
    for (Index pulses = 0;; ++pulses) {
      is_active = tile_.any([&](Index p) { return collect(p, own[p]); });
      if (!is_active || pulses == most_pulses()) break;
      tile_.for_each([&](Index p) { push_or_relabel(own[p]); });
    }
    tile_.for_each([&](Index p) { store(p, own[p], 1 - copy, is_active); });
  }

 private:
  using Memory = TileMemory<Word, known_degree>;
  static constexpr Index batch = Memory::batch;
  static constexpr Word most_at_once = ~Word{0};

  struct Own {
    ByDirection<Word, known_degree> room;
    ByDirection<Index, known_degree> heads;
    Steps excess;
    Label label;
    /// It is kept, so that the many idle cells need not work it out in every step.
    bool is_active;

    SIM_FN void update() { is_active = excess > 0 && label != unreached; }
  };

  /// Enough for flow to get from the middle of the tile to its edge, and to repay the loading. More
  /// would mostly move flow that waits for a neighbour.
  SIM_FN Index most_pulses() const {
    constexpr Index worth_loading = 8;
    return sim::max(flow_.span / 2, worth_loading);
  }

  SIM_FN Index degree() const { return memory_.degree(); }

  SIM_FN void load(Index p, Own& cell, Index copy) const {
    const Index tile = tile_.number();
    memory_.place_room(cell.room, p);
    memory_.place_heads(cell.heads, p);
    const Index* const heads = flow_.heads + p;
    const Word* const room = flow_.room_of(tile) + p;
    for (Index direction = 0; direction < degree(); ++direction) {
      cell.heads[direction] = heads[row(direction)];
      cell.room[direction] = room[row(direction)];
    }
    cell.excess = flow_.excess_of(tile)[p];
    cell.label = flow_.labels_of(tile, copy)[p];
    flow_.for_each_port(p, [&](Index number, const Port& port) {
      Word& mail = flow_.mail_of(tile, sweep_)[number];
      const Word arrived = mail;
      memory_.label(first_port + number) = flow_.label_beyond(tile, port, sweep_);
      memory_.inflow(port.direction, port.tail) = arrived;
      memory_.outflow(number) = 0;
      if (arrived > 0) mail = 0;
    });
    for (Index direction = 0; direction < degree(); ++direction) {
      if (cell.heads[direction] < first_port) memory_.inflow(direction, p) = 0;
    }
    cell.update();
  }

  SIM_FN bool collect(Index p, Own& cell) const {
    memory_.label(p) = cell.label;
    for (Index first = 0; first < degree(); first += batch) {
      Word inflow[batch];
      Word any_inflow = 0;
      for (Index nth = 0; nth < batch; ++nth) inflow[nth] = memory_.inflow(first + nth, p);
      for (const Word amount : inflow) any_inflow |= amount;
      if (any_inflow == 0) continue;
      for (Index nth = 0; nth < batch; ++nth) {
        memory_.inflow(first + nth, p) = 0;
        cell.room[first + nth] += inflow[nth];
        cell.excess += static_cast<Steps>(inflow[nth]);
      }
      cell.update();
    }
    return cell.is_active;
  }

  SIM_FN void push_or_relabel(Own& cell) const {
    if (!cell.is_active) return;
    const auto offered =
        static_cast<Word>(sim::min<Count>(static_cast<Count>(cell.excess), most_at_once));
    Word left = offered;
    Label lowest = unreached;
    for (Index first = 0; first < degree(); first += batch) {
      Label theirs[batch];
      for (Index nth = 0; nth < batch; ++nth) theirs[nth] = memory_.label(cell.heads[first + nth]);
      for (Index nth = 0; nth < batch; ++nth) {
        const Index direction = first + nth;
        const Word amount = theirs[nth] < cell.label ? sim::min(left, cell.room[direction]) : 0;
        if (amount > 0) tile_.add(memory_.arrival(direction, cell.heads[direction]), amount);
        cell.room[direction] -= amount;
        left -= amount;
        // A higher neighbour may be pushing here just now, which makes room.
        if (cell.room[direction] > 0 || theirs[nth] > cell.label)
          lowest = sim::min(lowest, theirs[nth]);
      }
    }
    cell.excess -= static_cast<Steps>(offered - left);
    if (left > 0) cell.label = sim::min(lowest + 1, unreached);
    cell.update();
  }

  SIM_FN void store(Index p, Own& cell, Index copy, bool is_active) const {
    const Index tile = tile_.number();
    Word* const room = flow_.room_of(tile) + p;
    for (Index direction = 0; direction < degree(); ++direction)
      room[row(direction)] = cell.room[direction];
    flow_.excess_of(tile)[p] = cell.excess;
    flow_.labels_of(tile, copy)[p] = cell.label;
    flow_.for_each_port(p, [&](Index number, const Port& port) {
      if (memory_.outflow(number) == 0) return;
      const Index other = flow_.tile_beyond(tile, port);
      flow_.mail_of(other, sweep_ + 1)[port.pair] = memory_.outflow(number);
      tile_.wake(other);
    });
    // The last processor is the least likely to be busy with a port.
    if (p + 1 < tile_size) return;
    flow_.publish(tile, copy, sweep_);
    if (is_active) tile_.wake(tile);
  }

  const TiledFlow<Word>& flow_;
  const Tile& tile_;
  Memory memory_;
  Index sweep_;
};

}  // namespace pulsegraph::kernels::grids
