// Improve-Approximation for assignment problems: Bertsekas's auction (1988), which is push/update
// with two pushes at a time (Goldberg and Kennedy, 1995).
//
// A bidder takes the lot that suits it best, and so evicts its owner. It raises its own price until
// the second-best lot breaks even, and then the lot's price, whose only residual edge leads back to
// it. So no lot's edges are ever scanned.
#pragma once

#include <algorithm>

#include "host/mincost/cpu/algorithms/fifo.hpp"

namespace pulsegraph::mincost::cpu {

/// Whether every vertex has an excess of 1 or -1, and every arc leads from the one to the other.
template <class Word>
bool is_assignment(const Problem<Word>& problem, const Pseudoflow<Word>& start) {
  const auto* const excess = start.excess.data();
  return std::ranges::all_of(start.excess.span(),
                             [](auto amount) { return amount == 1 || amount == -1; }) &&
         std::ranges::all_of(problem.arcs, [&](const InputArc& arc) {
           return excess[arc.tail] > excess[arc.head] || !arc.is_open();
         });
}

template <class Word>
class Auction {
  using Sum = SumOf<Word>;

 public:
  /// `flow` is the zero flow of an assignment problem.
  explicit Auction(PushUpdate<Word>& flow)
      : flow_(flow), graph_(flow.graph()), waiting_(graph_.vertices), bid_on_(graph_.vertices) {
    for (Index v = 0; v < graph_.vertices; ++v) {
      if (flow.has_excess(v)) bidders_.push_back(v);
    }
  }

  bool improve_approximation(int log_epsilon) {
    take_back_flow();
    // Bidding cannot tell that a problem is infeasible, and is slow when few lots are left and far.
    constexpr Count patience = 100;
    Count bids = 0;
    for (; !waiting_.empty() && bids < patience * bidders_.size(); ++bids) {
      if (waiting_.size() > 3 * ahead) prepare();
      flow_.poll();
      if (!bid(waiting_.pop(), Sum{1} << log_epsilon)) break;
    }
    flow_.counters().price_updates += 2 * bids;
    return push_winning_bids() || Fifo<Word, ByPaths>(flow_).improve_approximation(log_epsilon);
  }

 private:
  static constexpr Index ahead = 4;

  struct Bid {
    Index bidder;
    Index edge;
  };

  void take_back_flow() {
    waiting_.clear();
    std::ranges::fill(bid_on_.span(), Bid{nowhere, nowhere});
    for (const Index v : bidders_) {
      waiting_.push(v);
      const Range edges = graph_.edges(v);
      for (Index edge = edges.begin; edge < edges.end; ++edge) {
        if (graph_.opposite_is_residual(edge)) flow_.push(graph_.head(edge), graph_.pair(edge), 1);
      }
    }
  }

  /// Returns whether every lot has a winning bid.
  bool push_winning_bids() {
    for (const Bid bid : bid_on_.span()) {
      if (bid.bidder != nowhere) flow_.push(bid.bidder, bid.edge, 1);
    }
    return std::ranges::none_of(bidders_, [&](Index v) { return flow_.has_excess(v); });
  }

  void prepare() const {
    sim::prefetch(graph_.address[waiting_.peek(3 * ahead)]);
    const Range edges = graph_.edges(waiting_.peek(2 * ahead));
    graph_.prefetch_edges(edges);
    graph_.prefetch_edges({edges.begin + edges.size() / 2, edges.end});
  }

  /// False if v has no edge at all. Inlined, its loop would run out of registers.
  [[gnu::noinline]] bool bid(Index v, Sum epsilon) {
    const Residual<Word> graph = graph_;
    const Range edges = graph.edges(v);
    if (edges.size() == 0) return false;
    Index chosen = edges.begin;
    Sum best = no_edge<Sum>;
    Sum second = best;
    for (Index edge = edges.begin; edge < edges.end; ++edge) {
      const Sum break_even = graph.break_even(edge);
      second = std::min(second, std::max(best, break_even));
      chosen = break_even < best ? edge : chosen;
      best = std::min(best, break_even);
    }
    flow_.counters().edge_scans += edges.size();
    flow_.visit(v);

    const Index lot = graph.head(chosen);
    flow_.visit(lot);
    // A bidder without a second choice may bid any price. A high one soon puts off its rivals.
    constexpr Sum high_bid = 256;  // It is counted in multiples of ε.
    graph.price[v] = edges.size() > 1
                         ? second
                         : best + std::min(epsilon, price_limit<Sum> / high_bid) * high_bid;
    graph.price[lot] = graph.price[v] - graph.cost(chosen) + epsilon;
    if (std::max(graph.price[v], graph.price[lot]) > price_limit<Sum>) throw PriceOverflow();
    const Bid outbid = std::exchange(bid_on_[lot], {v, chosen});
    if (outbid.bidder != nowhere) waiting_.push(outbid.bidder);
    return true;
  }

  PushUpdate<Word>& flow_;
  Residual<Word> graph_;
  std::vector<Index> bidders_;
  structures::VertexQueue waiting_;
  /// The highest bid on each lot. The flow follows only when a phase ends.
  Field<Bid> bid_on_;
};

}  // namespace pulsegraph::mincost::cpu
