// Cuts of grids for Python, and what is built on them.
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/variant.h>

#include <mutex>

#include "host/grids/by_arcs.hpp"
#include "host/maxflow/algorithms.hpp"
#include "host/numbers/floating/answers.hpp"
#include "host/python/arrays.hpp"
#include "host/python/numbers.hpp"
#include "pulsegraph/closure.hpp"
#include "pulsegraph/expansion.hpp"

namespace pulsegraph::python {
namespace {

using Cells = nb::ndarray<const Vertex, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

MaxFlowOptions cut_options(const std::string& cut) {
  return {.cut = choice_named("cut", cut, run::cuts)};
}

nb::dict outcome_of(Status status, const Report& report) {
  nb::dict outcome = to_dict(status, report);
  for (const auto& [name, bound] :
       {std::pair{"lower", report.reached.lower}, {"upper", report.reached.upper}}) {
    if (bound) outcome[name] = to_number(numbers::Dyadic::of_total(*bound), 1, Form::integers, {});
  }
  return outcome;
}

/// It has a value for each grid of the batch, or else one.
nb::dict outcome_of(const GridCutResult& result, bool is_batch) {
  const GridCut& cut = result.solution;
  nb::dict outcome = outcome_of(cut.status, result.report);
  outcome["unbounded_path"_key] = cut.unbounded_path;
  if (cut.status != Status::optimal) return outcome;
  outcome["values"_key] = to_python(is_batch ? cut.values : std::vector{cut.value});
  outcome["source_side"_key] = python::to_python(cut.source_side, true);
  return outcome;
}

nb::dict cut_of_grid(const Grid& grid, const std::string& cut, const Run& run) {
  return outcome_of(run(cut_options(cut), maxflow::algorithms(),
                        [&](const auto& options) { return grid_cut(grid, options); }),
                    grid.is_batch);
}

/// For numbers that no array holds. Each entry of the grid's arrays tells where its weight is: the
/// high half names one of the `weights`, and the low half a position there.
nb::dict cut_of_listed_grid(const Grid& grid, const std::vector<const Numbers*>& weights,
                            const std::string& form_name, const std::string& cut, const Run& run) {
  std::vector<floating::Quotients> columns;
  columns.reserve(weights.size());
  for (const Numbers* const given : weights) columns.push_back(given->quotients);
  const numbers::Dyadic unit = floating::share_denominator(columns);
  const auto read_listed = [&](const grids::Weights& of_grid, const grids::Run& cells,
                               numbers::Dyadic* exact) {
    grids::Buffer<Amount> places;
    read(of_grid, cells, places.data());
    for (const Amount place : std::span(places).first(cells.size))
      *exact++ = columns.at(static_cast<std::size_t>(place) >> 32U)
                     .numerators[static_cast<std::uint32_t>(place)];
  };
  const auto [found, report] =
      run(cut_options(cut), maxflow::algorithms(), [&](const auto& options) {
        return grids::cut_by_arcs(grids::problem_of(grid), options, read_listed);
      });
  nb::dict outcome = outcome_of(found.status, report);
  outcome["unbounded_path"_key] = found.unbounded_path;
  if (found.status != Status::optimal) return outcome;
  const Form form = form_named(form_name);
  nb::list values;
  for (const numbers::Dyadic& value : found.values) {
    const double error_bound =
        form == Form::floats ? floating::nearest_value(value, unit, "the cut").error_bound : 0;
    values.append(nb::make_tuple(to_number(value, unit, form, "the cut"), error_bound));
  }
  outcome["values"_key] = values;
  outcome["source_side"_key] = python::to_python(found.source_side, true);
  return outcome;
}

nb::dict expand(const Array& unary, const Array& pairwise,
                const std::vector<std::pair<Offset, Array>>& weights,
                std::optional<std::size_t> cycles, const Run& run) {
  LabelProblem problem{.unary = unary, .pairwise = pairwise, .cycles = cycles};
  for (const auto& [offset, factors] : weights) problem.weights.push_back({offset, factors});
  const auto [found, report] =
      run(MaxFlowOptions{}, maxflow::algorithms(),
          [&](const auto& options) { return alpha_expansion(problem, options); });
  nb::dict outcome = outcome_of(found.status, report);
  if (found.status == Status::stopped) return outcome;
  outcome["value"_key] = to_python(found.value);
  outcome["labels"_key] = python::to_python(found.labels);
  return outcome;
}

nb::dict one_closure(const Array& values, const Needs& needs, const Run& run) {
  const auto [found, report] =
      run(MaxFlowOptions{}, maxflow::algorithms(),
          [&](const auto& options) { return max_closure(values, needs, options); });
  nb::dict outcome = outcome_of(found.status, report);
  if (found.status == Status::stopped) return outcome;
  outcome["value"_key] = to_python(found.value);
  outcome["chosen"_key] = python::to_python(found.chosen, true);
  return outcome;
}

nb::dict all_closures(const Array& values, const Needs& needs, const Run& run) {
  const auto [found, report] =
      run(MaxFlowOptions{}, maxflow::algorithms(),
          [&](const auto& options) { return nested_closures(values, needs, options); });
  nb::dict outcome = outcome_of(found.status, report);
  if (found.status == Status::stopped) return outcome;
  outcome["values"_key] = to_python(found.values);
  outcome["first"_key] = python::to_python(found.first);
  return outcome;
}

/// Each solve has a time limit of its own, and Python's threads take turns.
class SharedGridSolver {
 public:
  SharedGridSolver(const Grid& grid, const std::string& cut, const Run& run)
      : is_batch_(grid.is_batch),
        solver_(run(cut_options(cut), maxflow::algorithms(), [&](MaxFlowOptions options) {
          options.stop = [this] { return stop_(); };
          return GridSolver(grid, options);
        })) {}

