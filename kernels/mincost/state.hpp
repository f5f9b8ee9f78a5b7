// The residual graph with its prices, which every method of successive approximation shares.
#pragma once

#include <cstdint>
#include <tuple>
#include <utility>

#include "kernels/layout/build_by_arc.hpp"
#include "kernels/mincost/problem.hpp"

namespace pulsegraph::kernels::mincost {

/// What P(v,w) holds.
template <class Word>
struct Edge {
  /// r(v,w), negated when r(w,v) is 0. That spares backward searches a cache miss for each edge.
  Word signed_residual;
  /// Not yet scaled, so that it fits in a narrow word.
  Word cost;

  SIM_FN Word residual() const { return signed_residual < 0 ? -signed_residual : signed_residual; }
  SIM_FN void set_residual(Word along, Word against) {
    signed_residual = against > 0 ? along : -along;
  }
};

/// A length of path in the residual graph, in units of ε.
using Distance = std::int32_t;
inline constexpr Distance unreached = INT32_MAX;

/// The state as processors see it.
template <class Word>
struct Residual : Graph {
  using Sum = SumOf<Word>;

  Edge<Word>* edge;
  Sum* excess;
  Sum* price;
  /// What the last search found. After an infeasible one, the cut is what it left unreached.
  Distance* distance;
  Sum scale;

  SIM_FN Sum cost(Index p) const { return edge[p].cost * scale; }
  SIM_FN Word residual(Index p) const { return edge[p].residual(); }
  SIM_FN bool is_residual(Index p) const { return edge[p].signed_residual != 0; }
  SIM_FN bool opposite_is_residual(Index p) const { return edge[p].signed_residual >= 0; }

  /// The price of the edge's tail at which its reduced cost, c(v,w) - p(v) + p(w), is 0.
  SIM_FN Sum break_even(Index p) const { return cost(p) + price[head(p)]; }

  /// With the threshold of 0 that the end of section 2.6 allows.
  SIM_FN bool is_admissible(Index p, Sum tail_price) const {
    return is_residual(p) && break_even(p) < tail_price;
  }

  /// Starts loading the edges of a vertex whose turn is still far off.
  SIM_FN void prefetch_edges(Range edges) const {
    prefetch_links(edges);
    sim::prefetch(edge[edges.begin]);
    sim::prefetch(edge[edges.end - 1]);
  }

  SIM_FN void push(Index p, Word amount) const {
    set_residuals(p, pair(p), residual(p) - amount, residual(pair(p)) + amount);
  }

  SIM_FN void set_residuals(Index forward, Index backward, Word along, Word against) const {
    edge[forward].set_residual(along, against);
    edge[backward].set_residual(against, along);
  }
};

/// Distances stop here, so that a search cannot move a price by more than the limit.
template <class Sum>
SIM_FN Distance farthest(int log_unit) {
  return static_cast<Distance>(sim::min<Sum>(price_limit<Sum> >> log_unit, unreached / 2));
}

template <class Machine, class Word>
class State {
  template <class T>
  using Field = FieldOf<Machine, T>;
  using Sum = SumOf<Word>;

 public:
  /// Lays out `start`, and is complete on return.
  State(Machine& machine, const Problem<Word>& problem, const Pseudoflow<Word>& start)
      : machine_(machine),
        scale_bits_(scale_bits(problem.vertices)),
        sign_(problem.sign()),
        arcs_(machine.upload(problem.arcs)) {
    lay_out(problem, start);
    machine.wait();
    layout_.forward = {};
    layout_.backward = {};
  }

  Residual<Word> graph() const {
    return {layout_.graph(), edges_.data(),    excess_.data(),
            price_.data(),   distance_.data(), Sum{1} << scale_bits_};
  }

  // The rest is public only because nvcc allows no device lambda inside a private member.
  void lay_out(const Problem<Word>& problem, const Pseudoflow<Word>& start) {
    const InputArc* const arcs = arcs_.data();
    const auto arc_count = static_cast<Index>(problem.arcs.size());
    layout_ = build_by_arc(machine_, problem.vertices, arcs, arc_count,
                           [] SIM_FN(const InputArc& arc) { return arc.is_open(); });
    edges_ = Field<Edge<Word>>(layout_.links.size());
    excess_ = Field<Sum>(problem.vertices);
    price_ = Field<Sum>(problem.vertices);
    distance_ = Field<Distance>(problem.vertices);

    const auto flows = machine_.upload(std::span<const Word>(start.flow.span()));
    const auto excesses = machine_.upload(std::span<const Sum>(start.excess.span()));
    const auto prices = machine_.upload(std::span<const Sum>(start.price.span()));
    const Residual<Word> residual = graph();
    const Index* const along = (sign_ > 0 ? layout_.forward : layout_.backward).data();
    edge_against_ = std::move(sign_ > 0 ? layout_.backward : layout_.forward);
    const Index* const against = edge_against_.data();
    const Word* const flow = flows.data();
    const Word ceiling = problem.ceiling;
    const Sum sign = sign_;
    machine_.for_each(arc_count, [=] SIM_FN(Index a) {
      if (!arcs[a].is_open()) return;
      const auto cost = static_cast<Word>(arcs[a].cost);
      const Index forward = along[a];
      const Index backward = against[a];
      residual.edge[forward].cost = cost;
      residual.edge[backward].cost = -cost;
      residual.set_residuals(forward, backward, capacity(arcs[a], ceiling) - flow[a], flow[a]);
    });
    const Sum* const excess = excesses.data();
    const Sum* const price = prices.data();
    machine_.for_each(problem.vertices, [=] SIM_FN(Index v) {
      residual.excess[v] = sign * excess[v];
      residual.price[v] = sign * price[v] * residual.scale;
      residual.distance[v] = 0;
    });
  }

  /// Each arc's flow above its lower bound.
  void write_flows(Word* flow) {
    const Residual<Word> residual = graph();
    const InputArc* const arcs = arcs_.data();
    const Index* const place = edge_against_.data();
    machine_.for_each(static_cast<Index>(arcs_.size()), [=] SIM_FN(Index a) {
      flow[a] = arcs[a].is_open() ? residual.residual(place[a]) : 0;
    });
  }

  /// Hands the state back, with whole prices. Nothing of it is left.
  void store(Pseudoflow<Word>& result) {
    result.flow = {};
    Field<Word> flows(arcs_.size());
    write_flows(flows.data());
    const Residual<Word> residual = graph();
    const int bits = scale_bits_;
    const Sum sign = sign_;
    machine_.for_each(residual.vertices, [=] SIM_FN(Index v) {
      residual.excess[v] *= sign;
      residual.price[v] = sign * (residual.price[v] >> bits);
    });
    sim::cpu::Field<Distance> distance;
    std::tie(result.flow, result.excess, result.price, distance) = machine_.download(
        std::move(flows), std::move(excess_), std::move(price_), std::move(distance_));
    for (Index v = 0; result.stage == Stage::infeasible && v < residual.vertices; ++v) {
      if ((distance[v] == unreached) == (sign > 0)) result.cut.push_back(v);
    }
  }

 private:
  Machine& machine_;
  int scale_bits_;
  Sum sign_;
  decltype(Machine::upload(std::span<const InputArc>())) arcs_;
  ArcLayout<Machine::template Field> layout_;
  /// The edge whose residual capacity is each arc's flow.
  Field<Index> edge_against_;
  Field<Edge<Word>> edges_;
  Field<Sum> excess_;
  Field<Sum> price_;
  Field<Distance> distance_;
};

}  // namespace pulsegraph::kernels::mincost
