// Spares a hub the scan of all its edges for each rise of its price, after Goldberg and Kennedy
// (1995).
//
// A hub lists its residual edges that break even below some limit. Prices only rise within a phase,
// so no other edge can come below the limit, unless a push into the hub makes it residual.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "host/mincost/cpu/push_update.hpp"

namespace pulsegraph::mincost::cpu {

template <class Word>
class Shortlists {
  using Sum = SumOf<Word>;
  using Scan = PushUpdate<Word>::Scan;

 public:
  explicit Shortlists(PushUpdate<Word>& flow) : flow_(flow), graph_(flow.graph()) {
    for (Index v = 0; v < graph_.vertices && lists_.empty(); ++v) {
      if (!is_hub(v)) continue;
      lists_.resize(graph_.processors / fewest_edges + 1);
      listed_ = Field<Index>(graph_.processors / edges_per_place + 1);
    }
  }

  void begin_phase(int log_epsilon) {
    constexpr Sum first_reach = 4;
    epsilon_ = Sum{1} << log_epsilon;
    std::ranges::fill(lists_,
                      List{.reach = std::min(epsilon_, longest_reach / first_reach) * first_reach});
  }

  /// It does what PushUpdate::scan does.
  Scan scan(Index v) { return is_hub(v) ? scan_hub(v) : flow_.scan(v); }

  /// For an edge that is about to take a push.
  void note_push(Index edge) {
    if (lists_.empty() || graph_.opposite_is_residual(edge) || !is_hub(graph_.head(edge))) return;
    const Range edges = graph_.edges(graph_.head(edge));
    List& list = lists_[edges.begin / fewest_edges];
    if (list.is_complete) list.is_complete = add(list, edges, graph_.pair(edge));
  }

 private:
  static constexpr Index fewest_edges = 64;
  /// A list that is longer than this allows would save too little.
  static constexpr Index edges_per_place = 4;
  /// The limit is set to give lists of about this share, or up to twice that.
  static constexpr Index edges_per_listed_edge = 16;
  static constexpr Sum longest_reach = price_limit<Sum> / 2;

  struct List {
    /// How far above the lowest break-even price the limit is set. It adapts to the costs.
    Sum reach;
    Sum limit = 0;
    /// While the hub has this price, no edge before the current one is admissible.
    Sum price = 0;
    Index current = 0;
    Index size = 0;
    bool is_complete = false;
  };

  bool is_hub(Index v) const { return graph_.edges(v).size() >= fewest_edges; }
  Index* places(Range edges) const { return listed_.data() + edges.begin / edges_per_place; }

  /// False if there is no room.
  bool add(List& list, Range edges, Index edge) const {
    if (list.size == edges.size() / edges_per_place) return false;
    places(edges)[list.size++] = edge;
    return true;
  }

  [[gnu::noinline]] Scan scan_hub(Index v) {
    const Range edges = graph_.edges(v);
    List& list = lists_[edges.begin / fewest_edges];
    if (list.is_complete) {
      const Scan found = scan_list(list, places(edges), graph_.price[v]);
      if (found.edge != nowhere || found.lowest_break_even <= list.limit) return found;
      list.is_complete = false;
    }
    const Scan found = flow_.scan(v);
    if (found.edge == nowhere && found.lowest_break_even != no_edge<Sum>)
      fill(list, edges, found.lowest_break_even);
    return found;
  }

  Scan scan_list(List& list, const Index* listed, Sum price) const {
    const Residual<Word> graph = graph_;
    const Index current = std::exchange(list.price, price) == price ? list.current : 0;
    Sum lowest = no_edge<Sum>;
    for (Index at = current; at < list.size; ++at) {
      const Sum value = break_even_if_residual(graph, listed[at]);
      if (value < price) {
        flow_.counters().edge_scans += at - current + 1;
        return {listed[list.current = at], value};
      }
      lowest = std::min(lowest, value);
    }
    for (Index at = 0; at < current; ++at)
      lowest = std::min(lowest, break_even_if_residual(graph, listed[at]));
    flow_.counters().edge_scans += list.size;
    list.current = 0;
    return {nowhere, lowest};
  }

  void fill(List& list, Range edges, Sum lowest) const {
    const Residual<Word> graph = graph_;
    List filled{.reach = list.reach, .limit = lowest + list.reach, .is_complete = true};
    Index edge = edges.begin;
    for (; edge < edges.end && filled.is_complete; ++edge) {
      if (break_even_if_residual(graph, edge) < filled.limit)
        filled.is_complete = add(filled, edges, edge);
    }
    flow_.counters().edge_scans += edge - edges.begin;
    const Index ideal_size = edges.size() / edges_per_listed_edge;
    if (filled.size > 2 * ideal_size) filled.reach = std::max(filled.reach / 2, epsilon_);
    if (filled.size < ideal_size) filled.reach = std::min(filled.reach * 2, longest_reach);
    list = filled;
  }

  PushUpdate<Word>& flow_;
  Residual<Word> graph_;
  Sum epsilon_ = 1;
  /// Both are indexed by a share of where a hub's edges begin, which keeps the hubs apart.
  std::vector<List> lists_;
  Field<Index> listed_;
};

}  // namespace pulsegraph::mincost::cpu