  nb::dict solve(const Run& run) {
    return outcome_of(in_turn([&, stop = run.stop_request()] {
                        stop_ = stop;
                        return solver_.solve();
                      }),
                      is_batch_);
  }

  void set_terminals(const Cells& cells, const Array& source, const Array& sink) {
    in_turn([&] {
      solver_.set_terminals({cells.data(), cells.size()}, source, sink);
      return true;
    });
  }

  void set_neighbours(const Cells& cells, const std::vector<Neighbours>& neighbours) {
    in_turn([&] {
      solver_.set_neighbours({cells.data(), cells.size()}, neighbours);
      return true;
    });
  }

  nb::list flows() {
    nb::list all;
    for (const Array& of_offset : in_turn([&] { return solver_.flows(); }))
      all.append(python::to_python(of_offset));
    return all;
  }

 private:
  template <class Work>
  auto in_turn(Work work) -> decltype(work()) {
    return unlocked([&] {
      const std::scoped_lock lock(turn_);
      return work();
    });
  }

  bool is_batch_;
  std::mutex turn_;
  std::function<bool()> stop_;
  GridSolver solver_;
};

}  // namespace

void bind_grids(nb::module_& module) {
  nb::class_<Neighbours>(module, "Neighbours")
      .def(nb::init<Offset, Array, std::optional<Array>>(), nb::arg("offset"), nb::arg("forth"),
           nb::arg("back").none());
  nb::class_<Grid>(module, "Grid")
      .def(nb::init<Shape, Array, Array, std::vector<Neighbours>, bool>());
  module.def("grid_cut", cut_of_grid);
  module.def("cut_listed_grid", cut_of_listed_grid);
  module.def("alpha_expansion", expand, nb::arg("unary"), nb::arg("pairwise"), nb::arg("weights"),
             nb::arg("cycles").none(), nb::arg("run"));
  nb::class_<Precedences>(module, "Precedences").def(nb::init<Array, Array>());
  module.def("max_closure", one_closure);
  module.def("nested_closures", all_closures);
  module.def("slope_offsets", slope_offsets);
  nb::class_<SharedGridSolver>(module, "GridSolver")
      .def(nb::init<const Grid&, const std::string&, const Run&>())
      .def("solve", &SharedGridSolver::solve)
      .def("set_terminals", &SharedGridSolver::set_terminals)
      .def("set_neighbours", &SharedGridSolver::set_neighbours)
      .def("flows", &SharedGridSolver::flows);
}

}  // namespace pulsegraph::python
