// LEMON's CostScaling and NetworkSimplex, with the default settings that its authors found best.
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <stdexcept>

#include "bench/peers/peer.hpp"
#include "host/run/stopwatch.hpp"

namespace pulsegraph::bench::peers {
namespace {

using Graph = lemon::SmartDigraph;

/// Both solvers copy what they need, so the maps read the input where it lies.
template <class Item, class Number, class Read>
struct View {
  using Key = Item;
  using Value = Number;

  Read read;
  Number operator[](Item item) const { return static_cast<Number>(read(Graph::id(item))); }
};

template <class Item, class Number, class Read>
View<Item, Number, Read> view(Read read) {
  return {read};
}

template <class Solver>
Timing run(const CostPeerInput& input) {
  using Number = typename Solver::Value;
  run::Stopwatch clock;
  Graph graph;
  graph.reserveNode(input.vertices);
  graph.reserveArc(static_cast<int>(input.arc_count));
  for (int v = 0; v < input.vertices; ++v) graph.addNode();
  for (const CostPeerInput::Arc& arc : input) {
    graph.addArc(Graph::nodeFromId(arc.tail), Graph::nodeFromId(arc.head));
  }
  Solver solver(graph);
  solver.upperMap(view<Graph::Arc, Number>([&](int a) { return input.arcs[a].capacity; }));
  solver.costMap(view<Graph::Arc, Number>([&](int a) { return input.arcs[a].cost; }));
  solver.supplyMap(view<Graph::Node, Number>([&](int v) { return input.supply[v]; }));
  const double build_seconds = clock.lap();

  const auto status = solver.run();
  if (status == Solver::INFEASIBLE) return {0, build_seconds, clock.lap(), true};
  if (status != Solver::OPTIMAL) throw std::runtime_error("LEMON found no optimum");
  return {solver.template totalCost<std::int64_t>(), build_seconds, clock.lap()};
}

}  // namespace

Timing run_lemon_scaling(const CostPeerInput& input) {
  return input.needs_64_bits ? run<lemon::CostScaling<Graph, std::int64_t>>(input)
                             : run<lemon::CostScaling<Graph, std::int32_t>>(input);
}

Timing run_lemon_simplex(const CostPeerInput& input) {
  return input.needs_64_bits ? run<lemon::NetworkSimplex<Graph, std::int64_t>>(input)
                             : run<lemon::NetworkSimplex<Graph, std::int32_t>>(input);
}

}  // namespace pulsegraph::bench::peers
