// The first-in, first-out algorithm (thesis Figure 1.4), which is the reference in Table 3.1.
#pragma once

#include "host/serial/push_relabel.hpp"

namespace pulsegraph::serial {

/// Holds each vertex at most once.
class VertexQueue {
 public:
  explicit VertexQueue(Index vertices) : ring_(vertices + 1), room_(vertices + 1) {}

  bool empty() const { return front_ == rear_; }
  void clear() { front_ = rear_; }

  Index size() const { return rear_ - front_ + (rear_ < front_ ? room_ : 0); }

  /// The vertex that has `turns` others before it.
  Index peek(Index turns) const { return ring_[after(front_, turns)]; }

  void push(Index v) {
    ring_[rear_] = v;
    rear_ = after(rear_);
  }

  Index pop() {
    const Index v = ring_[front_];
    front_ = after(front_);
    return v;
  }

 private:
  Index after(Index position, Index steps = 1) const {
    return position + steps - (position + steps >= room_ ? room_ : 0);
  }

  Field<Index> ring_;
  Index room_;
  Index front_ = 0;
  Index rear_ = 0;
};

/// Turns the state's preflow into a maximum one, with exact labels.
template <class Flow>
Counters run_fifo(const State<Flow>& state, const sim::StopRequest& stop) {
  constexpr Count search_percent = 75;
  constexpr Index ahead = PushRelabel<Flow>::lookahead;
  PushRelabel<Flow> preflow(state, stop);
  VertexQueue active(preflow.dead());
  for (;;) {
    active.clear();
    for (const Index v : preflow.search()) {
      if (preflow.has_excess(v)) active.push(v);
    }
    if (active.empty()) return preflow.counters();

    while (!active.empty() && !preflow.search_is_due(search_percent)) {
      if (active.size() > 3 * ahead) {
        preflow.prepare(active.peek(ahead), active.peek(2 * ahead), active.peek(3 * ahead));
      }
      const Index v = active.pop();
      if (preflow.push(v, [&](Index w) { active.push(w); })) continue;
      if (preflow.relabel(v) != preflow.dead()) active.push(v);
    }
  }
}

}  // namespace pulsegraph::serial
