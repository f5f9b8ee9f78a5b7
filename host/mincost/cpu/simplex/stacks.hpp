// Parallel arcs as one convex arc, for the simplex method. The arcs from one vertex to another are
// a stack, in the order of their costs. They fill in that order, so only the two on either side of
// the stack's level can enter the tree, and neither while the stack has an arc there.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>

#include "host/mincost/arcs_by_vertex.hpp"
#include "host/mincost/cpu/simplex/spanning_tree.hpp"

namespace pulsegraph::mincost::cpu::simplex {

class Stacks {
 public:
  /// What a stack offers as candidates, for its slots from `slot` on. A stack of one arc has one.
  struct Offer {
    Index slot;
    Index slots;
    std::array<EdgeId, 2> edges;
  };

  /// Whether most arcs in a sample have several parallel ones.
  static bool are_worthwhile(std::span<const InputArc> arcs) {
    constexpr Index fewest_arcs = 1024;
    constexpr Index least_height = 4;
    constexpr int log_places = 8;
    constexpr Index samples = 32;
    if (arcs.size() < fewest_arcs) return false;
    const auto ends = [](const InputArc& arc) { return Count{arc.tail} << 32U | arc.head; };
    const auto place = [](Count key) { return key * 0x9E37'79B9'7F4A'7C15U >> (64 - log_places); };
    std::array<Count, 1U << log_places> sampled{};
    std::array<Index, 1U << log_places> height{};
    std::array<Count, samples> sample{};
    for (Index nth = 0; nth < samples; ++nth) {
      sample[nth] = ends(arcs[Count{Index{nth * 0x9E37'79B9U}} * arcs.size() >> 32U]);
      sampled[place(sample[nth])] = sample[nth];
    }
    for (const InputArc& arc : arcs) {
      if (sampled[place(ends(arc))] == ends(arc)) ++height[place(ends(arc))];
    }
    return 2 * std::ranges::count_if(
                   sample, [&](Count key) { return height[place(key)] >= least_height; }) >
           samples;
  }

  /// All arcs start empty.
  Stacks(Index vertices, std::span<const InputArc> arcs) : arcs_(arcs), place_(arcs.size()) {
    struct Leaving {
      Index head;
      Index arc;
      std::int64_t cost;
    };
    const ArcsByVertex<Leaving> sorted(
        vertices, arcs, [](const InputArc& arc) { return arc.tail; },
        [&](Index a) {
          return Leaving{arcs[a].head, a, arcs[a].cost};
        });
    const auto precedes = [](const Leaving& one, const Leaving& other) {
      return std::tie(one.head, one.cost, one.arc) < std::tie(other.head, other.cost, other.arc);
    };
    order_ = Field<Index>(sorted.size());
    for (Index v = 0, rank = 0; v < vertices; ++v) {
      const std::span<Leaving> leaving = sorted[v];
      if (!std::ranges::is_sorted(leaving, precedes)) std::ranges::sort(leaving, precedes);
      for (Index head_before = nowhere; const Leaving& each : leaving)
        pile(each.arc, rank++, each.head != std::exchange(head_before, each.head));
    }
  }

  Index slots() const { return slots_; }

  /// Calls visit(offer) for each stack.
  template <class Visit>
  void for_each_offer(Visit visit) const {
    for (const Stack& stack : stacks_) visit(offer_of(stack));
  }

  /// Calls visit(arc) for each arc below a level, all of which are full.
  template <class Visit>
  void for_each_full_arc(Visit visit) const {
    for (const Stack& stack : stacks_) {
      for (Index rank = stack.ranks.begin; rank < stack.level; ++rank) visit(order_[rank]);
    }
  }

  Offer enter_tree(EdgeId edge) {
    const auto [number, rank] = place_[edge / 2];
    Stack& stack = stacks_[number];
    stack.level = rank;
    // The stack's next offer has the arcs on either side, which lie anywhere in memory.
    prefetch(std::min(rank + 1, stack.ranks.end - 1));
    prefetch(std::max(rank, stack.ranks.begin + 1) - 1);
    return {stack.slot, slots_of(stack), {artificial, artificial}};
  }

  /// The edge is given in the direction that is full.
  Offer leave_tree(EdgeId edge) {
    const auto [number, rank] = place_[edge / 2];
    Stack& stack = stacks_[number];
    stack.level = edge % 2 == 0 ? rank + 1 : rank;
    return offer_of(stack);
  }

 private:
  struct Stack {
    sim::Range ranks;
    /// The rank of the first arc that is not known to be full.
    Index level;
    Index slot;
  };

  struct Place {
    Index stack;
    Index rank;
  };

  static Index slots_of(const Stack& stack) { return std::min(stack.ranks.size(), 2U); }

  void prefetch(Index rank) const {
    sim::prefetch(arcs_[order_[rank]]);
    sim::prefetch(place_[order_[rank]]);
  }

  void pile(Index arc, Index rank, bool begins_a_stack) {
    if (begins_a_stack) stacks_.push_back({{rank, rank}, rank, slots_});
    Stack& stack = stacks_.back();
    ++stack.ranks.end;
    slots_ = stack.slot + slots_of(stack);
    order_[rank] = arc;
    place_[arc] = {static_cast<Index>(stacks_.size() - 1), rank};
  }

  Offer offer_of(const Stack& stack) const {
    Offer offer{stack.slot, slots_of(stack), {artificial, artificial}};
    EdgeId* next = offer.edges.data();
    if (stack.level < stack.ranks.end) *next++ = 2 * order_[stack.level];
    if (stack.level > stack.ranks.begin) *next = 2 * order_[stack.level - 1] + 1;
    return offer;
  }

  std::span<const InputArc> arcs_;
  GrowingField<Stack> stacks_;
  /// The open arcs, stack by stack.
  Field<Index> order_;
  Field<Place> place_;
  Index slots_ = 0;
};

}  // namespace pulsegraph::mincost::cpu::simplex
