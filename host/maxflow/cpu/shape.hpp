// What a few small samples say about a network. It only saves time: a wrong answer costs a few
// passes over the edges, or one budget of work.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "host/maxflow/cpu/folded.hpp"

namespace pulsegraph::maxflow::cpu {

/// All of it is false for a network that is solved in about the time that sampling would take.
struct Shape {
  bool is_sampled = false;
  /// Many edges are parallel to another, or have no capacity. In a thin network a few are too many,
  /// since each interrupts a chain.
  bool has_needless_edges = false;
  /// Many vertices have at most two neighbours.
  bool has_chains = false;
  /// The vertices have no more neighbours than those of a ladder.
  bool is_thin = false;
  /// A search seldom comes back to a vertex, as in a random network.
  bool is_like_a_tree = false;
  /// The vertices have few neighbours, share them, and are mostly joined to them both ways. That is
  /// so in a picture, a map or a mesh, but not in a mine or a schedule.
  bool is_like_a_grid = false;
  /// The vertices have few neighbours and share them, but their numbers say nothing of that.
  bool is_shuffled = false;
};

template <class Word>
class Sample {
 public:
  /// The graph has edges.
  explicit Sample(const Folded<Word>& graph) : graph_(graph) {
    for (Index nth = 1; nth <= size; ++nth) {
      vertices_.push_back(graph.sampled_edge(nth).head);
      count_neighbours(vertices_.back());
    }
  }

  Shape shape() const {
    constexpr Index neighbours_of_a_voxel = 26;
    const bool is_like_a_tree = holds_for_most([&](Index v) { return fans_out(v); });
    const bool is_local = neighbours_ <= neighbours_of_a_voxel * size && !is_like_a_tree;
    const auto is_out_of_place = [&](Index v) { return v > 0 && !have_close_neighbours(v - 1, v); };
    const bool is_thin = neighbours_ <= 3 * size;
    return {.is_sampled = true,
            .has_needless_edges = is_thin ? neighbours_ < edges_ : neighbours_ <= edges_ * 3 / 4,
            .has_chains = in_chains_ >= size / 8,
            .is_thin = is_thin,
            .is_like_a_tree = is_like_a_tree,
            .is_like_a_grid = is_local && joined_both_ways_ > neighbours_ * 3 / 4,
            .is_shuffled = is_local && holds_for_most(is_out_of_place)};
  }

 private:
  static constexpr Index size = 32;
  static constexpr Index ball_size = 128;
  static constexpr Index most_edges_followed = 16;
  static constexpr Index most_edges_counted = 64;

  std::span<const Edge<Word>> first_edges(Index v, Index most) const {
    return graph_.leaving(v).first(std::min(graph_.edges(v).size(), most));
  }

  void count_neighbours(Index v) {
    const std::span<const Edge<Word>> first = first_edges(v, most_edges_counted);
    std::vector<Edge<Word>> edges(first.begin(), first.end());
    std::ranges::sort(edges, {}, &Edge<Word>::head);
    Index neighbours = 0;
    for (auto edge = edges.begin(); edge != edges.end();) {
      bool leads_there = false;
      bool leads_back = false;
      for (const Index w = edge->head; edge != edges.end() && edge->head == w; ++edge) {
        leads_there |= edge->residual > 0;
        leads_back |= edge->is_back_residual();
      }
      neighbours += leads_there || leads_back ? 1 : 0;
      joined_both_ways_ += leads_there && leads_back ? 1 : 0;
    }
    edges_ += edges.size();
    neighbours_ += neighbours;
    in_chains_ += neighbours <= 2 ? 1 : 0;
  }

  template <class Property>
  bool holds_for_most(Property property) const {
    // The first half of the sample is evidence enough.
    return std::ranges::count_if(std::span(vertices_).first(size / 2), property) > size / 4;
  }

  bool have_close_neighbours(Index v, Index w) const {
    constexpr Index close = 256;
    for (const Edge<Word>& of_v : first_edges(v, most_edges_followed)) {
      for (const Edge<Word>& of_w : first_edges(w, most_edges_followed)) {
        if (std::max(of_v.head, of_w.head) - std::min(of_v.head, of_w.head) <= close) return true;
      }
    }
    return false;
  }

  /// Whether a ball around v has few more edges than a tree.
  bool fans_out(Index v) const {
    // In a tree, no edge would return to a vertex that the search has already found.
    constexpr Index fewest_returns_unlike_a_tree = ball_size / 8;
    std::vector<Index> ball{v};
    // For each vertex of the ball, the last one that had an edge to it.
    std::unordered_map<Index, Index> seen_from{{v, v}};
    Index returns = 0;
    for (std::size_t next = 0; next < ball.size() && ball.size() < ball_size; ++next) {
      for (const Edge<Word>& edge : first_edges(ball[next], most_edges_followed)) {
        if (!edge.has_capacity()) continue;
        const auto [seen, is_new] = seen_from.try_emplace(edge.head, ball[next]);
        if (is_new) ball.push_back(edge.head);
        returns += std::exchange(seen->second, ball[next]) != ball[next] ? 1U : 0U;
      }
      // One edge leads back to where the search came from, and does not count.
      returns -= next > 0 && returns > 0 ? 1 : 0;
      if (returns >= fewest_returns_unlike_a_tree) return false;
    }
    return ball.size() >= ball_size;
  }

  Folded<Word> graph_;
  /// These are heads of edges, so that a vertex counts for as much as it has edges.
  std::vector<Index> vertices_;
  // Sums over the sample.
  Count edges_ = 0;
  Count neighbours_ = 0;
  Count joined_both_ways_ = 0;
  Count in_chains_ = 0;
};

template <class Word>
Shape shape_of(const Folded<Word>& graph) {
  constexpr Index fewest_edges_worth_a_look = 16'384;
  return graph.edge_count() < fewest_edges_worth_a_look ? Shape{} : Sample<Word>(graph).shape();
}

}  // namespace pulsegraph::maxflow::cpu
