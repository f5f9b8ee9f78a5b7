// The push and update-price operations (Figures 2.4 and 2.6), for one thread. The serial methods
// differ in the order in which they apply them.
#pragma once

#include <algorithm>

#include "host/mincost/cpu/global_update.hpp"
#include "host/mincost/cpu/work_budget.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::mincost::cpu {

/// It reads the price either way, since which edges are residual is too random to branch on.
template <class Word>
SumOf<Word> break_even_if_residual(const Residual<Word>& graph, Index edge) {
  const SumOf<Word> value = graph.break_even(edge);
  return graph.is_residual(edge) ? value : no_edge<SumOf<Word>>;
}

template <class Word>
class PushUpdate {
 public:
  using Sum = SumOf<Word>;

  /// An admissible edge of a vertex. If it has none, the price at which one would break even.
  struct Scan {
    Index edge;
    Sum lowest_break_even;
  };

  PushUpdate(const Residual<Word>& graph, Counters& counters, const kernels::Hooks& hooks,
             WorkBudget budget = {})
      : graph_(graph),
        counters_(counters),
        poll_(hooks),
        budget_(budget),
        global_update_(graph, counters),
        current_(graph.vertices) {}

  const Residual<Word>& graph() const { return graph_; }
  Counters& counters() const { return counters_; }
  bool has_excess(Index v) const { return graph_.excess[v] > 0; }

  void poll() { poll_(counters_.edge_scans + counters_.pushes); }
  void visit(Index v) { counters_.other_work += cache_.work_to_visit(v); }
  void check_budget() const { budget_.check(counters_); }

  /// Prefetches for two vertices whose turns will come.
  void prepare(Index near, Index far) const {
    sim::prefetch(graph_.address[far]);
    sim::prefetch(graph_.excess[far]);
    sim::prefetch(current_[far]);
    graph_.prefetch_edges(graph_.edges(near));
  }

  /// The first step of Figure 2.3, which leaves no admissible edge.
  void saturate(int log_epsilon) {
    log_epsilon_ = log_epsilon;
    counters_.other_work += graph_.processors;
    for (Index v = 0; v < graph_.vertices; ++v) {
      const Range edges = graph_.edges(v);
      for (Index edge = edges.begin; edge < edges.end; ++edge) {
        if (graph_.is_admissible(edge, graph_.price[v])) push(v, edge, graph_.residual(edge));
      }
    }
  }

  /// A pseudoflow stays ε-optimal if ε rises.
  void raise_epsilon(int log_epsilon) { log_epsilon_ = log_epsilon; }

  /// For a problem that is known to be feasible.
  void forgo_global_updates() { updates_globally_ = false; }

  /// False if the problem is infeasible.
  bool update_all_prices() {
    check_budget();
    poll();
    for (Index v = 0; v < graph_.vertices; ++v) current_[v] = graph_.edges(v).begin;
    credit_ = updates_between_global_ones();
    return !updates_globally_ || global_update_.run(log_epsilon_);
  }

  /// One is due after enough updates of single prices, or other work that was charged as such.
  bool global_update_is_due() const { return credit_ <= 0 && updates_globally_; }
  void charge(Index updates) { credit_ -= updates; }

  /// Moves v's current edge on to an admissible one, if there is any.
  Scan scan(Index v) {
    // Copies, which stores through the pointers cannot change, stay in registers.
    const Residual<Word> graph = graph_;
    visit(v);
    const Range edges = graph.edges(v);
    const Index current = current_[v];
    const Sum price = graph.price[v];
    Sum lowest = no_edge<Sum>;
    for (Index edge = current; edge < edges.end; ++edge) {
      const Sum value = break_even_if_residual(graph, edge);
      if (value < price) {
        counters_.edge_scans += edge - current + 1;
        return {current_[v] = edge, value};
      }
      lowest = std::min(lowest, value);
    }
    for (Index edge = edges.begin; edge < current; ++edge)
      lowest = std::min(lowest, break_even_if_residual(graph, edge));
    counters_.edge_scans += edges.size();
    return {nowhere, lowest};
  }

  /// v has no admissible edge. If it has no residual one either, a global update will find out.
  void update_price(Index v, Sum lowest_break_even) {
    if (lowest_break_even == no_edge<Sum>) return charge(graph_.vertices);
    graph_.price[v] = lowest_break_even + (Sum{1} << log_epsilon_);
    if (graph_.price[v] > price_limit<Sum>) throw PriceOverflow();
    current_[v] = graph_.edges(v).begin;
    ++counters_.price_updates;
    charge(1);
  }

  void push(Index v, Index edge, Word amount) {
    graph_.push(edge, amount);
    graph_.excess[v] -= amount;
    graph_.excess[graph_.head(edge)] += amount;
  }

  /// Pushes all it can of v's excess, and says whether the head had none before and has some now.
  bool push(Index v, Index edge) {
    const Index w = graph_.head(edge);
    const bool had_excess = has_excess(w);
    push(v, edge, static_cast<Word>(std::min<Sum>(graph_.excess[v], graph_.residual(edge))));
    counters_.saturating_pushes += graph_.is_residual(edge) ? 0U : 1U;
    ++counters_.pushes;
    poll();
    return !had_excess && has_excess(w);
  }

  /// Figure 2.7: pushes until v has no excess, and returns true, or else updates its price. Calls
  /// activate(w) for each w that gets its first excess.
  template <class Activate>
  bool discharge(Index v, Activate activate) {
    while (has_excess(v)) {
      const Scan found = scan(v);
      if (found.edge == nowhere) {
        update_price(v, found.lowest_break_even);
        return false;
      }
      if (push(v, found.edge)) activate(graph_.head(found.edge));
    }
    return true;
  }

 private:
  /// A global update scans every edge, so it is worth less where the edges are many.
  std::int64_t updates_between_global_ones() const {
    constexpr Index dense_degree = 128;
    constexpr std::int64_t percent_of_vertices = 40;
    constexpr std::int64_t percent_if_dense = 250;
    const bool is_dense = graph_.mean_segment() > dense_degree;
    return graph_.vertices * (is_dense ? percent_if_dense : percent_of_vertices) / 100 + 1;
  }

  Residual<Word> graph_;
  Counters& counters_;
  run::Poll poll_;
  WorkBudget budget_;
  GlobalUpdate<Word> global_update_;
  /// No edge before the current one is admissible.
  Field<Index> current_;
  CacheModel cache_;
  int log_epsilon_ = 0;
  std::int64_t credit_ = 0;
  bool updates_globally_ = true;
};

}  // namespace pulsegraph::mincost::cpu
