// What a few small samples say about a network. It only saves time: a wrong answer costs a pass
// over the edges, or one budget of work.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "host/maxflow/cpu/folded.hpp"

namespace pulsegraph::maxflow::cpu {

template <class Word>
class Shape {
 public:
  /// A smaller network is solved in about the time that sampling it would take.
  static bool is_worth_a_look(const Folded<Word>& graph) {
    constexpr Index fewest_edges = 16'384;
    return graph.edge_count() >= fewest_edges;
  }

  explicit Shape(const Folded<Word>& graph) : graph_(graph) {
    // Multiples of the golden ratio spread evenly, and do not line up with the rows of a grid.
    for (Index nth = 1; nth <= samples; ++nth) {
      const Count edge = Count{Index{nth * 0x9E37'79B9U}} * graph.edge_count() >> 32U;
      sample_.push_back(graph.head(static_cast<Index>(edge)));
      count_neighbours(sample_.back());
    }
  }

  /// Many edges are parallel to another, or have no capacity.
  bool has_needless_edges() const { return neighbours_ <= edges_ * 3 / 4; }

  /// The vertices have no more neighbours than those of a ladder.
  bool is_thin() const { return neighbours_ <= 3 * samples; }

  /// The vertices have few neighbours, and share them, as in a map or a mesh.
  bool is_local() const {
    constexpr Index neighbours_of_a_voxel = 26;
    return neighbours_ <= neighbours_of_a_voxel * samples && !is_like_a_tree();
  }

  /// It is local, and most neighbours are joined both ways, unlike in a mine or a schedule.
  bool is_like_a_grid() const { return joined_both_ways_ > neighbours_ * 3 / 4 && is_local(); }

  /// A search seldom comes back to a vertex, as in a random network.
  bool is_like_a_tree() const {
    return holds_for_most([&](Index v) { return fans_out(v); });
  }

  /// The numbers of the vertices say nothing about where they are, so each step misses the cache.
  bool is_shuffled() const {
    return holds_for_most([&](Index v) { return v > 0 && !have_close_neighbours(v - 1, v); });
  }

 private:
  static constexpr Index samples = 32;
  static constexpr Index ball_size = 128;
  static constexpr Index most_edges_each = 16;

  struct Ways {
    bool forth = false;
    bool back = false;
  };

  std::span<const Edge<Word>> first_edges(Index v, Index most) const {
    return graph_.leaving(v).first(std::min(graph_.edges(v).size(), most));
  }

  void count_neighbours(Index v) {
    constexpr Index most_edges = 64;
    std::unordered_map<Index, Ways> ways_to;
    for (const Edge<Word>& edge : first_edges(v, most_edges)) {
      ++edges_;
      if (!edge.has_capacity()) continue;
      Ways& ways = ways_to[edge.head];
      ways = {ways.forth || edge.residual > 0, ways.back || edge.is_back_residual()};
    }
    neighbours_ += ways_to.size();
    for (const auto& [neighbour, ways] : ways_to)
      joined_both_ways_ += ways.forth && ways.back ? 1 : 0;
  }

  template <class Property>
  bool holds_for_most(Property property) const {
    return 2 * std::ranges::count_if(sample_, property) > samples;
  }

  bool have_close_neighbours(Index v, Index w) const {
    constexpr Index close = 256;
    for (const Edge<Word>& of_v : first_edges(v, most_edges_each)) {
      for (const Edge<Word>& of_w : first_edges(w, most_edges_each)) {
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
      for (const Edge<Word>& edge : first_edges(ball[next], most_edges_each)) {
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
  /// The sample holds the heads of edges, so that vertices without edges do not count.
  std::vector<Index> sample_;
  // Sums over the sample.
  Count edges_ = 0;
  Count neighbours_ = 0;
  Count joined_both_ways_ = 0;
};

}  // namespace pulsegraph::maxflow::cpu
