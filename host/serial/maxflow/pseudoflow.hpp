// Hochbaum's pseudoflow algorithm (2008), with the highest-label rule of Chandran and Hochbaum
// (2009). It is push-relabel on whole trees.
//
// The vertices form a forest in which only roots have excess or deficit, and labels never fall on
// the way down. A tree with excess looks for a residual edge to a lower label, hangs itself from
// there, and sends its excess to the new root. Wherever an edge is too narrow, the tree breaks.
// Trees can grow very deep, so unlike the original this one then starts again from exact labels.
#pragma once

#include <algorithm>
#include <utility>

#include "host/serial/maxflow/distances.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::serial::maxflow {

template <class Word>
class Pseudoflow {
  using Sum = SumOf<Word>;

 public:
  Pseudoflow(const Folded<Word>& graph, int threads, const sim::StopRequest& stop)
      : graph_(graph),
        threads_(threads),
        stop_(stop),
        label_(graph.vertices),
        branch_(graph.vertices),
        family_(graph.vertices),
        layer_(std::size_t{graph.vertices} + 2) {}

  /// Leaves a maximum preflow in the graph.
  Counters run() && {
    for (Index v = 0; v < graph_.vertices; ++v) label_[v] = graph_.excess[v] > 0 ? 1 : 0;
    plant();
    for (Index root = 0; (root = take_highest_root()) != nowhere;) {
      if (label_[root] > 0 && layer_[label_[root] - 1].size == 0) {
        kill(root);
      } else {
        discharge(root);
      }
      if (counters_.work() >= next_stop_request_) {
        sim::stop_if_requested(stop_);
        next_stop_request_ = counters_.work() + work_between_stop_requests;
        if (trees_are_overgrown()) replant();
      }
    }
    dissolve();
    return counters_;
  }

 private:
  static constexpr Label dead = nowhere - 1;
  static constexpr Count work_between_stop_requests = Count{1} << 16U;

  /// The edge to the parent. While it is in a tree, the graph's residual capacities are stale.
  struct Branch {
    Index parent;
    Index edge;
    Word up;
    Word down;
  };

  struct Family {
    Index first_child;
    /// Siblings, or for a root with excess the next in its layer's queue.
    Index next;
    Index previous;
    /// No edge before this one leads to a lower label.
    Index current;
  };

  struct Layer {
    Index size;
    Index first_root;
    Index last_root;
  };

  /// Makes each live vertex a tree of its own, with the label that it has.
  void plant() {
    top_layer_ = highest_ = 0;
    layer_[0] = {0, nowhere, nowhere};
    for (Index v = 0; v < graph_.vertices; ++v) {
      branch_[v].parent = nowhere;
      family_[v] = {nowhere, nowhere, nowhere, graph_.start[v]};
      if (label_[v] == dead) continue;
      while (top_layer_ < label_[v]) layer_[++top_layer_] = {0, nowhere, nowhere};
      ++layer_[label_[v]].size;
      if (graph_.excess[v] > 0) enqueue(v);
    }
    at_planting_ = counters_;
  }

  void dissolve() {
    for (Index v = 0; v < graph_.vertices; ++v) {
      if (branch_[v].parent != nowhere) store(branch_[v]);
    }
  }

  /// Whether both climbing the trees and searching them have cost about what replant() would.
  bool trees_are_overgrown() const {
    const Count size = graph_.edge_count() + Count{4} * graph_.vertices;
    return counters_.tree_steps - at_planting_.tree_steps >= size / 2 &&
           counters_.edge_scans - at_planting_.edge_scans >= size;
  }

  void replant() {
    dissolve();
    Distances(graph_.vertices, threads_).search(graph_, label_.data(), 0, dead, counters_);
    plant();
  }

  void enqueue(Index root) {
    Layer& layer = layer_[label_[root]];
    (layer.first_root == nowhere ? layer.first_root : family_[layer.last_root].next) = root;
    layer.last_root = root;
    family_[root].next = nowhere;
    highest_ = std::max(highest_, label_[root]);
  }

  Index take_highest_root() {
    while (highest_ > 0 && layer_[highest_].first_root == nowhere) --highest_;
    const Index root = layer_[highest_].first_root;
    if (root == nowhere) return root;
    const Index next = layer_[highest_].first_root = family_[root].next;
    if (next != nowhere) {
      sim::prefetch(family_[next]);
      sim::prefetch(branch_[next]);
      graph_.prefetch_edges(next);
    }
    return root;
  }

