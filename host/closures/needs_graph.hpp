// The residual graph of a closure whose needs are offsets. A need is an edge without a limit, so
// only its flow has to be stored, and few needs ever carry any. The memory follows the blocks,
// however many offsets a slope has.
//
// Each axis is lengthened by idle vertices, so that an offset is the same step everywhere.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "host/maxflow/cpu/residual_graph.hpp"

namespace pulsegraph::closures {

using maxflow::cpu::Direction;
using sim::Index;
using sim::nowhere;
using sim::Range;

/// The flow on each need that has had any, in a hash table.
template <class Word>
class SparseFlows {
 public:
  struct Entry {
    Index need = nowhere;
    Word flow = 0;
  };

  Word operator[](Index need) const { return entries_[slot_of(need)].flow; }
  /// Among them are unused ones, with no flow.
  const sim::cpu::GrowingField<Entry>& entries() const { return entries_; }

  void set(Index need, Word flow) {
    Entry& entry = entries_[slot_of(need)];
    if (entry.need == nowhere && flow == 0) return;
    used_ += entry.need == nowhere ? 1 : 0;
    entry = {need, flow};
    if (2 * used_ > entries_.size()) rebuild();
  }

 private:
  static constexpr std::size_t fewest_slots = 1024;

  std::size_t slot_of(Index need) const {
    std::size_t slot = maxflow::cpu::spread_evenly(need, static_cast<Index>(entries_.size()));
    while (entries_[slot].need != need && entries_[slot].need != nowhere)
      slot = slot + 1 < entries_.size() ? slot + 1 : 0;
    return slot;
  }

  /// Drops the needs whose flow has gone, and leaves room for as many again as are left.
  void rebuild() {
    sim::cpu::GrowingField<Entry> old = std::move(entries_);
    std::erase_if(old, [](const Entry& entry) { return entry.flow == 0; });
    used_ = old.size();
    entries_.assign(std::max(4 * used_, fewest_slots), {});
    for (const Entry& entry : old) entries_[slot_of(entry.need)] = entry;
  }

  sim::cpu::GrowingField<Entry> entries_ = sim::cpu::GrowingField<Entry>(fewest_slots);
  std::size_t used_ = 0;
};

struct Traits {
  /// False for an idle vertex, and for a block that has been chosen for good.
  bool is_in_play : 1;
  /// Whether it has ever received or sent any flow.
  bool has_received : 1;
  bool has_sent : 1;
};

/// A vertex has an edge along each of its needs, and then one against each need for it.
template <class ResidualWord>
struct NeedsGraph {
  using Word = ResidualWord;
  using Sum = maxflow::cpu::SumOf<Word>;

  static constexpr bool has_edge_lists = false;
  /// More than all excess together, and still a Sum with that added.
  static constexpr Word endless = ~Word{0} / 4;

  Index vertices;
  Index needs;
  /// What each edge adds to its vertex, modulo 2^32.
  const Index* steps;
  Traits* traits;
  SparseFlows<Word>* flows;
  Sum* excess;

  Range edges(Index v) const { return {0, traits[v].is_in_play ? 2 * needs : 0}; }

  Range open_edges(Index v, Direction direction) const {
    if (!traits[v].is_in_play) return {0, 0};
    if (direction == Direction::forward) return {0, traits[v].has_received ? 2 * needs : needs};
    return {traits[v].has_sent ? 0 : needs, 2 * needs};
  }

  Index head(Index v, Index at) const { return v + steps[at]; }

  Index edge_of(Index v, Index at) const {
    return at < needs ? 2 * (v * needs + at) : 2 * (head(v, at) * needs + at - needs) + 1;
  }

  static Index pair(Index edge) { return edge ^ 1U; }
  Index tail_of(Index need) const { return need / needs; }
  Index head_of(Index need) const { return head(tail_of(need), need % needs); }

  Word residual(Index edge) const { return edge % 2 == 0 ? endless : (*flows)[edge / 2]; }

  bool is_open(Index v, Index at, Direction direction) const {
    const Traits beyond = traits[head(v, at)];
    const bool is_forward = direction == Direction::forward;
    if (!beyond.is_in_play || (at < needs) == is_forward) return beyond.is_in_play;
    const bool may_have_flow = is_forward ? beyond.has_sent && traits[v].has_received
                                          : beyond.has_received && traits[v].has_sent;
    return may_have_flow && (*flows)[edge_of(v, at) / 2] > 0;
  }

  void set_residuals(Index edge, Word forth, Word back) const {
    const Word flow = edge % 2 == 0 ? back : forth;
    Traits& of_tail = traits[tail_of(edge / 2)];
    if (flow == 0 && !of_tail.has_sent) return;
    flows->set(edge / 2, flow);
    of_tail.has_sent = true;
    traits[head_of(edge / 2)].has_received = true;
  }
};

}  // namespace pulsegraph::closures
