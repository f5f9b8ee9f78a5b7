// Takes out the vertices that have at most two neighbours, and merges parallel edges, for as long
// as either is possible. That alone solves paths, trees, rings and ladders in linear time.
//
// Moving an excess or a deficit along an edge changes no minimum cut. So a vertex first hands its
// own to its neighbours. If any is left, no flow can pass the vertex. Otherwise a leaf is of no
// more use, and a vertex between two others is as good as one edge between them.
//
// It works in place. An edge that is taken out stays behind without capacity in either direction.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "host/maxflow/cpu/solver.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::maxflow::cpu {

template <class Word>
class Elimination {
  using Sum = SumOf<Word>;

 public:
  explicit Elimination(Solver<Word>& solver)
      : graph_(solver.graph),
        counters_(solver.counters),
        poll_(solver.hooks),
        degree_(graph_.vertices),
        steps_(std::size_t{graph_.edge_count()} / 2 + graph_.vertices),
        edges_left_(graph_.edge_count()) {
    for (Index v = 0; v < graph_.vertices; ++v) degree_[v] = graph_.edges(v).size();
  }

  /// No more edges than this still have a capacity.
  Index edges_left() const { return edges_left_; }

  /// A pass over all edges, which must come first if it is wanted. Without it, only the parallel
  /// edges that eliminate_vertices() makes are merged.
  void merge_parallel_edges() {
    const Field<Index> last_edge_to(graph_.vertices, nowhere);
    for (Index v = 0; v < graph_.vertices; ++v) {
      const Range edges = graph_.edges(v);
      for (Index at = edges.begin; at < edges.end; ++at) {
        const Index w = graph_.head(at);
        if (w <= v) continue;
        Index& last = last_edge_to[w];
        if (!graph_.edge[at].has_capacity()) {
          count_out(v, w);
        } else if (last < edges.begin || last >= at || !merge(last, at)) {
          last = at;
        }
      }
      charge(edges.size());
    }
  }

  void eliminate_vertices() {
    for (; swept_ < graph_.vertices; ++swept_) {
      if (graph_.vertices - swept_ > lookahead) prepare(swept_ + lookahead);
      if (degree_[swept_] <= most_neighbours) eliminate(swept_);
      while (!waiting_.empty()) {
        const Index v = waiting_.back();
        waiting_.pop_back();
        eliminate(v);
      }
    }
  }

  /// Puts everything back, with the flow that has been found meanwhile. If the trees of the other
  /// vertices are known, which is when `tree` is not null, the returning vertices join them.
  void undo(Tree* tree) {
    while (step_count_ > 0) {
      if (step_count_ > 2 * lookahead) {
        sim::prefetch(graph_.edge[steps_[step_count_ - 2 * lookahead].edge]);
        sim::prefetch(graph_.edge[steps_[step_count_ - 2 * lookahead].other]);
      }
      const Step& step = steps_[--step_count_];
      if (step.kind == Kind::merged) {
        unmerge(step);
        continue;
      }
      const Index v = graph_.head(graph_.pair(step.edge));
      if (step.kind == Kind::bypassed) {
        unbypass(steps_[--step_count_], step);
      } else {
        graph_.set_residuals(graph_.edge[step.edge], step.forth, step.back);
      }
      if (tree == nullptr) continue;
      join_tree(v, step.edge, tree);
      if (step.kind == Kind::bypassed) join_tree(v, steps_[step_count_].edge, tree);
    }
  }

 private:
  static constexpr Index most_neighbours = 2;
  /// Looking for a parallel edge in longer lists, such as those of two hubs, could be quadratic.
  static constexpr Index longest_list_to_search = 16;

  static constexpr Index lookahead = 8;

  enum class Kind : std::uint8_t { dropped, merged, bypassed };

  /// How an edge was taken out. A bypass takes two steps, one for each edge.
  struct Step {
    Kind kind;
    Index edge;
    /// The edge that it was merged into, or else its opposite edge.
    Index other;
    Word forth;
    Word back;
  };

  void charge(Count scans) { poll_(counters_.edge_scans += scans); }

  void prepare(Index v) const {
    if (degree_[v] > most_neighbours) return;
    for (const Edge<Word>& edge : graph_.leaving(v)) {
      if (!edge.has_capacity()) continue;
      sim::prefetch(graph_.back(edge));
      sim::prefetch(graph_.excess[edge.head]);
      sim::prefetch(graph_.start[edge.head]);
    }
  }

  void eliminate(Index v) {
    if (degree_[v] == 0) return;
    std::array<Index, most_neighbours> found{};
    std::size_t count = 0;
    const Range edges = graph_.edges(v);
    for (Index at = edges.begin; at < edges.end; ++at) {
      if (graph_.edge[at].has_capacity()) found[count++] = at;
    }
    const auto open = std::span(found).first(count);
    for (const Index edge : open) hand_over(v, graph_.edge[edge]);
    degree_[v] = 0;
    if (count == 2 && flow_can_pass(found[0], found[1])) {
      bypass(v, found[0], found[1]);
    } else {
      for (const Index edge : open) drop(edge);
    }
    ++counters_.eliminated;
    charge(edges.size());
  }

