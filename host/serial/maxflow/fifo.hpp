// The first-in, first-out algorithm (thesis Figure 1.4), which is the reference in Table 3.1.
#pragma once

#include "host/serial/maxflow/push_relabel.hpp"
#include "host/serial/vertex_queue.hpp"

namespace pulsegraph::serial::maxflow {

template <class Word>
class Fifo {
 public:
  Fifo(const Folded<Word>& graph, int threads, const sim::StopRequest& stop)
      : preflow_(graph, threads, stop), active_(graph.vertices) {
    search();
  }

  const Counters& counters() const { return preflow_.counters(); }

  bool is_dead(Index v) const { return preflow_.is_dead(v); }

  /// How far the active vertices were from the sink at the last search, on average.
  Label depth() const { return depth_; }

  /// Leaves a maximum preflow in the graph, or returns false after about `budget` of work. It
  /// searches again once relabels have cost `search_percent` of a search.
  bool run(Count budget, Count search_percent) {
    constexpr Index ahead = PushRelabel<Word>::lookahead;
    for (;; search()) {
      while (!active_.empty() && !preflow_.search_is_due(search_percent)) {
        // A run of pushes alone may be quadratic, and makes no search due.
        if (counters().work() >= budget) return false;
        if (active_.size() > 3 * ahead) {
          preflow_.prepare(active_.peek(ahead), active_.peek(2 * ahead), active_.peek(3 * ahead));
        }
        const Index v = active_.pop();
        if (preflow_.push(v, [&](Index w) { active_.push(w); })) continue;
        if (preflow_.relabel(v) != preflow_.dead()) active_.push(v);
      }
      if (active_.empty()) return true;
    }
  }

 private:
  void search() {
    preflow_.search();
    active_.clear();
    Count labels = 0;
    for (Index v = 0; v < preflow_.dead(); ++v) {
      if (!preflow_.has_excess(v) || is_dead(v)) continue;
      active_.push(v);
      labels += preflow_.label(v);
    }
    depth_ = active_.empty() ? 0 : static_cast<Label>(labels / active_.size());
  }

  PushRelabel<Word> preflow_;
  VertexQueue active_;
  Label depth_ = 0;
};

}  // namespace pulsegraph::serial::maxflow
