// The one source of both back ends' solvers.
#pragma once

#include <utility>

#include "kernels/coloring/planar5.hpp"
#include "kernels/coloring/planar_matching.hpp"
#include "kernels/coloring/priority.hpp"
#include "kernels/coloring/priority_matching.hpp"
#include "kernels/coloring/smallest_last.hpp"
#include "sim/machine.hpp"

namespace pulsegraph::kernels::coloring {

template <class Machine>
Indices<Machine> solve_graph(Pram<Machine>& pram, const Adjacency graph, Method method) {
  switch (method) {
    case Method::color_constant_degree: return color_constant_degree(pram, graph);
    case Method::seven_color_planar: return seven_color_planar(pram, graph);
    case Method::five_color_planar: return five_color_planar(pram, graph);
    case Method::color_by_priority: return decide_by_priority(pram, graph, Goal::few_colors);
    case Method::independent_set_constant_degree:
      return independent_set_from(pram, graph, color_constant_degree(pram, graph));
    case Method::independent_set_planar:
      return independent_set_from(pram, graph, seven_color_planar(pram, graph));
    case Method::independent_set_by_priority:
      return decide_by_priority(pram, graph, Goal::large_set);
    case Method::match_planar: return match_planar(pram, graph);
    case Method::match_by_priority: return match_by_priority(pram, graph);
    case Method::color_smallest_last: return color_smallest_last(pram, graph);
    case Method::six_color_tree:
    case Method::three_color_tree: break;
  }
  throw std::logic_error("this method takes parents, and no graph");
}

/// The problem has at least one vertex.
template <sim::ConnectionMachine Machine>
Answer solve_on(Machine& machine, const Problem& problem, Method method, const Hooks& hooks) {
  Pram<Machine> pram{machine, hooks.poller()};
  const auto end_build = [&] {
    machine.wait();
    hooks.built();
  };
  Indices<Machine> values;
  if (is_for_trees(method)) {
    const auto fathers = machine.upload(problem.parents);
    end_build();
    values = color_tree(pram, problem.vertices, fathers.data(), method == Method::three_color_tree);
  } else {
    const auto groups =
        build_adjacency(machine, problem.vertices, machine.upload(problem.edges).data(),
                        static_cast<Index>(problem.edges.size()));
    end_build();
    pram.counters.edges = groups.members.size() / 2;
    values = solve_graph(pram, Adjacency::of(groups), method);
  }
  return {std::get<0>(machine.download(std::move(values))), pram.counters};
}

}  // namespace pulsegraph::kernels::coloring
