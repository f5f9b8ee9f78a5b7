// Maximum flow and minimum-cost flow for Python.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include <algorithm>
#include <span>

#include "host/maxflow/algorithms.hpp"
#include "host/mincost/algorithms.hpp"
#include "host/numbers/floating/answers.hpp"
#include "host/python/numbers.hpp"
#include "host/terms/paths.hpp"
#include "host/terms/solve.hpp"

namespace pulsegraph::python {
namespace {

using floating::Problem;
using numbers::Column;
using numbers::Dyadic;

/// All of a task but its numbers.
struct FlowTask {
  Vertex vertices;
  Integers tails;
  Integers heads;
  std::vector<Vertex> sources;
  std::vector<Vertex> sinks;
  bool undirected;

  exact::Arcs arcs() const {
    return exact::Arcs(
        collect(tails.size(), [tail = tails.view(), head = heads.view()](std::size_t a) {
          return exact::Ends{static_cast<Vertex>(tail(a)), static_cast<Vertex>(head(a))};
        }));
  }
};

/// The tail and the head of each arc in turn. The array shares them.
nb::object to_ends(const exact::Arcs& arcs) {
  const exact::Ends* const first = std::to_address(arcs.begin());
  return to_array(new exact::Arcs(arcs), reinterpret_cast<Vertex*>(const_cast<exact::Ends*>(first)),
                  2 * arcs.size());
}

template <class Index>
nb::object to_positions(const std::vector<Index>& positions) {
  return to_array(std::vector<std::int64_t>(positions.begin(), positions.end()));
}

/// The status, the report, and the value with what is known of it. bound() rounds a float value.
template <class Bound>
nb::dict outcome_of(const terms::Result& result, const Dyadic& unit, Form form, Bound bound) {
  nb::dict outcome = to_dict(result.solution.status, result.report);
  const auto& [lower, upper] = result.reached;
  const auto reached = [&](const std::optional<Dyadic>& number, int sign) -> nb::object {
    if (!number) return nb::none();
    if (form != Form::floats) return to_number(*number, unit, form, {});
    return nb::cast(0 + sign * double_above(*number * sign, unit));
  };
  outcome["lower"_key] = reached(lower, -1);
  outcome["upper"_key] = reached(upper, 1);
  if (result.solution.status != Status::optimal) return outcome;
  const floating::BoundedValue rounded = bound();
  outcome["value"_key] = form == Form::floats ? nb::cast(rounded.value)
                                              : to_number(result.solution.value, unit, form, {});
  outcome["error_bound"_key] = rounded.error_bound;
  return outcome;
}

MaxFlowOptions max_flow_options(const std::string& cut, bool cut_only) {
  return {.cut = choice_named("cut", cut, run::cuts), .cut_only = cut_only};
}

/// The limits are those of the arcs, and perhaps then those of the vertices.
nb::dict max_flow_of_arcs(const FlowTask& task, const std::vector<Numbers>& limits,
                          const std::string& form_name, const std::string& cut, bool cut_only,
                          const Run& run) {
  exact::Arcs arcs;
  const terms::Result result =
      run(max_flow_options(cut, cut_only), maxflow::algorithms(), [&](const auto& options) {
        arcs = task.arcs();
        return terms::max_flow({{task.vertices, arcs, {}, limits.at(0).quotients},
                                task.sources,
                                task.sinks,
                                limits.size() > 1 ? limits[1].quotients : floating::Quotients{},
                                task.undirected},
                               options);
      });
  const Form form = form_named(form_name);
  const Dyadic& unit = result.problem.amount_unit;
  const terms::Answer& solution = result.solution;
  nb::dict outcome = outcome_of(result, unit, form, [&] {
    return form == Form::floats ? max_flow_value(result.problem, solution)
                                : floating::BoundedValue{};
  });
  outcome["flow"_key] = to_numbers(solution.flow, unit, form, "a flow");
  outcome["source_side"_key] = to_mask(solution.cut, task.vertices);
  outcome["cut_edges"_key] = to_positions(solution.cut_edges);
  outcome["cut_vertices"_key] = to_positions(solution.cut_vertices);
  outcome["unbounded_path"_key] = solution.unbounded_path;
  outcome["ends"_key] = to_ends(arcs);
  return outcome;
}

void add_flow_and_prices(nb::dict& outcome, terms::Result& result, Form amounts, Form costs) {
  const Problem& problem = result.problem;
  const Dyadic& unit = problem.amount_unit;
  terms::Answer& solution = result.solution;
  std::vector<double> rounded;
  if (amounts == Form::floats) rounded = floating::rounded(result.plain.flow, unit, "a flow");
  outcome["amount_error"_key] = amount_error(problem, result.plain, rounded);
  const bool is_rounded = amounts == Form::floats && rounded.size() == solution.flow.size();
  outcome["flow"_key] = is_rounded ? to_array(std::move(rounded))
                                   : to_numbers(solution.flow, unit, amounts, "a flow");
  outcome["flow_value"_key] = to_number(solution.flow_value, unit, amounts, "the maximum flow");
  if (!solution.left.empty())
    outcome["left"_key] = to_numbers(solution.left, unit, amounts, "a supply");
  outcome["price"_key] =
      to_numbers(Column(std::move(solution.price)), problem.cost_unit, costs, "a price");
}

/// The numbers are the capacities, the lower bounds, the costs and the supplies. The forms are
/// those of the flows, of the prices and of the value.
nb::dict min_cost_flow_of_arcs(const FlowTask& task, const std::vector<Numbers>& numbers,
                               bool partial,
                               const std::optional<std::pair<Numbers, Numbers>>& warm_start,
                               const std::vector<std::string>& forms, const Run& run) {
  std::optional<terms::Earlier> earlier;
  if (warm_start) earlier = {warm_start->first.quotients, warm_start->second.quotients};
  exact::Arcs arcs;
  terms::Result result = run(MinCostOptions{}, mincost::algorithms(), [&](const auto& options) {
    arcs = task.arcs();
    const floating::Given given{task.vertices,
                                arcs,
                                {},
                                numbers.at(0).quotients,
                                numbers.at(1).quotients,
                                numbers.at(2).quotients,
                                numbers.at(3).quotients};
    return terms::min_cost_flow({given, task.sources, task.sinks, {}, task.undirected, partial},
                                options, earlier);
  });
  const Problem& problem = result.problem;
  const terms::Answer& solution = result.solution;
  const Form value_form = form_named(forms.at(2));
  const Dyadic unit = problem.amount_unit * problem.cost_unit;
  nb::dict outcome = outcome_of(result, unit, value_form, [&] {
    if (value_form == Form::floats) return min_cost_value(problem, result.plain);
    return floating::BoundedValue{0, double_above(cost_noise(problem, result.plain), unit)};
  });
  if (solution.status == Status::optimal)
    add_flow_and_prices(outcome, result, form_named(forms.at(0)), form_named(forms.at(1)));
  outcome["cut"_key] = to_mask(solution.cut, task.vertices);
  if (solution.status == Status::infeasible) {
    // A message may say "inf" of totals that no float holds.
    const auto total = [&, form = form_named(forms.at(0))](const Dyadic& amount) {
      return form == Form::floats ? nb::cast(nearest_double(amount, problem.amount_unit))
                                  : to_number(amount, problem.amount_unit, form, {});
    };
    outcome["totals"_key] =
        nb::make_tuple(total(solution.total_supply), total(solution.total_demand));
  }
  outcome["unbounded_path"_key] = solution.unbounded_path;
  outcome["ends"_key] = to_ends(arcs);
  return outcome;
}

using EndsArray = nb::ndarray<const Vertex, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;

/// The names along each path, and the amounts.
nb::tuple paths(const nb::list& names, const EndsArray& ends, const Numbers& flow,
                const std::vector<Vertex>& terminals, const std::string& form) {
  const auto vertices = static_cast<Vertex>(names.size());
  const auto* const first = reinterpret_cast<const exact::Ends*>(ends.data());
  const exact::Arcs arcs({first, first + ends.shape(0)});
  // As bounds, floats that are short decimals are read as such, and then add up exactly.
  const Problem problem =
      floating::problem_of({vertices, arcs, {}, flow.quotients, flow.quotients});
  std::vector<terms::Path> found =
      unlocked([&] { return terms::paths_of(vertices, arcs, problem.network.upper, terminals); });
  nb::list walks;
  for (terms::Path& path : found) {
    nb::list walk;
    for (const Vertex v : std::exchange(path.vertices, {})) walk.append(names[v]);
    walks.append(walk);
  }
  const Column amounts = Column::of(found.size(), [&](std::size_t at) { return found[at].amount; });
  return nb::make_tuple(walks,
                        to_numbers(amounts, problem.amount_unit, form_named(form), "a flow"));
}

}  // namespace

void bind_flows(nb::module_& module) {
  bind_numbers(module);
  nb::class_<FlowTask>(module, "FlowTask")
      .def(nb::init<Vertex, Integers, Integers, std::vector<Vertex>, std::vector<Vertex>, bool>());
  module.def("max_flow", max_flow_of_arcs);
  module.def("min_cost_flow", min_cost_flow_of_arcs, nb::arg("task"), nb::arg("numbers"),
             nb::arg("partial"), nb::arg("warm_start").none(), nb::arg("forms"), nb::arg("run"));
  module.def("paths", paths);
}

}  // namespace pulsegraph::python
