// Boykov and Kolmogorov's augmenting paths (2004), within one region of the vertices. One forest
// grows from the excesses and one from the deficits. Where they touch there is a path, and the
// vertices that it cuts off look for new parents, so that neither search ever starts again.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "host/maxflow/cpu/solver.hpp"

namespace pulsegraph::maxflow::cpu {

/// What all regions share. Each touches only its own vertices.
struct Forest {
  struct Node {
    /// A vertex, `root` or `orphan`.
    Index parent;
    /// The edge between the two, in the direction of the flow.
    Index edge;
    /// When `depth` was last known to be right. A child has an earlier stamp than its parent, or
    /// the same stamp and a greater depth.
    Index stamp;
    Index depth;
  };
  static constexpr Index root = nowhere;
  static constexpr Index orphan = nowhere - 1;

  Field<Tree> tree;
  Field<Node> node;
  /// The queue of the vertices that may yet grow: the next one, itself for the last, or `nowhere`.
  Field<Index> next_active;

  explicit Forest(Index vertices) : tree(vertices), node(vertices), next_active(vertices) {}
};

template <GraphForTrees Graph>
class alignas(64) SearchTrees {
  using Word = Graph::Word;
  using Sum = Graph::Sum;
  using Node = Forest::Node;

 public:
  SearchTrees(const Graph& graph, const Forest& forest, Range region)
      : graph_(graph),
        tree_(forest.tree.data()),
        node_(forest.node.data()),
        next_active_(forest.next_active.data()),
        region_(region) {}

  const Counters& counters() const { return counters_; }
  Counters take_counters() { return std::exchange(counters_, {}); }
  bool is_finished() const { return first_active_ == nowhere; }

  /// Makes a root of each vertex with an excess or a deficit.
  void plant() {
    if constexpr (Graph::has_edge_lists) take_single_edges();
    const Graph graph = graph_;
    const auto [first, end] = region_;
    std::transform(graph.excess + first, graph.excess + end, tree_ + first,
                   [](Sum excess) { return tree_of_root(excess); });
    std::fill(node_ + first, node_ + end, Node{Forest::root, nowhere, 0, 1});
    std::fill(next_active_ + first, next_active_ + end, nowhere);
  }

  /// Once all regions are planted.
  void activate_roots() {
    graph_.for_each_exposed(region_, tree_, [this](Index v) {
      if (tree_[v] != Tree::none) activate(v);
    });
  }

  /// Takes over the region after this one. Both are finished.
  void annex(const SearchTrees& other) {
    region_.end = other.region_.end;
    now_ = std::max(now_, other.now_);
    const std::vector<Index> grown = std::exchange(to_grow_, {});
    const std::vector<Index> freed = std::exchange(to_offer_, {});
    for (const auto* const list : {&grown, &other.to_grow_}) {
      for (const Index v : *list) activate(v);
    }
    for (const auto* const list : {&freed, &other.to_offer_}) {
      for (const Index v : *list) offer_to_neighbours(v);
    }
  }

  /// Mends the trees after the excesses or the edges of some vertices have changed (Kohli and Torr,
  /// 2005). Both ends of such an edge are listed.
  void revise(std::span<const Index> changed) {
    tick();
    futile_steps_ = 0;
    for (const Index v : changed) {
      if (graph_.excess[v] != 0) {
        make_root(v);
      } else if (tree_[v] != Tree::none && has_lost_its_support(v)) {
        abandon(v);
      }
      activate(v);
    }
    // The list grows as it is read. Some on it have become roots since.
    for (std::size_t next = 0; next < orphans_.size();) {
      const Index v = orphans_[next++];
      if (node_[v].parent != Forest::orphan) continue;
      if (tree_[v] == Tree::source) adopt<Tree::source>(v);
      if (tree_[v] == Tree::sink) adopt<Tree::sink>(v);
    }
    orphans_.clear();
  }

  /// Goes on until the region has no path left, or for about this much work.
  void run(Count allowance) {
    pause_at_ = counters_.work() + allowance;
    while (!is_finished() && counters_.work() < pause_at_) {
      const Index v = first_active_;
      bool is_at_border = false;
      if (tree_[v] == Tree::source) is_at_border = grow<Tree::source>(v);
      if (tree_[v] == Tree::sink) is_at_border |= grow<Tree::sink>(v);
      first_active_ = next_active_[v] == v ? nowhere : next_active_[v];
      next_active_[v] = nowhere;
      if (is_at_border) note(v, to_grow_);
      if (std::exchange(must_grow_again_, false)) activate(v);
    }
  }

 private:
  bool holds(Index v) const { return v - region_.begin < region_.size(); }

