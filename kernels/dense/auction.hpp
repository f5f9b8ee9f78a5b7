// The auction in which all rows bid at once, with cost scaling (Bertsekas, 1988; section 2.10 of
// Goldberg's thesis). It only finds good tolls, from which an exact solver starts.
//
// A free row bids for its entry of least charge. It offers the toll that makes this charge epsilon
// more than the row's next best. The highest offer takes the column, and its holder is free again.
//
// The last free rows would raise thousands of tolls one after another. So once they are few, the
// holders bid too, each for its own column and by the same rule. That is a price update, which goes
// on beside the bidding: tolls rise everywhere until they slope down to the free columns.
//
// Rows with like costs would all bid for one column, and only one would get it. So each row sees
// each cost with some noise of its own, which is below epsilon.
//
// A *claim* is a toll whose lowest bits are replaced by the bidder. So an atomic maximum settles a
// column, whatever the order of the bids. The claims are kept twice: a round reads one copy and
// raises the other, which the winners of the round before bring up to date. One sweep is thus a
// whole round.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dense/auction_plan.hpp"
#include "kernels/dense/row_scan.hpp"
#include "sim/atomics.hpp"
#include "sim/tiles.hpp"

namespace pulsegraph::kernels::dense {

using Claim = std::uint64_t;

struct alignas(16) Bidder {
  // NOLINTNEXTLINE(performance-enum-size): a GPU would copy the padding byte by byte
  enum class Standing : Index { free, has_just_bid, holds };

  /// The last bid, and the cost of its entry.
  Claim claim;
  Index column;
  Standing standing;
  double cost;
  /// No entry outside the row's list had a lower charge.
  double floor;
};

struct Auction {
  using State = AuctionState;
  using Standing = Bidder::Standing;
  static constexpr bool is_on_chip = true;

  /// A row's list has the cheapest entry of each *comb*, which is every list_length-th place.
  static constexpr Index list_length = 32;
  /// Each has a bit in a word.
  static constexpr Index rows_in_a_tile = 32;
  /// The lanes for a row and for a comb. More would spend their time on exchanging what they find.
  static constexpr Index lanes = 8;
  static constexpr Index comb_lanes = 4;
  /// In units of epsilon, how much better an entry outside a list may be before the row is read
  /// again. Tolls mostly rise together, so those entries are seldom as good as the floor says.
  static constexpr double slack = 8;
  /// The floor of a row that has no list.
  static constexpr double unlisted = -forbidden;

  MatrixView view;
  AuctionPlan plan;
  /// The bits of a claim that hold the bidder.
  Claim bidder_bits;
  /// Two for each column, and two running totals. Rounds take them in turn.
  Claim* claims;
  Index* free_rows;
  Bidder* bidders;
  /// `list_length` for each bidder.
  Index* columns;
  double* costs;
  Count* scans;

  struct Memory {
    /// The gaps keep the lanes of a comb in different banks.
    static constexpr Index slots = sim::tile_size + sim::tile_size / list_length;
    SIM_FN static Index slot(Index p) { return p + p / list_length; }

    double charge[slots];
    double runner_up[slots];
    Index place[slots];
    double floor_of_comb[list_length];
    /// These have a bit for each row of the tile. The list of a stalled row has run out.
    Index stalled_free;
    Index stalled_holders;
    Index free_rows;
  };

  sim::Tiles tiles() const {
    return {sim::divide_up(plan.bidders, rows_in_a_tile), sizeof(Memory)};
  }
  SIM_FN static bool finished(const State& state) { return state.stage >= State::Stage::ended; }
  SIM_FN static bool visits_all(const State& /*state*/) { return true; }

  template <class Tile>
  SIM_FN void visit(const Tile& tile, const State& state) const {
    Memory& memory = *reinterpret_cast<Memory*>(tile.memory());
    const Index first_row = tile.number() * rows_in_a_tile;
    once(tile, [&] { memory.free_rows = memory.stalled_free = memory.stalled_holders = 0; });
    tile.for_each_group(lanes, [&](const auto& group, Index nth) {
      if (nth >= rows_in_a_tile || first_row + nth >= plan.bidders) return;
      const Turn turn = take_turn<Tile>(group, first_row + nth, state);
      group.once([&] {
        if (turn.is_free) tile.add(memory.free_rows, 1U);
        if (turn.is_stalled)
          tile.add(turn.is_free ? memory.stalled_free : memory.stalled_holders, 1U << nth);
      });
    });
    // A round waits for its slowest tile, so a tile reads only one row. Free rows come first.
    const Index stalled = memory.stalled_free != 0 ? memory.stalled_free : memory.stalled_holders;
    if (stalled != 0) renew_list(tile, first_row + sim::lowest_bit(stalled), state);
    once(tile, [&] { sim::atomic_add(free_rows[state.rounds % 2], memory.free_rows); });
  }

