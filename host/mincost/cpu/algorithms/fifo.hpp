// Improve-Approximation with a queue of active vertices (section 2.7), in two variants.
#pragma once

#include <array>
#include <cstdint>

#include "host/mincost/cpu/push_update.hpp"
#include "host/mincost/cpu/shortlists.hpp"
#include "host/structures/vertex_queue.hpp"
#include "kernels/mincost/price_search.hpp"

namespace pulsegraph::mincost::cpu {

/// The thesis's discharge, an edge at a time.
template <class Word>
struct ByEdges {
  PushUpdate<Word>& flow;

  template <class Activate>
  void discharge(Index v, Activate activate) {
    flow.discharge(v, activate);
  }

  /// Leaves all flow in the graph.
  static void settle() {}
};

/// Goldberg's partial augment (2008), as Király and Kovács (2012) apply it to costs: look for a
/// short admissible path first, so that excess is not pushed into a dead end and back.
template <class Word>
struct ByPaths {
  static constexpr Index longest_path = 4;
  PushUpdate<Word>& flow;
  Shortlists<Word> shortlists{flow};

  void begin_phase(int log_epsilon) { shortlists.begin_phase(log_epsilon); }
  static void settle() {}

  template <class Activate>
  void discharge(Index start, Activate activate) {
    const Residual<Word>& graph = flow.graph();
    std::array<Index, longest_path + 1> vertex{start};
    std::array<Index, longest_path> edge{};
    while (flow.has_excess(start) && !flow.global_update_is_due()) {
      Index length = 0;
      while (length < longest_path && graph.excess[vertex[length]] >= 0) {
        auto [found, lowest] = shortlists.scan(vertex[length]);
        if (found != nowhere) {
          edge[length] = found;
          vertex[++length] = graph.head(found);
        } else if (length > 0) {
          // The way back counts as residual, so a dead end's price rises no more than after a push.
          lowest = std::min(lowest, graph.break_even(graph.pair(edge[length - 1])));
          flow.update_price(vertex[length--], lowest);
        } else {
          flow.update_price(start, lowest);
          if (flow.global_update_is_due()) return;
        }
      }
      for (Index step = 0; step < length; ++step) {
        shortlists.note_push(edge[step]);
        flow.push(vertex[step], edge[step]);
      }
      for (Index step = 1; step <= length; ++step) {
        if (flow.has_excess(vertex[step])) activate(vertex[step]);
      }
    }
  }
};

template <class Word, template <class> class Discharge>
class Fifo {
 public:
  explicit Fifo(PushUpdate<Word>& flow)
      : flow_(flow),
        discharging_{flow},
        active_(flow.graph().vertices),
        is_queued_(flow.graph().vertices, false) {}

  bool improve_approximation(int log_epsilon) {
    begin(log_epsilon);
    return go_on(no_budget);
  }

  void begin(int log_epsilon) {
    flow_.saturate(log_epsilon);
    if constexpr (requires { discharging_.begin_phase(log_epsilon); })
      discharging_.begin_phase(log_epsilon);
    for (Index v = 0; v < flow_.graph().vertices; ++v) {
      if (flow_.has_excess(v)) activate(v);
    }
  }

  bool has_ended() const { return active_.empty(); }

  /// Goes on with the phase for at most this many global updates. False if it is infeasible.
  bool go_on(Count global_updates) {
    for (; !active_.empty() && global_updates > 0; --global_updates) {
      if (!flow_.update_all_prices()) return false;
      while (!active_.empty() && !flow_.global_update_is_due()) {
        if (active_.size() > 2 * ahead) flow_.prepare(active_.peek(ahead), active_.peek(2 * ahead));
        const Index v = active_.pop(flow_.counters().passes);
        is_queued_[v] = false;
        discharging_.discharge(v, [this](Index w) { activate(w); });
        if (flow_.has_excess(v)) activate(v);
      }
      discharging_.settle();
    }
    return true;
  }

 private:
  static constexpr Index ahead = 2;

  void activate(Index v) {
    if (!std::exchange(is_queued_[v], true)) active_.push(v);
  }

  PushUpdate<Word>& flow_;
  Discharge<Word> discharging_;
  structures::VertexQueue active_;
  Field<bool> is_queued_;
};

template <class Word>
using PlainFifo = Fifo<Word, ByEdges>;

template <class Word>
using PartialAugment = Fifo<Word, ByPaths>;

}  // namespace pulsegraph::mincost::cpu