  /// Takes the paths of one edge, which are most of them in a picture.
  void take_single_edges() const {
    const Graph graph = graph_;
    const Range region = region_;
    for (Index v = region.begin; v < region.end; ++v) {
      Sum excess = graph.excess[v];
      if (excess <= 0) continue;
      const Range edges = graph.edges(v);
      for (Index at = edges.begin; at < edges.end; ++at) {
        const Index w = graph.head(v, at);
        if (w - region.begin >= region.size() || graph.excess[w] >= 0) continue;
        const Index edge = graph.edge_of(v, at);
        const Word amount = within(std::min(excess, -graph.excess[w]), graph.residual(edge));
        if (amount == 0) continue;
        graph.push(edge, amount);
        excess -= static_cast<Sum>(amount);
        graph.excess[w] += static_cast<Sum>(amount);
      }
      graph.excess[v] = excess;
    }
  }

  /// Repeats do no harm, but for the memory.
  void note(Index v, std::vector<Index>& list) const {
    if (!list.empty() && list.back() == v) return;
    list.push_back(v);
    if (list.size() <= 2 * std::size_t{region_.size()}) return;
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }

  /// The roots beyond a border have not heard that v was set free, and may be able to reach it.
  void offer_to_neighbours(Index v) {
    const Range edges = graph_.edges(v);
    counters_.edge_scans += edges.size();
    for (Index at = edges.begin; at < edges.end; ++at) {
      const Index w = graph_.head(v, at);
      if (!holds(w)) {
        note(v, to_offer_);
      } else if (tree_[w] != Tree::none && tree_[w] != tree_[v]) {
        activate(w);
      }
    }
  }

  void make_root(Index v) {
    if (tree_[v] == Tree::source && graph_.excess[v] < 0) release<Tree::source>(v);
    if (tree_[v] == Tree::sink && graph_.excess[v] > 0) release<Tree::sink>(v);
    tree_[v] = tree_of_root(graph_.excess[v]);
    attach(v, {Forest::root, nowhere, now_, 1});
  }

  /// For a vertex in a tree that has neither excess nor deficit.
  bool has_lost_its_support(Index v) const {
    const Node& node = node_[v];
    return node.parent == Forest::root ||
           (node.parent != Forest::orphan && graph_.residual(node.edge) == 0);
  }

  void activate(Index v) {
    if (next_active_[v] != nowhere) {
      must_grow_again_ |= v == first_active_;
      return;
    }
    (first_active_ == nowhere ? first_active_ : next_active_[last_active_]) = v;
    next_active_[v] = last_active_ = v;
  }

  void attach(Index v, Node node) {
    node_[v] = node;
    graph_.note_change(v);
  }

  /// Of an edge and its pair, the one that flow takes: from the edge's tail, or else to it.
  template <bool outward>
  Index way(Index edge) const {
    return outward ? edge : graph_.pair(edge);
  }

  template <bool outward>
  bool is_open(Index v, Index at) const {
    return graph_.is_open(v, at, outward ? Direction::forward : Direction::backward);
  }

  /// Returns whether v has edges that leave the region.
  template <Tree side>
  bool grow(Index v) {
    const Range edges = graph_.edges(v);
    counters_.edge_scans += edges.size();
    constexpr bool down = side == Tree::source;
    bool is_at_border = false;
    for (Index at = edges.begin; at < edges.end; ++at) {
      const Index w = graph_.head(v, at);
      const Index edge = graph_.edge_of(v, at);
      if (!is_open<down>(v, at)) {
        is_at_border |= !holds(w);
      } else if (!holds(w)) {
        is_at_border = true;
      } else if (tree_[w] == side) {
        const Node& parent = node_[v];
        if (node_[w].depth > parent.depth + 1 && node_[w].stamp <= parent.stamp)
          attach(w, {v, way<down>(edge), parent.stamp, parent.depth + 1});
      } else if (tree_[w] == Tree::none) {
        tree_[w] = side;
        attach(w, {v, way<down>(edge), node_[v].stamp, node_[v].depth + 1});
        activate(w);
      } else {
        augment(down ? v : w, way<down>(edge), down ? w : v);
        // A hub may have a path for each of its edges, and lose its parent to each.
        must_grow_again_ |= counters_.work() >= pause_at_;
        if (tree_[v] != side || counters_.work() >= pause_at_) break;
        --at;  // It may carry more.
      }
    }
    return is_at_border;
  }

  /// The two paths are climbed together, so that their waits for memory overlap.
  void augment(Index tail, Index bridge, Index head) {
    ++counters_.augmentations;
    const Graph graph = graph_;
    Word amount = graph.residual(bridge);
    const auto climb = [&, node = node_](Index& v, std::vector<Index>& path) {
      if (node[v].parent == Forest::root) return false;
      amount = std::min(amount, graph.residual(node[v].edge));
      path.push_back(std::exchange(v, node[v].parent));
      return true;
    };
    for (bool goes_on = true; goes_on;) {
      goes_on = climb(tail, from_source_);
      goes_on = climb(head, to_sink_) || goes_on;
    }
    counters_.tree_steps += from_source_.size() + to_sink_.size() + 2;
    amount = within(std::min(graph.excess[tail], -graph.excess[head]), amount);
    graph.push(bridge, amount);
    tick();
    futile_steps_ = 0;
    send<Tree::source>(from_source_, tail, amount);
    send<Tree::sink>(to_sink_, head, amount);
  }

