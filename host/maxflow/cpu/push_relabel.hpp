// The push and relabel operations (thesis Figure 1.3) and the two heuristics of section 3.4, for
// one thread. The serial algorithms differ only in which active vertex they take next.
//
// A deficit stands for a residual edge to the sink, so a vertex that has one has the label 1.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "host/maxflow/cpu/distances.hpp"
#include "host/maxflow/cpu/solver.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::maxflow::cpu {

template <class Word>
class PushRelabel {
  using Sum = SumOf<Word>;

 public:
  /// The vertices between one stage of prefetching and the next.
  static constexpr Index lookahead = 6;

  PushRelabel(const Folded<Word>& graph, int threads, const kernels::Hooks& hooks)
      : graph_(graph),
        label_(graph.vertices),
        current_(graph.vertices),
        distances_(graph.vertices, threads),
        poll_(hooks) {}

  /// Starts from these labels, which are valid, and never searches or finds a vertex dead.
  void forgo_heuristics(std::span<const Label> labels) {
    std::ranges::copy(labels, label_.data());
    std::copy_n(graph_.start, graph_.vertices, current_.data());
    unsearched_.resize(labels.size());
    std::iota(unsearched_.begin(), unsearched_.end(), 0);
    live_ = dead_ = nowhere / 2;
    search_work_ = unlimited / 1000;
  }

  const Folded<Word>& graph() const { return graph_; }
  Label dead() const { return dead_; }
  Label label(Index v) const { return label_[v]; }
  bool is_dead(Index v) const { return label_[v] == dead(); }
  bool has_excess(Index v) const { return graph_.excess[v] > 0; }
  Counters& counters() { return counters_; }

  /// Prefetches for the vertices that are one, two and three times `lookahead` turns away.
  void prepare(Index near, Index middle, Index far) const {
    sim::prefetch(graph_.start[far]);
    sim::prefetch(current_[far]);
    sim::prefetch(graph_.excess[far]);
    sim::prefetch(label_[far]);
    graph_.prefetch_edges(middle);
    const Index end = std::min(graph_.start[near + 1], current_[near] + most_prefetched_edges);
    for (Index edge = current_[near]; edge < end; ++edge) {
      sim::prefetch(label_[graph_.head(edge)]);
      sim::prefetch(graph_.excess[graph_.head(edge)]);
      sim::prefetch(graph_.back(graph_.edge[edge]));
    }
  }

  /// Pushes until v has no excess, and returns true, or has no admissible edge. Calls activate(w)
  /// for each w that had no excess before and has now.
  template <class Activate>
  bool push(Index v, Activate activate) {
    poll_(counters_.edge_scans);
    const Folded<Word> graph = graph_;
    const Label* const label = label_.data();
    const Label downhill = label[v] - 1;
    const Index end = graph.start[v + 1];
    Sum left = graph.excess[v];
    Index at = current_[v];
    Count pushes = 0;
    for (; at < end; ++at) {
      Edge<Word>& edge = graph.edge[at];
      if (label[edge.head] != downhill || edge.residual == 0) continue;
      const auto amount = static_cast<Sum>(within(left, edge.residual));
      graph.push(edge, static_cast<Word>(amount));
      ++pushes;
      Sum& other = graph.excess[edge.head];
      if (other <= 0 && other + amount > 0) activate(edge.head);
      other += amount;
      left -= amount;
      if (left == 0) break;
    }
    counters_.pushes += pushes;
    // Every push but the last has saturated its edge.
    counters_.saturating_pushes += pushes - (left == 0 && graph.is_residual(at) ? 1 : 0);
    counters_.edge_scans += std::min(at + 1, end) - current_[v];
    current_[v] = at;
    graph.excess[v] = left;
    return left == 0;
  }

  /// Moves v's current edge on to an admissible one, or returns `nowhere`.
  Index find_admissible(Index v) {
    poll_(counters_.edge_scans);
    for (Index& edge = current_[v]; edge < graph_.start[v + 1]; ++edge) {
      ++counters_.edge_scans;
      if (label_[graph_.head(edge)] == label_[v] - 1 && graph_.is_residual(edge)) return edge;
    }
    return nowhere;
  }

  /// Returns the new label, which may be dead().
  Label relabel(Index v) {
    const Range edges = graph_.edges(v);
    // The lowest label and the first edge that has it, in one word and so without a branch.
    Count lowest = Count{dead()} << 32U;
    for (Index edge = edges.begin; edge < edges.end; ++edge) {
      const Count offer = Count{label_[graph_.head(edge)]} << 32U | edge;
      lowest = std::min(lowest, offer | (graph_.is_residual(edge) ? 0 : ~Count{0}));
    }
    ++counters_.relabels;
    counters_.edge_scans += edges.size();
    relabel_work_ += edges.size() + relabel_overhead;

    current_[v] = static_cast<Index>(lowest);
    label_[v] = static_cast<Label>(lowest >> 32U) + 1;
    // A path to the sink cannot pass more vertices than are live.
    if (label_[v] > live_) kill(v);
    return label_[v];
  }

  /// For a vertex that is known to be cut off from the sink.
  void kill(Index v) {
    label_[v] = dead();
    --live_;
  }

  /// Counts other work as that many relabels.
  void charge(Count relabels) { relabel_work_ += relabels * relabel_overhead; }

  /// Whether relabels have cost `percent` of what the last search did.
  bool search_is_due(Count percent) const { return 100 * relabel_work_ > percent * search_work_; }

  /// Makes all labels exact, and returns the live vertices, nearest first.
  std::span<const Index> search() {
    if (!unsearched_.empty()) return unsearched_;
    const std::span<const Index> live =
        distances_.search(graph_, Direction::forward, label_.data(), 1, dead(), counters_);
    std::copy_n(graph_.start, graph_.vertices, current_.data());
    live_ = static_cast<Index>(live.size());
    relabel_work_ = 0;
    const Count mean_degree = graph_.edge_count() / graph_.vertices + 1;
    search_work_ =
        live_ * (mean_degree + relabel_overhead) + graph_.vertices / vertices_passed_per_edge;
    return live;
  }

 private:
  /// The cost of visiting a vertex, in edges.
  static constexpr Count relabel_overhead = 8;
  /// A search also passes over all vertices, dead or live. This many count as one edge.
  static constexpr Index vertices_passed_per_edge = 4;
  static constexpr Index most_prefetched_edges = 8;

  Folded<Word> graph_;
  Field<Label> label_;
  Field<Index> current_;
  Distances distances_;
  /// All vertices, if there are to be no searches.
  std::vector<Index> unsearched_;
  run::Poll poll_;
  Label dead_ = graph_.vertices;
  Index live_ = 0;
  Count relabel_work_ = 0;
  Count search_work_ = 0;
  Counters counters_;
};

/// Calls discharge(preflow), which applies the operations in some order.
template <class Word, class Discharge>
void run_push_relabel(Solver<Word>& solver, Discharge discharge) {
  PushRelabel<Word> preflow(solver.graph, solver.threads, solver.hooks);
  const kernels::ScopedBounds bounds_shown =
      solver.show_bounds([&](Index v) { return preflow.is_dead(v) ? 0 : solver.graph.excess[v]; });
  discharge(preflow);
  solver.counters += preflow.counters();
}

}  // namespace pulsegraph::maxflow::cpu
