// The trees of Hochbaum's pseudoflow algorithm (2008), with the highest-label rule of Chandran and
// Hochbaum (2009). It is push-relabel on whole trees.
//
// The vertices form a forest in which only roots have excess or deficit, and labels never fall on
// the way down. A tree with excess looks for a residual edge to a lower label, hangs itself from
// there, and sends its excess to the new root. Wherever an edge is too narrow, the tree breaks.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "host/maxflow/cpu/distances.hpp"
#include "host/maxflow/cpu/solver.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::maxflow::cpu {

/// The part of the graph that may still reach a deficit.
struct Live {
  Count vertices = 0;
  Count edges = 0;
  sim::SignedWide excess = 0;
};

template <ResidualGraph Graph>
class PseudoflowForest {
  using Word = Graph::Word;
  using Sum = Graph::Sum;

 public:
  explicit PseudoflowForest(SolverOn<Graph>& solver)
      : graph_(solver.graph),
        threads_(solver.threads),
        poll_(solver.hooks),
        label_(graph_.vertices, 0),
        planted_label_(graph_.vertices),
        node_(graph_.vertices),
        layer_(std::size_t{graph_.vertices} + 2),
        counters_(solver.counters) {}

  Sum live_excess(Index v) const { return label_[v] == dead ? 0 : excess(v); }

  bool is_finished() const {
    return highest_ == 0 && layer_[0].first_root == nowhere && parked_.empty();
  }

  Direction direction() const { return direction_; }

  /// The trees and the labels stay valid, if the direction is forward.
  void add_excess(Index v, Sum amount) {
    if (label_[v] != dead) return drain(v, amount);
    graph_.excess[v] += amount;
  }

  /// Only while there are no trees. The labels must be set anew afterwards.
  void reverse() {
    direction_ = opposite_of(direction_);
    ++counters_.reversals;
  }

  /// Gives each live vertex the label 1 if it has excess, and otherwise 0.
  void flatten_labels() {
    for (Index v = 0; v < graph_.vertices; ++v) {
      if (label_[v] != dead) label_[v] = excess(v) > 0 ? 1 : 0;
    }
  }

  void search() {
    if (!distances_) distances_.emplace(graph_.vertices, threads_);
    distances_->search(graph_, direction_, label_.data(), 0, dead, counters_);
  }

  /// Makes each live vertex a tree of its own, with the label that it has.
  Live plant() {
    Live live;
    top_layer_ = highest_ = 0;
    layer_[0] = {0, nowhere, nowhere};
    parked_.clear();
    for (Index v = 0; v < graph_.vertices; ++v) {
      node_[v] = {{nowhere, nowhere, 0, 0}, nowhere, nowhere, nowhere, graph_.edges(v).begin};
      if (label_[v] == dead) continue;
      planted_label_[v] = label_[v];
      while (top_layer_ < label_[v]) layer_[++top_layer_] = {0, nowhere, nowhere};
      ++layer_[label_[v]].size;
      ++live.vertices;
      live.edges += graph_.edges(v).size();
      if (excess(v) <= 0) continue;
      enqueue(v);
      live.excess += excess(v);
    }
    return live;
  }

  /// Works until the counted work reaches `pause_at`, or no root is left to work on. A root whose
  /// label has risen by more than `most_rise` since the planting is parked until the next call.
  void grow(Count most_rise, Count pause_at) {
    for (const Index root : parked_) enqueue(root);
    parked_.clear();
    for (Index root = 0; counters_.work() < pause_at && (root = take_highest_root()) != nowhere;) {
      if (label_[root] > 0 && layer_[label_[root] - 1].size == 0) {
        kill(root);
      } else if (label_[root] - planted_label_[root] > most_rise) {
        parked_.push_back(root);
      } else {
        discharge(root);
      }
      poll_(counters_.work());
    }
  }

  /// Leaves all flow in the graph, and returns whether it is a maximum preflow. The trees may still
  /// grow on.
  bool store_flow() {
    for (Index v = 0; v < graph_.vertices; ++v) {
      if (node_[v].branch.parent != nowhere) store(node_[v].branch);
    }
    return is_finished();
  }

 private:
  /// Excess that has climbed this far breaks the tree, and waits for more to catch up. Otherwise
  /// each unit might climb the same long path on its own.
  static constexpr Count longest_climb = 64;
  static constexpr Index most_prefetched_edges = 8;
  static constexpr Label dead = nowhere - 1;