  /// Sends flow along a path below a root, empties the path, and mends the tree.
  template <Tree side>
  void send(std::vector<Index>& path, Index root, Word amount) {
    const Graph graph = graph_;
    for (const Index v : path) {
      const Index edge = node_[v].edge;
      const bool is_filled = graph.residual(edge) == amount;
      graph.push(edge, amount);
      graph.note_change(v);
      if (is_filled) abandon(v);
    }
    path.clear();
    graph.note_change(root);
    graph.excess[root] +=
        side == Tree::source ? -static_cast<Sum>(amount) : static_cast<Sum>(amount);
    if (graph.excess[root] == 0) abandon(root);

    // Those nearest the root go first, each followed by the orphans that it leaves.
    while (!orphans_.empty()) {
      const std::size_t first = orphans_.size() - 1;
      for (std::size_t at = first; at < orphans_.size(); ++at) adopt<side>(orphans_[at]);
      orphans_.resize(first);
    }
  }

  void abandon(Index v) {
    node_[v].parent = Forest::orphan;
    graph_.note_change(v);
    orphans_.push_back(v);
  }

  /// Finds the parent that is nearest to a root, or else frees the orphan.
  template <Tree side>
  void adopt(Index v) {
    const Range edges = graph_.edges(v);
    counters_.edge_scans += edges.size();
    constexpr bool up = side == Tree::sink;
    Node best{Forest::orphan, nowhere, now_, nowhere};
    for (Index at = edges.begin; at < edges.end && !walks_are_futile(); ++at) {
      const Index w = graph_.head(v, at);
      const Index edge = graph_.edge_of(v, at);
      if (!is_open<up>(v, at) || !holds(w) || tree_[w] != side) continue;
      const Index depth = depth_of(w);
      if (depth < best.depth) best = {w, way<up>(edge), now_, depth};
    }
    if (best.parent == Forest::orphan) return release<side>(v);
    ++best.depth;
    node_[v] = best;
  }

  /// Walks that end at an orphan leave no stamps, so they could repeat for quadratic time. It is
  /// then cheaper to free all orphans, and grow again.
  bool walks_are_futile() const { return futile_steps_ > region_.size(); }

  template <Tree side>
  void release(Index v) {
    const Range edges = graph_.edges(v);
    counters_.edge_scans += edges.size();
    tree_[v] = Tree::none;
    for (Index at = edges.begin; at < edges.end; ++at) {
      const Index w = graph_.head(v, at);
      if (!holds(w)) note(v, to_offer_);
      if (!holds(w) || tree_[w] != side) continue;
      if (is_open<side == Tree::sink>(v, at)) activate(w);
      if (node_[w].parent == v) abandon(w);
    }
  }

  /// The number of vertices from v to its root, or `nowhere` if an orphan is in the way.
  Index depth_of(Index v) {
    Index steps = 0;
    Index top = v;
    for (; node_[top].stamp != now_ && node_[top].parent < Forest::orphan; ++steps) {
      top = node_[top].parent;
    }
    counters_.tree_steps += steps;
    if (node_[top].parent == Forest::orphan) {
      futile_steps_ += steps;
      return nowhere;
    }
    node_[top].stamp = now_;
    const Index depth = node_[top].depth + steps;
    for (Index depth_here = depth; v != top; v = node_[v].parent) {
      node_[v].stamp = now_;
      node_[v].depth = depth_here--;
    }
    return depth;
  }

  void tick() {
    if (++now_ != 0) return;
    for (Index v = region_.begin; v < region_.end; ++v) {
      node_[v].stamp = 0;
      node_[v].depth = 1;
    }
    now_ = 1;
  }

  Graph graph_;
  Tree* tree_;
  Node* node_;
  Index* next_active_;
  Range region_;
  Index first_active_ = nowhere;
  Index last_active_ = nowhere;
  /// The first active vertex was activated or interrupted while it grew.
  bool must_grow_again_ = false;
  Count pause_at_ = 0;
  Index now_ = 0;
  /// The steps of the walks that ended at an orphan, since the last path was found.
  Count futile_steps_ = 0;
  std::vector<Index> orphans_;
  /// The vertices on the two halves of an augmenting path, from the bridge up to below the root.
  std::vector<Index> from_source_;
  std::vector<Index> to_sink_;
  /// The vertices with edges to another region, which have grown or have been set free.
  std::vector<Index> to_grow_;
  std::vector<Index> to_offer_;
  Counters counters_;
};

}  // namespace pulsegraph::maxflow::cpu
