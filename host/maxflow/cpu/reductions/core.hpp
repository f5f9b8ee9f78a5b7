// A compact copy of the edges that still have a capacity, and of the vertices that have such edges.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "host/maxflow/cpu/solver.hpp"

namespace pulsegraph::maxflow::cpu {

/// Vertices keep their order, or are numbered breadth first, which brings neighbours together.
enum class Numbering : std::uint8_t { as_given, breadth_first };

template <class Word>
class Core {
  using Sum = SumOf<Word>;

 public:
  /// No more than `most_edges` have a capacity. The whole graph is of no use until write_back().
  Core(const Folded<Word>& whole, Index most_edges, Numbering numbering)
      : whole_(whole),
        original_(whole.vertices),
        start_(std::size_t{whole.vertices} + terminals + 1),
        edge_(most_edges),
        excess_(std::size_t{whole.vertices} + terminals) {
    copy(numbering);
    std::fill_n(start_.data() + size_, terminals + 1, edge_count_);
    std::fill_n(excess_.data() + size_, terminals, 0);
  }

  /// It has the same value as the whole.
  Folded<Word> graph() const {
    Folded<Word> core{size_ + terminals, start_.data(), edge_.data(), excess_.data(), 0};
    core.demand = whole_.value() - core.value();
    return core;
  }

  /// Copies the flow into the whole graph.
  void write_back() const {
    const Edge<Word>* copied = edge_.data();
    for (Index nth = 0; nth < size_; ++nth) {
      if (nth + lookahead < size_) whole_.prefetch_edges(original_[nth + lookahead]);
      whole_.excess[original_[nth]] = excess_[nth];
      for (Edge<Word>& edge : whole_.leaving(original_[nth])) {
        if (!edge.has_capacity()) continue;
        edge.set_residuals(copied->residual, copied->is_back_residual() ? 1 : 0);
        ++copied;
      }
    }
  }

  /// The trees of the whole graph, from those of the core. A vertex without edges is its own tree.
  Field<Tree> whole_trees(const Field<Tree>& in_core) const {
    Field<Tree> tree = roots_alone(whole_);
    for (Index nth = 0; nth < size_; ++nth) tree[original_[nth]] = in_core[nth];
    return tree;
  }

 private:
  /// The algorithms count on a folded graph to have these two vertices, without edges.
  static constexpr Index terminals = 2;
  static constexpr Index lookahead = 8;

  void copy(Numbering numbering) {
    const Field<Index> number(whole_.vertices, nowhere);
    const auto enlist = [&](Index v) {
      if (number[v] != nowhere) return;
      number[v] = size_;
      original_[size_++] = v;
    };
    Index copied = 0;
    for (Index v = 0; v < whole_.vertices; ++v) {
      if (number[v] != nowhere ||
          std::ranges::none_of(whole_.leaving(v), &Edge<Word>::has_capacity))
        continue;
      for (enlist(v); copied < size_; ++copied) {
        const Index first = edge_count_;
        copy_vertex(copied);
        for (Index at = first; numbering == Numbering::breadth_first && at < edge_count_; ++at)
          enlist(edge_[at].head);
      }
    }
    for (Edge<Word>& edge : edge_.span().first(edge_count_)) {
      const auto pair = static_cast<Index>(whole_.back(edge) - 1);
      edge = {number[edge.head], pair, edge.residual, edge.is_back_residual() ? 1U : 0U};
    }
  }

  /// The copies of its edges still point into the whole graph. Each original holds the place of its
  /// copy in place of its residual capacity, plus 1 so that it still counts as having a capacity.
  void copy_vertex(Index nth) {
    if (nth + 2 * lookahead < size_) {
      sim::prefetch(whole_.start[original_[nth + 2 * lookahead]]);
      whole_.prefetch_edges(original_[nth + lookahead]);
    }
    const Range edges = whole_.edges(original_[nth]);
    start_[nth] = edge_count_;
    excess_[nth] = whole_.excess[original_[nth]];
    for (Index at = edges.begin; at < edges.end; ++at) {
      if (!whole_.edge[at].has_capacity()) continue;
      edge_[edge_count_++] = whole_.edge[at];
      whole_.edge[at].residual = edge_count_;
    }
  }

  Folded<Word> whole_;
  /// The number that each vertex has in the whole graph.
  Field<Index> original_;
  Field<Index> start_;
  Field<Edge<Word>> edge_;
  Field<Sum> excess_;
  Index size_ = 0;
  Index edge_count_ = 0;
};

}  // namespace pulsegraph::maxflow::cpu