  template <class Tile, class Body>
  SIM_FN static void once(const Tile& tile, Body body) {
    tile.for_each([&](Index p) {
      if (p == 0) body();
    });
  }

  SIM_FN void advance(State& state, sim::Sweep /*sweep*/) const {
    const Index total = sim::atomic_load(free_rows[state.rounds % 2]);
    Index& before = state.free_rows_so_far[state.rounds % 2];
    const Index were_free = total - before;
    before = total;
    plan.end_round(state, were_free);
  }

  SIM_FN Claim& claim_on(Index column, Index round) const {
    return claims[round % 2 * view.columns + column];
  }
  SIM_FN double toll_of(Claim claim) const { return same_bits<double>(claim & ~bidder_bits); }

  struct Turn {
    bool is_free;
    bool is_stalled;
  };

  template <class Tile, class Group>
  SIM_FN Turn take_turn(const Group& group, Index row, const State& state) const {
    const Bidder bidder = bidders[row];
    const bool is_free = !keeps_its_column<Tile>(group, row, bidder, state);
    if (bidder.floor == unlisted) return {true, true};
    if (!is_free && !state.holders_bid) return {false, false};

    const Cheapest best = cheapest_listed(group, row, is_free ? nowhere : bidder.column, state);
    const double outside = bidder.floor + slack * state.epsilon;
    const bool has_run_out = best.charge > outside + state.epsilon / 2;
    // A row without any entry stays free, and the exact solver will say so.
    if (is_free && (has_run_out || best.charge == forbidden)) return {true, has_run_out};

    const Index column = is_free ? best.place : bidder.column;
    const Claim highest = claim_on(column, state.rounds);
    const double toll = toll_of(highest);
    const double charge = is_free ? best.charge : bidder.cost + toll;
    const double next_best = sim::min(is_free ? best.runner_up : best.charge, outside);
    const double rise = sim::min(next_best - charge, state.longest_lead()) + state.epsilon;
    if (!is_free && rise < state.epsilon / 4) return {false, has_run_out};

    // A rise that is lost in rounding must still outbid the holder.
    const Claim offer =
        sim::max(same_bits<Claim>(toll + sim::max(rise, 0.0)), highest + bidder_bits + 1);
    const Claim claim = (offer & ~bidder_bits) | row;
    group.once([&] {
      Tile::raise(claim_on(column, state.rounds + 1), claim);
      bidders[row] = {claim, column, Standing::has_just_bid, is_free ? charge - toll : bidder.cost,
                      bidder.floor};
    });
    return {is_free, false};
  }

  /// A new phase frees all rows.
  template <class Tile, class Group>
  SIM_FN bool keeps_its_column(const Group& group, Index row, const Bidder& bidder,
                               const State& state) const {
    const bool is_highest =
        claim_on(bidder.column, state.rounds) == bidder.claim && bidder.standing != Standing::free;
    const bool keeps = is_highest && state.rounds_in_phase > 0;
    group.once([&] {
      if (is_highest && bidder.standing == Standing::has_just_bid)
        Tile::raise(claim_on(bidder.column, state.rounds + 1), bidder.claim);
      bidders[row].standing = keeps ? Standing::holds : Standing::free;
    });
    return keeps;
  }

  /// The result has a column for its place.
  template <class Group>
  SIM_FN Cheapest cheapest_listed(const Group& group, Index row, Index left_out,
                                  const State& state) const {
    // Ties go to the first column from the row's own on.
    Cheapest best = group.reduce({0, lanes}, CheaperOfTwo{}, Cheapest{}, [&](Index lane) {
      constexpr Index share = list_length / lanes;
      const Count first = Count{row} * list_length + lane;
      Index listed[share];
      double charges[share];
      for (Index nth = 0; nth < share; ++nth) {
        listed[nth] = columns[first + nth * lanes];
        charges[nth] = costs[first + nth * lanes];
      }
      sim::wait_together(listed);
      Claim highest[share];
      for (Index nth = 0; nth < share; ++nth) highest[nth] = claim_on(listed[nth], state.rounds);
      sim::wait_together(highest);
      Cheapest found;
      for (Index nth = 0; nth < share; ++nth) {
        const double cost = charges[nth] + noise(row, listed[nth], state) +
                            (listed[nth] == left_out ? forbidden : 0);
        found = CheaperOfTwo{}(found, {cost + toll_of(highest[nth]), forbidden, listed[nth] - row});
      }
      return found;
    });
    best.place += row;
    return best;
  }