  /// The edge to the parent. While it is in a tree, the graph's residual capacities are stale.
  struct Branch {
    Index parent;
    Index edge;
    Word up;
    Word down;
  };

  struct Node {
    Branch branch;
    /// The children form a ring, which starts with those that have the parent's label.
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

  Sum excess(Index v) const { return facing(direction_, graph_.excess[v]); }

  /// Returns what it was.
  Sum set_excess(Index v, Sum amount) const {
    return facing(direction_, std::exchange(graph_.excess[v], facing(direction_, amount)));
  }

  void enqueue(Index root) {
    Layer& layer = layer_[label_[root]];
    (layer.first_root == nowhere ? layer.first_root : node_[layer.last_root].next) = root;
    layer.last_root = root;
    node_[root].next = nowhere;
    highest_ = std::max(highest_, label_[root]);
  }

  Index take_highest_root() {
    while (highest_ > 0 && layer_[highest_].first_root == nowhere) --highest_;
    const Index root = layer_[highest_].first_root;
    if (root == nowhere) return root;
    const Index next = layer_[highest_].first_root = node_[root].next;
    if constexpr (Graph::has_edge_lists) {
      if (next != nowhere) prepare(next);
    }
    return root;
  }

  /// Prefetches for the next three roots, each one stage further than the one after it.
  void prepare(Index near) const {
    const Index first = node_[near].current;
    const Index end = std::min(graph_.start[near + 1], first + most_prefetched_edges);
    for (Index at = first; at < end; ++at) {
      const Edge<Word>& edge = graph_.edge[at];
      sim::prefetch(label_[edge.head]);
      sim::prefetch(node_[edge.head]);
      sim::prefetch(graph_.excess[edge.head]);
      sim::prefetch(graph_.back(edge));
    }
    const Index middle = node_[near].next;
    if (middle == nowhere) return;
    graph_.prefetch_edges(middle);
    sim::prefetch(graph_.excess[middle]);
    sim::prefetch(planted_label_[middle]);
    const Index far = node_[middle].next;
    if (far == nowhere) return;
    sim::prefetch(node_[far]);
    sim::prefetch(graph_.start[far]);
    sim::prefetch(label_[far]);
  }

  /// Searches the vertices that have the root's label, and relabels them from the leaves up.
  void discharge(Index root) {
    const Label label = label_[root];
    if (label == top_layer_) layer_[++top_layer_] = {0, nowhere, nowhere};
    for (Index v = root;;) {
      if (const Index at = label > 0 ? find_lower(v, label - 1) : nowhere; at != nowhere) {
        const Branch bridge = branch_along(v, at);
        if (v == root && excess(root) > static_cast<Sum>(bridge.up)) {
          fill(root, bridge);
          continue;
        }
        hang(v, bridge);
        return drain(root, set_excess(root, 0));
      }
      for (;;) {
        const Index child = node_[v].first_child;
        if (child != nowhere && label_[child] == label) {
          v = child;
          break;
        }
        relabel(v, label);
        if (v == root) return enqueue(root);
        const Index sibling = node_[v].next;
        v = node_[v].branch.parent;
        node_[v].first_child = sibling;
      }
    }
  }

  Index find_lower(Index v, Label lower) {
    const Graph graph = graph_;
    const Label* const label = label_.data();
    const Direction direction = direction_;
    const auto [begin, end] = graph.open_edges(v, direction);
    const Index first = std::max(node_[v].current, begin);
    Index at = first;
    while (at < end && (label[graph.head(v, at)] != lower || !graph.is_open(v, at, direction)))
      ++at;
    counters_.edge_scans += at - first + 1;
    node_[v].current = at;
    return at < end ? at : nowhere;
  }

  void relabel(Index v, Label label) {
    --layer_[label].size;
    ++layer_[label + 1].size;
    label_[v] = label + 1;
    node_[v].current = graph_.edges(v).begin;
    ++counters_.relabels;
  }