  /// Searches the vertices that have the root's label, and relabels them from the leaves up.
  void discharge(Index root) {
    const Label label = label_[root];
    if (label == top_layer_) layer_[++top_layer_] = {0, nowhere, nowhere};
    for (Index v = root;;) {
      if (const Index edge = label > 0 ? find_lower(v, label - 1) : nowhere; edge != nowhere) {
        hang(v, edge);
        return drain(root);
      }
      for (Index child = family_[v].first_child;;) {
        while (child != nowhere && label_[child] != label) child = family_[child].next;
        if (child != nowhere) {
          v = child;
          break;
        }
        relabel(v, label);
        if (v == root) return enqueue(root);
        child = family_[v].next;
        v = branch_[v].parent;
      }
    }
  }

  Index find_lower(Index v, Label lower) {
    const Edge<Word>* const edge = graph_.edge;
    const Label* const label = label_.data();
    const Index first = family_[v].current;
    const Index end = graph_.start[v + 1];
    Index at = first;
    while (at < end && (label[edge[at].head] != lower || edge[at].residual == 0)) ++at;
    counters_.edge_scans += at - first + 1;
    family_[v].current = at;
    return at < end ? at : nowhere;
  }

  void relabel(Index v, Label label) {
    --layer_[label].size;
    ++layer_[label + 1].size;
    label_[v] = label + 1;
    family_[v].current = graph_.start[v];
    ++counters_.relabels;
  }

  /// Makes v the root of its tree, and then a child of the edge's head.
  void hang(Index v, Index edge) {
    ++counters_.augmentations;
    const Edge<Word>& bridge = graph_.edge[edge];
    sim::prefetch(branch_[bridge.head]);
    sim::prefetch(graph_.excess[bridge.head]);
    const Word back = bridge.is_back_residual() ? graph_.back(bridge) : 0;
    for (Branch branch{bridge.head, edge, bridge.residual, back};;) {
      const Branch old = branch_[v];
      if (old.parent != nowhere) disown(old.parent, v);
      branch_[v] = branch;
      adopt(branch.parent, v);
      if (old.parent == nowhere) return;
      branch = {v, graph_.pair(old.edge), old.down, old.up};
      v = old.parent;
    }
  }

  /// Sends the excess of v, which has just been a root, up the tree.
  void drain(Index v) {
    Branch* const branch = branch_.data();
    Sum amount = std::exchange(graph_.excess[v], 0);
    Count steps = 0;
    for (Index parent = 0; amount > 0 && (parent = branch[v].parent) != nowhere; v = parent) {
      Branch& own = branch[v];
      const Word passed = graph_.within(amount, own.up);
      own.up -= passed;
      own.down += passed;
      if (static_cast<Sum>(passed) < amount) break_off(v, amount - static_cast<Sum>(passed));
      amount = static_cast<Sum>(passed);
      ++steps;
    }
    counters_.tree_steps += steps;
    if (amount == 0) return;
    const Sum before = std::exchange(graph_.excess[v], graph_.excess[v] + amount);
    if (before <= 0 && before + amount > 0) enqueue(v);
  }

  void break_off(Index v, Sum excess) {
    store(branch_[v]);
    disown(std::exchange(branch_[v].parent, nowhere), v);
    graph_.excess[v] = excess;
    enqueue(v);
  }

  void store(const Branch& branch) const {
    graph_.set_residuals(graph_.edge[branch.edge], branch.up, branch.down);
  }

  void adopt(Index parent, Index child) {
    const Index next = std::exchange(family_[parent].first_child, child);
    family_[child].next = next;
    family_[child].previous = nowhere;
    if (next != nowhere) family_[next].previous = child;
  }

  void disown(Index parent, Index child) {
    const Index next = family_[child].next;
    const Index previous = family_[child].previous;
    (previous == nowhere ? family_[parent].first_child : family_[previous].next) = next;
    if (next != nowhere) family_[next].previous = previous;
  }

  /// For a tree above a gap, which no path to a deficit can cross.
  void kill(Index root) {
    for (Index v = root;;) {
      --layer_[std::exchange(label_[v], dead)].size;
      if (family_[v].first_child != nowhere) {
        v = family_[v].first_child;
        continue;
      }
      while (v != root && family_[v].next == nowhere) v = branch_[v].parent;
      if (v == root) return;
      v = family_[v].next;
    }
  }

  Folded<Word> graph_;
  int threads_;
  const sim::StopRequest& stop_;
  Field<Label> label_;
  Field<Branch> branch_;
  Field<Family> family_;
  /// Those above `top_layer_` are undefined.
  Field<Layer> layer_;
  Label top_layer_ = 0;
  /// No root with excess has a higher label.
  Label highest_ = 0;
  Counters counters_;
  Counters at_planting_;
  Count next_stop_request_ = 0;
};

}  // namespace pulsegraph::serial::maxflow
