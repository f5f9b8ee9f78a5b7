// Colorings, independent sets and matchings for Python.
#include "host/coloring/algorithms.hpp"
#include "host/python/arrays.hpp"
#include "pulsegraph/column_coloring.hpp"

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

template <class Result>
nb::dict to_result(const Result& found, Vertex vertices) {
  nb::dict result = to_dict(found.solution.status, found.report);
  result["value"_key] = found.solution.value;
  result["answer"_key] = to_answer(found.solution, vertices);
  return result;
}

nb::dict colors_of_columns(std::size_t rows, std::size_t columns, const Array& starts,
                           const Array& indices, const Run& run) {
  const auto solve = [&](const ColorOptions& options) {
    return color_columns({rows, columns, starts, indices}, options);
  };
  return to_result(run(ColorOptions{}, coloring::color_algorithms(), solve),
                   static_cast<Vertex>(columns));
}

template <class Options, class Result, class Algorithms>
void bind_solver(nb::module_& module, const char* name,
                 Result (*solve)(const Graph&, const Options&), Algorithms algorithms) {
  module.def(name, [solve, algorithms](Vertex vertices, const Integers& ones,
                                       const Integers& others, const Run& run) {
    const Result found = run(Options{}, algorithms, [&](const Options& options) {
      const auto edge_at = [&](std::size_t index) {
        return Edge{static_cast<Vertex>(ones(index)), static_cast<Vertex>(others(index))};
      };
      return solve({vertices, collect(ones.size(), edge_at)}, options);
    });
    return to_result(found, vertices);
  });
}

}  // namespace

void bind_graphs(nb::module_& module) {
  bind_solver(module, "color", color, coloring::color_algorithms());
  module.def("color_columns", colors_of_columns);
  bind_solver(module, "independent_set", independent_set, coloring::independent_set_algorithms());
  bind_solver(module, "maximal_matching", maximal_matching, coloring::matching_algorithms());
}

}  // namespace pulsegraph::python
