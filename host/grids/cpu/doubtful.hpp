// Finds the vertices that no wide path ties to a terminal. The search trees are such paths, but for
// what hangs below a narrow edge or root, so only those few vertices need a search.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "host/grids/cpu/lattice.hpp"
#include "host/maxflow/cpu/algorithms/search_trees.hpp"

namespace pulsegraph::grids::cpu {

template <class Graph>
class Doubtful {
  using Forest = maxflow::cpu::Forest;
  using Tree = maxflow::cpu::Tree;

 public:
  Doubtful(const Graph& graph, const Tiling& tiling)
      : graph_(graph),
        tiling_(tiling),
        is_doubtful_(sim::cpu::Field<bool>::zeroed(graph.vertices)) {}

  std::vector<Index> find(const Forest& forest, Steps loss) {
    forest_ = &forest;
    update_suspects(loss);
    std::vector<Index> found;
    const auto add = [&](Index v) {
      if (!std::exchange(is_doubtful_[v], true)) found.push_back(v);
    };
    for (const Index v : suspects_) {
      if (is_held_narrowly(v, loss)) add(v);
    }
    for (std::size_t next = 0; next < found.size();) {
      const Index v = found[next++];
      for (Index at = 0; at < graph_.degree(); ++at) {
        const Index w = graph_.head(v, at);
        if (forest.tree[w] != Tree::none && forest.node[w].parent == v) add(w);
      }
    }
    for (const Index v : found) {
      if (is_doubtful_[v] && has_certain_neighbour(v, loss)) clear_from(v, loss);
    }
    std::erase_if(found, [&](Index v) { return !std::exchange(is_doubtful_[v], false); });
    return found;
  }

 private:
  bool is_held_narrowly(Index v, Steps loss) const {
    if (const Steps excess = graph_.excess[v]; excess != 0) return std::abs(excess) <= loss;
    if (forest_->tree[v] == Tree::none) return tiling_.cell_at(v) != sim::nowhere;
    return static_cast<Steps>(graph_.residual(forest_->node[v].edge)) <= loss;
  }

  void update_suspects(Steps loss) {
    // The margin lets the list outlast small changes of the loss.
    constexpr Steps margin = 2;
    const bool is_outgrown = loss > suspect_up_to_;
    if (is_outgrown) suspect_up_to_ = margin * loss;
    std::erase_if(suspects_, [&](Index v) {
      return is_outgrown || graph_.news[v / Graph::tile_size].for_the_doubt;
    });
    for (Index tile = 0; tile < graph_.vertices / Graph::tile_size; ++tile) {
      if (!std::exchange(graph_.news[tile].for_the_doubt, false) && !is_outgrown) continue;
      for (Index v = tile * Graph::tile_size; v < (tile + 1) * Graph::tile_size; ++v) {
        if (is_held_narrowly(v, suspect_up_to_)) suspects_.push_back(v);
      }
    }
  }

  /// Whether the edge is wide in the direction in which it would pass v's side on to its head.
  bool passes_on(Index v, Index edge, Steps loss) const {
    const Index way = forest_->tree[v] == Tree::source ? edge : graph_.pair(edge);
    return static_cast<Steps>(graph_.residual(way)) > loss;
  }

  bool has_certain_neighbour(Index v, Steps loss) const {
    for (Index at = 0; at < graph_.degree(); ++at) {
      const Index w = graph_.head(v, at);
      if (!is_doubtful_[w] && passes_on(w, graph_.pair(graph_.edge_of(v, at)), loss)) return true;
    }
    return false;
  }

  void clear_from(Index first, Steps loss) {
    is_doubtful_[first] = false;
    for (stack_.push_back(first); !stack_.empty();) {
      const Index v = stack_.back();
      stack_.pop_back();
      for (Index at = 0; at < graph_.degree(); ++at) {
        const Index w = graph_.head(v, at);
        if (!is_doubtful_[w] || !passes_on(v, graph_.edge_of(v, at), loss)) continue;
        is_doubtful_[w] = false;
        stack_.push_back(w);
      }
    }
  }

  Graph graph_;
  const Tiling& tiling_;
  const Forest* forest_ = nullptr;
  /// All false between calls.
  sim::cpu::Field<bool> is_doubtful_;
  /// The vertices that a loss of `suspect_up_to_` would leave narrowly held.
  std::vector<Index> suspects_;
  Steps suspect_up_to_ = 0;
  std::vector<Index> stack_;
};

}  // namespace pulsegraph::grids::cpu
