// The first-in, first-out algorithm (thesis Figure 1.4), which is the reference in Table 3.1.
#pragma once

#include "host/serial/push_relabel.hpp"
#include "host/serial/vertex_queue.hpp"

namespace pulsegraph::serial {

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