  /// Moves as much of v's excess or deficit as the edge allows.
  void hand_over(Index v, Edge<Word>& edge) const {
    const Sum amount = std::clamp(graph_.excess[v], -static_cast<Sum>(graph_.back(edge)),
                                  static_cast<Sum>(edge.residual));
    // A negative amount wraps, and so does the right thing.
    graph_.push(edge, static_cast<Word>(amount));
    graph_.excess[v] -= amount;
    graph_.excess[edge.head] += amount;
  }

  bool flow_can_pass(Index first, Index second) const {
    if (graph_.head(first) == graph_.head(second)) return false;
    return (graph_.is_back_residual(first) && graph_.is_residual(second)) ||
           (graph_.is_back_residual(second) && graph_.is_residual(first));
  }

  Step take_out(Kind kind, Index edge, Index other) {
    Edge<Word>& along = graph_.edge[edge];
    const Step step{kind, edge, other, along.residual, graph_.back(along)};
    graph_.set_residuals(along, 0, 0);
    return steps_[step_count_++] = step;
  }

  void drop(Index edge) {
    take_out(Kind::dropped, edge, graph_.pair(edge));
    edges_left_ -= 2;
    lose_edge(graph_.head(edge));
  }

  void count_out(Index v, Index w) {
    edges_left_ -= 2;
    lose_edge(v);
    lose_edge(w);
  }

  void lose_edge(Index v) {
    if (--degree_[v] == most_neighbours && v <= swept_) waiting_.push_back(v);
  }

  /// The neighbours' edges to v are joined to each other, and v's own become a loop.
  void bypass(Index v, Index to_first, Index to_second) {
    const Index first = graph_.head(to_first);
    const Index second = graph_.head(to_second);
    const Step in = take_out(Kind::bypassed, to_first, graph_.pair(to_first));
    const Step out = take_out(Kind::bypassed, to_second, graph_.pair(to_second));
    graph_.join(v, to_first, v, to_second, 0, 0);
    graph_.join(first, in.other, second, out.other, std::min(in.back, out.forth),
                std::min(out.back, in.forth));
    edges_left_ -= 2;
    if (graph_.edges(first).size() <= graph_.edges(second).size()) {
      merge_with_a_parallel(first, in.other);
    } else {
      merge_with_a_parallel(second, out.other);
    }
  }

  void unbypass(const Step& in, const Step& out) const {
    const Index v = graph_.head(in.edge);
    const Index first = graph_.head(out.other);
    const Index second = graph_.head(in.other);
    // This wraps if the flow runs from the second neighbour to the first.
    const Word flow = std::min(in.back, out.forth) - graph_.residual(in.other);
    graph_.join(v, in.edge, first, in.other, in.forth + flow, in.back - flow);
    graph_.join(v, out.edge, second, out.other, out.forth - flow, out.back + flow);
  }

  void merge_with_a_parallel(Index v, Index edge) {
    const Range edges = graph_.edges(v);
    if (edges.size() > longest_list_to_search) return;
    for (Index at = edges.begin; at < edges.end; ++at) {
      const bool is_parallel = at != edge && graph_.head(at) == graph_.head(edge);
      if (is_parallel && graph_.edge[at].has_capacity() && merge(at, edge)) return;
    }
  }

  /// Returns false, and leaves both edges, if the sum of their capacities would not fit.
  bool merge(Index kept, Index edge) {
    Edge<Word>& sum = graph_.edge[kept];
    if (graph_.width(sum) > Folded<Word>::widest - graph_.width(graph_.edge[edge])) return false;
    const Step step = take_out(Kind::merged, edge, kept);
    graph_.set_residuals(sum, sum.residual + step.forth, graph_.back(sum) + step.back);
    count_out(graph_.head(sum.pair()), sum.head);
    return true;
  }

  /// The edge that was kept carries as much of the new flow as it can.
  void unmerge(const Step& step) const {
    Edge<Word>& sum = graph_.edge[step.other];
    const Word width = step.forth + step.back;
    const Word sum_back = graph_.back(sum);
    const Word forth = sum_back < step.back ? width - sum_back : std::min(step.forth, sum.residual);
    graph_.set_residuals(graph_.edge[step.edge], forth, width - forth);
    graph_.set_residuals(sum, sum.residual - forth, sum_back - (width - forth));
  }

  void join_tree(Index v, Index edge, Tree* tree) const {
    const Tree beyond = tree[graph_.head(edge)];
    if (beyond == Tree::source && graph_.is_back_residual(edge)) tree[v] = beyond;
    if (beyond == Tree::sink && graph_.is_residual(edge)) tree[v] = beyond;
  }

  Folded<Word> graph_;
  Counters& counters_;
  run::Poll poll_;
  /// No less than the number of a vertex's edges that have a capacity.
  Field<Index> degree_;
  /// The vertices up to this one have had their turn, and wait for another if they lose edges.
  Index swept_ = 0;
  std::vector<Index> waiting_;
  Field<Step> steps_;
  Index step_count_ = 0;
  Index edges_left_;
};

}  // namespace pulsegraph::maxflow::cpu
