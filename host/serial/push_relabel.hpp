// The push and relabel operations (thesis Figure 1.3) and the two heuristics of section 3.4, for
// one thread. The serial algorithms differ only in which active vertex they take next.
#pragma once

#include <algorithm>
#include <span>

#include "kernels/maxflow/state.hpp"
#include "sim/cpu/machine.hpp"

namespace pulsegraph::serial {

using kernels::Count;
using kernels::Index;
using kernels::nowhere;
using kernels::Range;
using kernels::maxflow::Counters;
using kernels::maxflow::Label;
using sim::cpu::Field;

template <class Flow>
using State = kernels::maxflow::State<sim::cpu::Machine, Flow>;

template <class Flow>
class PushRelabel {
 public:
  /// The vertices between one stage of prefetching and the next.
  static constexpr Index lookahead = 6;

  /// `state` has the source's edges saturated.
  PushRelabel(const State<Flow>& state, const sim::StopRequest& stop)
      : graph_(state.graph()),
        excess_(state.excess.data()),
        label_(state.label.data()),
        current_(graph_.vertices),
        reached_(graph_.vertices),
        stop_(stop) {}

  Label dead() const { return graph_.vertices; }
  Index sink() const { return graph_.terminals.sink; }
  Label label(Index v) const { return label_[v]; }
  bool has_excess(Index v) const { return excess_[v] > 0; }
  const Counters& counters() const { return counters_; }

  /// Prefetches for the vertices that are one, two and three times `lookahead` turns away.
  void prepare(Index near, Index middle, Index far) const {
    sim::prefetch(graph_.address[far]);
    sim::prefetch(current_[far]);
    sim::prefetch(excess_[far]);
    graph_.prefetch_edges(graph_.edges(middle));
    sim::prefetch(graph_.residual[current_[middle]]);
    graph_.prefetch_neighbours({current_[near], graph_.edges(near).end}, label_, excess_);
  }

  /// Pushes until v has no excess, and returns true, or has no admissible edge. Calls activate(w)
  /// for each w other than the sink that had no excess before.
  template <class Activate>
  bool push(Index v, Activate activate) {
    // Copies, which stores through the pointers cannot change, stay in registers.
    const auto graph = graph_;
    const Label* const label = label_;
    const Label downhill = label[v] - 1;
    const Index end = graph.edges(v).end;
    Flow left = excess_[v];
    Index edge = current_[v];
    for (; edge < end; ++edge) {
      const Index w = graph.head(edge);
      if (graph.residual[edge] == 0 || label[w] != downhill) continue;
      const Flow amount = std::min(left, graph.residual[edge]);
      graph.push(edge, amount);
      ++counters_.pushes;
      if (excess_[w] == 0 && w != graph.terminals.sink) activate(w);
      excess_[w] += amount;
      left -= amount;
      if (left == 0) break;
    }
    counters_.edge_scans += std::min(edge + 1, end) - current_[v];
    current_[v] = edge;
    excess_[v] = left;
    return left == 0;
  }

  /// Returns the new label, which may be dead().
  Label relabel(Index v) {
    const Range edges = graph_.edges(v);
    // The lowest label and the first edge that has it, in one word and so without a branch.
    Count lowest = Count{dead()} << 32U;
    for (Index edge = edges.begin; edge < edges.end; ++edge) {
      const Count offer = Count{label_[graph_.head(edge)]} << 32U | edge;
      lowest = std::min(lowest, offer | (graph_.residual[edge] == 0 ? ~Count{0} : 0));
    }
    ++counters_.relabels;
    counters_.edge_scans += edges.size();
    relabel_work_ += edges.size() + relabel_overhead;
    if (counters_.relabels % relabels_between_stop_requests == 0) sim::stop_if_requested(stop_);

    current_[v] = static_cast<Index>(lowest);
    label_[v] = graph_.label_or_dead(static_cast<Label>(lowest >> 32U) + 1, live_);
    if (label_[v] == dead()) --live_;
    return label_[v];
  }

  /// For a vertex that is known to be cut off from the sink.
  void kill(Index v) {
    label_[v] = dead();
    --live_;
  }

  /// Whether relabels have cost `percent` of what the last search did.
  bool search_is_due(Count percent) const { return 100 * relabel_work_ > percent * search_work_; }

  /// Makes all labels exact, and returns the live vertices, nearest first, without the sink.
  std::span<const Index> search() {
    sim::stop_if_requested(stop_);
    const auto graph = graph_;
    Label* const label = label_;
    Index* const queue = reached_.data();
    std::fill_n(label, graph.vertices, graph.vertices);
    label[sink()] = 0;
    queue[0] = sink();

    Index reached = 1;
    Count scans = 0;
    for (Index next = 0; next < reached; ++next) {
      if (next + 3 * lookahead < reached) {
        sim::prefetch(current_[queue[next + 3 * lookahead]]);
        graph.prefetch_edges(graph.edges(queue[next + 2 * lookahead]));
        graph.prefetch_neighbours(graph.edges(queue[next + lookahead]), label, graph.address);
      }
      const Index v = queue[next];
      const Range edges = graph.edges(v);
      const Label further = label[v] + 1;
      current_[v] = edges.begin;
      scans += edges.size();
      for (Index edge = edges.begin; edge < edges.end; ++edge) {
        const kernels::Link link = graph.link[edge];
        if (label[link.head] != graph.vertices || graph.residual[link.pair] == 0) continue;
        label[link.head] = further;
        queue[reached++] = link.head;
      }
    }
    live_ = reached;
    relabel_work_ = 0;
    search_work_ = scans + Count{reached} * relabel_overhead + graph.vertices / 4;
    ++counters_.searches;
    counters_.search_levels += label[queue[reached - 1]] + 1;
    counters_.edge_scans += scans;
    return {queue + 1, reached - 1};
  }

 private:
  /// The cost of visiting a vertex, in edges.
  static constexpr Count relabel_overhead = 8;
  static constexpr Count relabels_between_stop_requests = 4096;

  kernels::maxflow::Residual<Flow> graph_;
  Flow* excess_;
  Label* label_;
  Field<Index> current_;
  Field<Index> reached_;
  const sim::StopRequest& stop_;
  Index live_ = 0;
  Count relabel_work_ = 0;
  Count search_work_ = 0;
  Counters counters_{};
};

}  // namespace pulsegraph::serial
