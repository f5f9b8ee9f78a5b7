// Colorings, independent sets and matchings for Python.
#include "host/coloring/algorithms.hpp"
#include "host/python/binding.hpp"

namespace pulsegraph::python {
namespace {

nb::object to_answer(const Coloring& solution, Vertex /*vertices*/) {
  return to_array(std::vector<std::int64_t>(solution.color.begin(), solution.color.end()));
}

nb::object to_answer(const IndependentSet& solution, Vertex vertices) {
  return to_mask(solution.vertices, vertices);
}

/// Each vertex's mate, or -1.
nb::object to_answer(const Matching& solution, Vertex vertices) {
  std::vector<std::int64_t> mate(vertices, -1);
  for (const auto [v, w] : solution.edges) {
    mate[v] = w;
    mate[w] = v;
  }
  return to_array(std::move(mate));
}

template <class Options, class Result, class Algorithms>
void bind_solver(nb::module_& module, const char* name,
                 Result (*solve)(const Graph&, const Options&), Algorithms algorithms) {
  module.def(name, [solve, algorithms](Vertex vertices, const Integers& ones,
                                       const Integers& others, const Run& run) {
    const auto [solution, report] = run(Options{}, algorithms, [&](const Options& options) {
      const auto edge_at = [&](std::size_t index) {
        return Edge{static_cast<Vertex>(ones(index)), static_cast<Vertex>(others(index))};
      };
      return solve({vertices, collect(ones.size(), edge_at)}, options);
    });
    nb::dict result = to_dict(solution.status, report);
    result["value"_key] = solution.value;
    result["answer"_key] = to_answer(solution, vertices);
    return result;
  });
}

}  // namespace

void bind_graphs(nb::module_& module) {
  bind_solver(module, "color", color, coloring::color_algorithms());
  bind_solver(module, "independent_set", independent_set, coloring::independent_set_algorithms());
  bind_solver(module, "maximal_matching", maximal_matching, coloring::matching_algorithms());
}

}  // namespace pulsegraph::python
