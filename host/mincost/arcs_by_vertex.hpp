// A counting sort of some of the caller's arcs, for code that has no residual graph.
#pragma once

#include <cstddef>
#include <numeric>
#include <span>

#include "kernels/mincost/problem.hpp"

namespace pulsegraph::mincost {

template <class Entry>
class ArcsByVertex {
  using Index = sim::Index;

 public:
  /// Lists entry_of(a) under vertex_of(arcs[a]), unless that is `nowhere` or the arc is not open.
  template <class VertexOf, class EntryOf>
  ArcsByVertex(Index vertices, std::span<const kernels::mincost::InputArc> arcs, VertexOf vertex_of,
               EntryOf entry_of)
      : first_(std::size_t{vertices} + 2) {
    const auto for_each_listed = [&](auto visit) {
      for (Index a = 0; a < arcs.size(); ++a) {
        if (const Index v = vertex_of(arcs[a]); v != sim::nowhere && arcs[a].is_open()) visit(v, a);
      }
    };
    for_each_listed([&](Index v, Index /*a*/) { ++first_[v + 2]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    entries_ = sim::cpu::Field<Entry>(first_.back());
    for_each_listed([&](Index v, Index a) { entries_[first_[v + 1]++] = entry_of(a); });
  }

  std::size_t size() const { return entries_.size(); }

  /// They are in the order of their arcs.
  std::span<Entry> operator[](Index v) const {
    return entries_.span().subspan(first_[v], first_[v + 1] - first_[v]);
  }

 private:
  sim::cpu::GrowingField<Index> first_;
  sim::cpu::Field<Entry> entries_;
};

}  // namespace pulsegraph::mincost
