#include "host/coloring/cpu/on_lists.hpp"

#include "host/coloring/cpu/dsatur.hpp"
#include "host/coloring/cpu/greedy.hpp"
#include "host/coloring/cpu/stragglers.hpp"
#include "sim/cpu/machine.hpp"

namespace pulsegraph::coloring::cpu {
namespace {

struct ListedNeighbours {
  kernels::Adjacency lists;

  Index vertices() const { return lists.vertices; }
  Index degree(Index v) const { return lists.degree(v); }

  template <class Visit>
  void for_each_neighbour(Index v, Visit visit) const {
    sim::SerialLoops::for_each(lists.edges(v), [&](Index edge) { visit(lists.neighbour[edge]); });
  }
};

kernels::coloring::Answer color_by_saturation(const ListedNeighbours& graph,
                                              const kernels::Hooks& hooks) {
  Colors colors =
      Dsatur<ListedNeighbours, TiesByDegree>(graph).run(run::Poll(hooks)).value_or(Colors{});
  // A visit of the flips costs about a tenth of one of DSATUR's.
  constexpr Count visits_per_half_edge = 2;
  const Count most_visits = visits_per_half_edge * graph.lists.half_edges;
  Stragglers(graph, colors, most_visits, run::Poll(hooks)).recolor(fewest_for_an_edge);
  return serial_answer(std::move(colors));
}

}  // namespace

kernels::coloring::Answer color_on_lists(const kernels::coloring::Problem& problem,
                                         ColorAlgorithm algorithm, const kernels::Hooks& hooks,
                                         int threads) {
  sim::cpu::Machine machine(threads, hooks.poller());
  const auto lists = kernels::build_adjacency(machine, problem.vertices, problem.edges.data(),
                                              static_cast<Index>(problem.edges.size()));
  hooks.built();
  const auto graph = kernels::Adjacency::of(lists);
  kernels::coloring::Answer answer = algorithm == ColorAlgorithm::dsatur
                                         ? color_by_saturation({graph}, hooks)
                                         : color_greedily(graph, hooks, threads);
  answer.counters.edges = graph.half_edges / 2;
  return answer;
}

}  // namespace pulsegraph::coloring::cpu
