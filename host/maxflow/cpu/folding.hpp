// From the arc list to the folded graph by a parallel counting sort, and from there back to a
// preflow on each arc. Edges keep the order of their arcs, so the threads do not change the result.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "host/maxflow/cpu/folded.hpp"
#include "pulsegraph/network.hpp"
#include "sim/atomics.hpp"
#include "sim/cpu/buckets.hpp"

namespace pulsegraph::maxflow::cpu {

template <class Word>
class Folding {
  using Sum = SumOf<Word>;

 public:
  /// Capacities are lowered to `ceiling`. preflow() needs `keeps_places`.
  Folding(const FlowNetwork& network, Total ceiling, bool keeps_places, int threads)
      : arcs_{network.arcs, network.source, network.sink, static_cast<Sum>(ceiling)},
        threads_(threads),
        start_(std::size_t{network.vertices} + 1),
        excess_(network.vertices),
        place_(keeps_places ? network.arcs.size() : 0) {
    sim::cpu::Buckets buckets(network.vertices, network.arcs.size(), threads);
    sim::cpu::for_each_share(threads, network.vertices, [&](Range share) {
      std::fill_n(excess_.data() + share.begin, share.size(), 0);
    });
    buckets.count([&](Range share, Index* degree) { count(whole_pairs(share), degree); });
    buckets.lay_out(start_.data());
    edge_ = Field<Edge<Word>>(start_[network.vertices]);
    buckets.fill([&](Range share, Index* next) { fill(whole_pairs(share), next); });
  }

  Folded<Word> graph() const {
    return {static_cast<Index>(excess_.size()), start_.data(), edge_.data(), excess_.data(),
            demand_};
  }

  /// Uses up the excesses. A deficit beyond a vertex's own arcs to the sink stays with it.
  template <class Flow>
  void preflow(std::span<Flow> flow) const {
    sim::cpu::for_each_share(threads_, arcs_.count(), [&, arcs = arcs_](Range share) {
      for (Index a = share.begin; a < share.end; ++a) {
        const Arc& arc = arcs.list[a];
        const Sum left = arcs.is_inner(arc) ? static_cast<Sum>(edge_[place_[a]].residual) : 0;
        flow[a] = static_cast<Flow>(std::max<Sum>(arcs.capacity(arc) - left, 0));
      }
    });
    // A vertex may have many terminal arcs, so they give way in order.
    for (Index a = 0; a < arcs_.count(); ++a) {
      const Arc& arc = arcs_.list[a];
      if ((arc.tail == arcs_.source) == (arc.head == arcs_.sink)) continue;
      const Sum sign = arc.tail == arcs_.source ? 1 : -1;
      Sum& excess = excess_[sign > 0 ? arc.head : arc.tail];
      const Sum unused = std::clamp<Sum>(sign * excess, 0, static_cast<Sum>(flow[a]));
      flow[a] -= static_cast<Flow>(unused);
      excess -= sign * unused;
    }
  }

 private:
  struct Arcs {
    std::span<const Arc> list;
    Vertex source;
    Vertex sink;
    Sum ceiling;

    Index count() const { return static_cast<Index>(list.size()); }

    bool is_inner(const Arc& arc) const {
      return arc.tail != source && arc.head != sink && is_of_use(arc);
    }

    bool is_of_use(const Arc& arc) const {
      return arc.head != source && arc.tail != sink && arc.tail != arc.head;
    }

    Sum capacity(const Arc& arc) const {
      if (!is_of_use(arc)) return 0;
      return arc.capacity == infinite ? ceiling : std::min<Sum>(arc.capacity, ceiling);
    }

    /// An arc shares its edges with the next arc if that is its opposite.
    bool opposite_follows(Index a) const {
      return a + 1 < list.size() && list[a].tail == list[a + 1].head &&
             list[a].head == list[a + 1].tail;
    }
  };

  Range whole_pairs(Range share) const {
    for (Index* const bound : {&share.begin, &share.end}) {
      while (*bound > 0 && arcs_.opposite_follows(*bound - 1)) ++*bound;
    }
    return share;
  }

  void count(Range share, Index* degree) {
    const Arcs arcs = arcs_;
    Sum demand = 0;
    for (Index a = share.begin; a < share.end; ++a) {
      const Arc& arc = arcs.list[a];
      if (arcs.is_inner(arc)) {
        ++degree[arc.tail];
        ++degree[arc.head];
        a += arcs.opposite_follows(a) ? 1U : 0U;
        continue;
      }
      const Sum capacity = arcs.capacity(arc);
      const bool supplies = arc.head != arcs.sink;
      demand += supplies ? 0 : capacity;
      if (supplies != (arc.tail == arcs.source)) continue;
      sim::atomic_add(excess_[supplies ? arc.head : arc.tail], supplies ? capacity : -capacity);
    }
    sim::atomic_add(demand_, demand);
  }

  void fill(Range share, Index* next) const {
    const Arcs arcs = arcs_;
    Edge<Word>* const edge = edge_.data();
    Index* const place = place_.size() > 0 ? place_.data() : nullptr;
    for (Index a = share.begin; a < share.end; ++a) {
      const Arc& arc = arcs.list[a];
      if (!arcs.is_inner(arc)) continue;
      const Index forth = next[arc.tail]++;
      const Index back = next[arc.head]++;
      if (place != nullptr) place[a] = forth;
      const bool is_paired = arcs.opposite_follows(a);
      const auto capacity = static_cast<Word>(arcs.capacity(arc));
      const auto capacity_back = static_cast<Word>(is_paired ? arcs.capacity(arcs.list[++a]) : 0);
      edge[forth] = {arc.head, back, capacity, capacity_back};
      edge[back] = {arc.tail, forth, capacity_back, capacity};
      if (place != nullptr && is_paired) place[a] = back;
    }
  }

  Arcs arcs_;
  int threads_;
  Field<Index> start_;
  Field<Edge<Word>> edge_;
  Field<Sum> excess_;
  /// The edge of each inner arc.
  Field<Index> place_;
  Sum demand_ = 0;
};

}  // namespace pulsegraph::maxflow::cpu