  SIM_FN static double noise(Index row, Index column, const State& state) {
    constexpr Index golden_ratio = 0x9E37'79B9;
    const Index scattered = row * golden_ratio;
    const Index stride = (scattered ^ scattered >> 15U) * golden_ratio | 1U;
    return state.epsilon * 0x1p-32 * static_cast<double>(stride * (row + column));
  }

  /// All of the tile scans the row, and then puts together what it has found in each comb.
  template <class Tile>
  SIM_FN void renew_list(const Tile& tile, Index row, const State& state) const {
    Memory& memory = *reinterpret_cast<Memory*>(tile.memory());
    tile.for_each([&](Index p) {
      const Cheapest found = scan_row(row, p, state);
      memory.charge[Memory::slot(p)] = found.charge;
      memory.runner_up[Memory::slot(p)] = found.runner_up;
      memory.place[Memory::slot(p)] = found.place;
    });
    tile.for_each_group(comb_lanes, [&](const auto& group, Index comb) {
      if (comb >= list_length) return;
      constexpr Index teeth = sim::tile_size / list_length;
      const Cheapest best = group.reduce({0, teeth}, CheaperOfTwo{}, Cheapest{}, [&](Index tooth) {
        const Index slot = Memory::slot(tooth * list_length + comb);
        return Cheapest{memory.charge[slot], memory.runner_up[slot], memory.place[slot]};
      });
      group.once([&] {
        list(row, comb, best, state);
        memory.floor_of_comb[comb] = best.runner_up;
      });
    });
    tile.for_each_group(list_length, [&](const auto& group, Index nth) {
      if (nth > 0) return;
      const auto lower = [](double one, double other) { return sim::min(one, other); };
      const double floor = group.reduce({0, list_length}, lower, forbidden,
                                        [&](Index comb) { return memory.floor_of_comb[comb]; });
      group.once([&] {
        bidders[row].floor = floor;
        sim::atomic_add(*scans, Count{1});
      });
    });
  }

  /// A comb without any allowed entry gets a forbidden one.
  SIM_FN void list(Index row, Index comb, const Cheapest& best, const State& state) const {
    const bool is_empty = best.place == nowhere;
    const Index column = is_empty ? 0 : TurnedRow(view, row, row).column_at(best.place);
    const double cost = best.charge - toll_of(claim_on(column, state.rounds));
    columns[Count{row} * list_length + comb] = column;
    costs[Count{row} * list_length + comb] = row < view.rows || is_empty ? cost : 0;
  }

  /// A stand-in pays nothing anywhere, so only its noise makes its list differ from the others.
  SIM_FN Cheapest scan_row(Index row, Index first, const State& state) const {
    const TurnedRow turned(view, row, row);
    const Index round = state.rounds;
    Cheapest found;
    if (row < view.rows) {
      turned.scan(
          first, sim::tile_size, [&](Index column) { return claim_on(column, round); },
          [&](Index place, double cost, Claim claim) { found.add(cost + toll_of(claim), place); });
      return found;
    }
    SIM_NO_UNROLL
    for (Index place = first; place < view.columns; place += sim::tile_size) {
      const Index column = turned.column_at(place);
      found.add(noise(row, column, state) + toll_of(claim_on(column, round)), place);
    }
    return found;
  }
};

static_assert(sizeof(Auction::Memory) <= sim::on_chip_tile_bytes);

/// For each column. There are no more bidders than those.
struct BeginAuction {
  Auction auction;
  const double* tolls;

  SIM_FN void operator()(Index p) const {
    auction.claim_on(p, 0) = auction.claim_on(p, 1) = same_bits<Claim>(tolls[p]);
    if (p < auction.plan.bidders)
      auction.bidders[p] = {0, 0, Bidder::Standing::free, 0, Auction::unlisted};
  }
};

struct ReadTolls {
  Auction auction;
  double* tolls;

  SIM_FN void operator()(Index column) const {
    tolls[column] =
        auction.toll_of(sim::max(auction.claim_on(column, 0), auction.claim_on(column, 1)));
  }
};

}  // namespace pulsegraph::kernels::dense
