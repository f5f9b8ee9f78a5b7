// A minimum-cost flow problem as the solvers take it, and the pseudoflow that they improve.
//
// `Word` is the signed type of one arc's capacity or cost: 32, 64 or 128 bits. Flows are measured
// from the lower bound, so they run from 0 to the capacity.
#pragma once

#include <cstdint>
#include <exception>
#include <span>
#include <type_traits>
#include <vector>

#include "kernels/layout/layout.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::kernels::mincost {

/// The type of prices and excesses.
template <class Word>
using SumOf = std::conditional_t<sizeof(Word) <= 8, std::int64_t, sim::SignedWide>;

/// No price, scaled cost or ε is further from 0, so that a sum of four of them still fits.
template <class Sum>
inline constexpr Sum price_limit = Sum{1} << (8 * sizeof(Sum) - 4);

/// Stands for the break-even price of a vertex that has no residual edge.
template <class Sum>
inline constexpr Sum no_edge = 4 * price_limit<Sum>;

/// A price has passed the limit. The solve must start again with wider words.
class PriceOverflow : public std::exception {
 public:
  const char* what() const noexcept override { return "a price is too large"; }
};

/// Laid out as the public arc, so that the caller's list is read where it lies.
struct __attribute__((may_alias)) InputArc {
  Index tail;
  Index head;
  std::int64_t lower;
  /// Below `lower` for infinite.
  std::int64_t upper;
  std::int64_t cost;

  /// The flow on a loop, or between equal bounds, is settled without a solver.
  SIM_FN bool is_open() const { return tail != head && lower != upper; }
};

template <class Word>
struct Problem {
  Index vertices;
  std::span<const InputArc> arcs;
  /// Capacities are lowered to this. It is either more than any arc needs to carry, or at least
  /// the largest capacity.
  Word ceiling;
  Word largest_cost;
  /// Whether scaling is to work on the mirror image, in which arcs are reversed, and excesses and
  /// prices negated. A search leads excess only to its nearest deficit, so it is far better to have
  /// many excesses and few deficits than the reverse.
  bool is_mirrored = false;

  /// This factor turns an excess or a price into that of the mirror image, and back.
  SumOf<Word> sign() const { return is_mirrored ? -1 : 1; }
};

template <class Word>
SIM_FN Word capacity(const InputArc& arc, Word ceiling) {
  const std::uint64_t span =
      static_cast<std::uint64_t>(arc.upper) - static_cast<std::uint64_t>(arc.lower);
  const bool is_capped = arc.upper < arc.lower || sim::SignedWide{span} > ceiling;
  return is_capped ? ceiling : static_cast<Word>(span);
}

/// Costs are multiplied by 2 to this power, which exceeds n. Then a 1-optimal circulation is
/// optimal (Theorem 2.3.5), and every ε is a power of two by which a shift divides.
inline int scale_bits(Index vertices) { return static_cast<int>(sim::bit_width(vertices)); }

struct Counters {
  /// Runs of Improve-Approximation, and those that price refinement made needless.
  Count phases;
  Count refinements;
  Count pulses;
  /// Over the queue or the wave's list.
  Count passes;
  Count blocking_flows;
  Count pushes;
  /// Counted by the serial methods only.
  Count saturating_pushes;
  Count links;
  Count price_updates;
  /// Shortest-path searches: global price updates, refinements and the out-of-kilter method's.
  Count searches;
  Count search_rounds;
  Count pivots;
  Count tree_steps;
  /// From the simplex method to scaling.
  Count returns;
  Count edge_scans;
  Count routing_cycles;
  /// What a serial method did that none of the above counts, in the units of its budget.
  Count other_work;
};

enum class Stage : std::uint8_t {
  /// No flow and no prices yet.
  cold,
  /// Flow and prices are a good guess, and there may be excess.
  warm,
  optimal,
  infeasible
};

/// What every solver takes and gives, so that one can go on where another stopped.
template <class Word>
struct Pseudoflow {
  /// 0 on the arcs that are not open.
  sim::cpu::Field<Word> flow;
  /// The thesis's balance: negative for a deficit.
  sim::cpu::Field<SumOf<Word>> excess;
  /// In the units of the costs, and exact when optimal.
  sim::cpu::Field<SumOf<Word>> price;
  /// When warm: a reduced cost that is this close to 0 may well be 0 in the end.
  SumOf<Word> tolerance = 0;
  Stage stage = Stage::cold;
  /// When infeasible: vertices with a net excess, that no residual edge leaves.
  std::vector<Index> cut{};
  Counters counters{};
};

}  // namespace pulsegraph::kernels::mincost
