// Leiserson's wave subroutine (section 2.7): passes over all vertices in a topological order of the
// admissible graph, so that a pass without a price update leaves no excess behind.
#pragma once

#include <algorithm>
#include <vector>

#include "host/serial/mincost/push_update.hpp"

namespace pulsegraph::serial::mincost {

template <class Word>
class Wave {
 public:
  explicit Wave(PushUpdate<Word>& flow) : flow_(flow), edges_into_(flow.graph().vertices, 0) {}

  bool improve_approximation(int log_epsilon) {
    flow_.saturate(log_epsilon);
    for (;;) {
      if (!flow_.update_all_prices()) return false;
      sort_topologically();
      while (!flow_.global_update_is_due()) {
        if (pass()) return true;
      }
    }
  }

 private:
  /// Discharge-2 (Figure 2.8) on each vertex in turn. True if no price changed.
  bool pass() {
    std::size_t stayed = 0;
    moved_.clear();
    for (const Index v : list_) {
      if (flow_.discharge(v, [](Index /*w*/) {})) {
        list_[stayed++] = v;
      } else {
        moved_.push_back(v);
      }
    }
    // The last to be moved to the front of the list is its first.
    list_.resize(stayed);
    list_.insert(list_.begin(), moved_.rbegin(), moved_.rend());
    // Passing an idle vertex is cheap, but late in a phase there is little else.
    flow_.charge(flow_.graph().vertices / 64);
    return moved_.empty();
  }

  /// A global update makes new edges admissible all over the graph.
  void sort_topologically() {
    const Index vertices = flow_.graph().vertices;
    list_.clear();
    for (Index v = 0; v < vertices; ++v) for_each_admissible(v, [&](Index w) { ++edges_into_[w]; });
    for (Index v = 0; v < vertices; ++v) {
      if (edges_into_[v] == 0) list_.push_back(v);
    }
    for (std::size_t at = 0; at < list_.size(); ++at) {
      for_each_admissible(list_[at], [&](Index w) {
        if (--edges_into_[w] == 0) list_.push_back(w);
      });
    }
  }

  template <class Visit>
  void for_each_admissible(Index v, Visit visit) const {
    const Residual<Word>& graph = flow_.graph();
    const Range edges = graph.edges(v);
    for (Index edge = edges.begin; edge < edges.end; ++edge) {
      if (graph.is_admissible(edge, graph.price[v])) visit(graph.head(edge));
    }
  }

  PushUpdate<Word>& flow_;
  std::vector<Index> list_;
  std::vector<Index> moved_;
  Field<Index> edges_into_;
};

}  // namespace pulsegraph::serial::mincost