  Branch branch_along(Index v, Index at) const {
    const Index w = graph_.head(v, at);
    const Index edge = graph_.edge_of(v, at);
    sim::prefetch(node_[w].branch);
    sim::prefetch(graph_.excess[w]);
    const auto room = [&](Direction direction, Index way) {
      return graph_.is_open(v, at, direction) ? graph_.residual(way) : 0;
    };
    Branch branch{w, edge, room(Direction::forward, edge),
                  room(Direction::backward, graph_.pair(edge))};
    if (direction_ == Direction::backward) std::swap(branch.up, branch.down);
    return branch;
  }

  /// A branch that is too narrow for its root's excess would break at once, so it is never made.
  void fill(Index root, const Branch& bridge) {
    ++counters_.augmentations;
    store({bridge.parent, bridge.edge, 0, bridge.up + bridge.down});
    set_excess(root, excess(root) - static_cast<Sum>(bridge.up));
    drain(bridge.parent, static_cast<Sum>(bridge.up));
  }

  /// Makes v the root of its tree, and then hangs it by the bridge.
  void hang(Index v, const Branch& bridge) {
    ++counters_.augmentations;
    for (Branch branch = bridge;;) {
      const Branch old = node_[v].branch;
      if (old.parent != nowhere) disown(old.parent, v);
      node_[v].branch = branch;
      adopt(branch.parent, v);
      if (branch.parent != bridge.parent) node_[branch.parent].first_child = v;
      if (old.parent == nowhere) return;
      ++counters_.tree_steps;
      branch = {v, graph_.pair(old.edge), old.down, old.up};
      v = old.parent;
    }
  }

  /// Sends the amount from v up its tree.
  void drain(Index v, Sum amount) {
    Node* const node = node_.data();
    Count steps = 0;
    for (Index parent = 0; amount > 0 && (parent = node[v].branch.parent) != nowhere; v = parent) {
      Branch& branch = node[v].branch;
      const Word passed = steps < longest_climb ? within(amount, branch.up) : 0;
      branch.up -= passed;
      branch.down += passed;
      if (static_cast<Sum>(passed) < amount) break_off(v, amount - static_cast<Sum>(passed));
      amount = static_cast<Sum>(passed);
      ++steps;
    }
    counters_.tree_steps += steps;
    if (amount == 0) return;
    const Sum before = set_excess(v, excess(v) + amount);
    if (before <= 0 && before + amount > 0) enqueue(v);
  }

  void break_off(Index v, Sum left) {
    store(node_[v].branch);
    disown(std::exchange(node_[v].branch.parent, nowhere), v);
    set_excess(v, left);
    enqueue(v);
  }

  void store(Branch branch) const {
    if (direction_ == Direction::backward) std::swap(branch.up, branch.down);
    graph_.set_residuals(branch.edge, branch.up, branch.down);
  }

  /// Makes `child` the last of the parent's children.
  void adopt(Index parent, Index child) {
    Index& first = node_[parent].first_child;
    if (first == nowhere) {
      first = node_[child].next = node_[child].previous = child;
      return;
    }
    const Index last = std::exchange(node_[first].previous, child);
    node_[last].next = child;
    node_[child].next = first;
    node_[child].previous = last;
  }

  void disown(Index parent, Index child) {
    const Index next = node_[child].next;
    const Index previous = node_[child].previous;
    node_[previous].next = next;
    node_[next].previous = previous;
    Index& first = node_[parent].first_child;
    if (first == child) first = next == child ? nowhere : next;
  }

  /// Marks a tree above a gap as dead, since no path to a deficit can cross the gap.
  void kill(Index root) {
    for (Index v = root;;) {
      --layer_[std::exchange(label_[v], dead)].size;
      if (node_[v].first_child != nowhere) {
        v = node_[v].first_child;
        continue;
      }
      while (v != root && node_[v].next == node_[node_[v].branch.parent].first_child)
        v = node_[v].branch.parent;
      if (v == root) return;
      v = node_[v].next;
    }
  }

  Graph graph_;
  int threads_;
  Direction direction_ = Direction::forward;
  run::Poll poll_;
  /// Many solves need no search.
  std::optional<Distances> distances_;
  Field<Label> label_;
  Field<Label> planted_label_;
  Field<Node> node_;
  /// Those above `top_layer_` are undefined.
  Field<Layer> layer_;
  Label top_layer_ = 0;
  /// No root with excess has a higher label.
  Label highest_ = 0;
  std::vector<Index> parked_;
  Counters& counters_;
};

}  // namespace pulsegraph::maxflow::cpu
