// The global price update of kernels/mincost/price_search.hpp for one thread, which can afford to
// take vertices in order of distance: Dijkstra's algorithm on Dial's buckets.
#pragma once

#include <algorithm>
#include <cstddef>

#include "host/mincost/cpu/work_budget.hpp"
#include "kernels/mincost/state.hpp"

namespace pulsegraph::mincost::cpu {

using namespace kernels::mincost;
using kernels::Count;
using kernels::Index;
using kernels::nowhere;
using kernels::Range;
using sim::cpu::Field;
using sim::cpu::GrowingField;

template <class Word>
class GlobalUpdate {
  using Sum = SumOf<Word>;

 public:
  GlobalUpdate(const Residual<Word>& graph, Counters& counters)
      : graph_(graph), counters_(counters), level_(std::size_t{graph.vertices} + 1) {}

  /// False if some excess can reach no deficit.
  bool run(int log_epsilon) {
    ++counters_.searches;
    Index waiting = start();
    // Vertices beyond `far` share the last bucket, so the buckets stay in proportion to the graph.
    constexpr Count buckets_per_vertex = 4;
    constexpr Count spare_buckets = 1024;
    const auto far = static_cast<Distance>(
        std::min<Count>(static_cast<Count>(farthest<Sum>(log_epsilon)),
                        buckets_per_vertex * graph_.vertices + spare_buckets));
    Distance distance = 0;
    for (Index at = 0; waiting > 0;) {
      if (at < level_size_) {
        if (at + ahead < level_size_) graph_.prefetch_edges(graph_.edges(level_[at + ahead]));
        const Index v = level_[at++];
        waiting -= graph_.excess[v] > 0 ? 1U : 0U;
        scan(v, distance, far, log_epsilon);
      } else {
        if (static_cast<std::size_t>(++distance) >= last_entry_.size()) return false;
        take_bucket(distance);
        at = 0;
      }
    }
    apply(distance, Sum{1} << log_epsilon);
    return true;
  }

 private:
  static constexpr Index ahead = 4;
  static constexpr Count work_to_reach_a_vertex = 10;

  /// A vertex stays in a bucket when it is put in a nearer one.
  struct Entry {
    Index vertex;
    Index previous;
  };

  /// Lists the deficits, and returns the number of vertices with excess.
  Index start() {
    entries_.clear();
    last_entry_.clear();
    level_size_ = 0;
    Index with_excess = 0;
    for (Index v = 0; v < graph_.vertices; ++v) {
      const Sum excess = graph_.excess[v];
      graph_.distance[v] = excess < 0 ? 0 : unreached;
      level_[level_size_] = v;
      level_size_ += excess < 0 ? 1U : 0U;
      with_excess += excess > 0 ? 1U : 0U;
    }
    return with_excess;
  }

  void take_bucket(Distance distance) {
    level_size_ = 0;
    for (Index entry = last_entry_[static_cast<std::size_t>(distance)]; entry != nowhere;
         entry = entries_[entry].previous) {
      level_[level_size_] = entries_[entry].vertex;
      level_size_ += graph_.distance[entries_[entry].vertex] == distance ? 1U : 0U;
    }
  }

  void scan(Index v, Distance distance, Distance far, int log_epsilon) {
    // Copies, which stores through the pointers cannot change, stay in registers.
    const Residual<Word> graph = graph_;
    const Range edges = graph.edges(v);
    const Sum price = graph.price[v];
    counters_.edge_scans += edges.size();
    counters_.other_work += cache_.work_to_visit(v) / 2 + work_to_reach_a_vertex;
    for (Index edge = edges.begin; edge < edges.end; ++edge) {
      const Index w = graph.head(edge);
      const Sum length = ((price - graph.break_even(edge)) >> log_epsilon) + 1;
      const Sum offer =
          graph.opposite_is_residual(edge) ? std::min<Sum>(distance + length, far) : unreached;
      if (offer < graph.distance[w]) reach(w, static_cast<Distance>(offer), distance);
    }
  }

  void reach(Index v, Distance distance, Distance now) {
    graph_.distance[v] = distance;
    if (distance == now) {
      level_[level_size_++] = v;
      return;
    }
    const auto bucket = static_cast<std::size_t>(distance);
    if (bucket >= last_entry_.size()) last_entry_.resize(bucket + 1, nowhere);
    entries_.push_back({v, last_entry_[bucket]});
    last_entry_[bucket] = static_cast<Index>(entries_.size() - 1);
  }

  void apply(Distance farthest_excess, Sum epsilon) const {
    const Residual<Word> graph = graph_;
    Sum highest = 0;
    for (Index v = 0; v < graph.vertices; ++v) {
      graph.price[v] += std::min(graph.distance[v], farthest_excess) * epsilon;
      highest = std::max(highest, graph.price[v]);
    }
    if (highest > price_limit<Sum>) throw PriceOverflow();
  }

  Residual<Word> graph_;
  Counters& counters_;
  /// A search prefetches, so its misses cost half.
  CacheModel cache_;
  /// The vertices at the distance being scanned.
  Field<Index> level_;
  Index level_size_ = 0;
  GrowingField<Entry> entries_;
  GrowingField<Index> last_entry_;
};

}  // namespace pulsegraph::mincost::cpu
