// Maximum flow and minimum-cost flow for Python.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include <algorithm>
#include <span>

#include "host/maxflow/algorithms.hpp"
#include "host/mincost/algorithms.hpp"
#include "host/numbers/floating/answers.hpp"
#include "host/python/numbers.hpp"

namespace pulsegraph::python {
namespace {

using floating::Problem;
using numbers::Column;
using numbers::Dyadic;
using Ends = std::pair<Vertex, Vertex>;

exact::Arcs arcs_of(const Integers& tails, const Integers& heads) {
  return exact::Arcs(
      collect(tails.size(), [tail = tails.view(), head = heads.view()](std::size_t a) {
        return exact::Ends{static_cast<Vertex>(tail(a)), static_cast<Vertex>(head(a))};
      }));
}

/// The status, the report, and the value with what is known of it. bound() rounds a float value.
template <class Bound>
nb::dict outcome_of(const exact::Result& result, const Dyadic& unit, Form form, Bound bound) {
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

nb::dict max_flow_of_arcs(Vertex vertices, Ends terminals, const Integers& tails,
                          const Integers& heads, const Numbers& capacities,
                          const std::string& form_name, const std::string& cut, bool cut_only,
                          const Run& run) {
  Problem problem;
  const exact::Result result =
      run(max_flow_options(cut, cut_only), maxflow::algorithms(), [&](const auto& options) {
        problem = floating::problem_of({vertices, arcs_of(tails, heads),
                                        Terminals{terminals.first, terminals.second},
                                        capacities.quotients});
        return exact::max_flow(problem.network, options);
      });
  const Form form = form_named(form_name);
  nb::dict outcome = outcome_of(result, problem.amount_unit, form, [&] {
    return form == Form::floats ? max_flow_value(problem, result.solution)
                                : floating::BoundedValue{};
  });
  outcome["flow"_key] = to_numbers(result.solution.flow, problem.amount_unit, form, "a flow");
  outcome["source_side"_key] = to_mask(result.solution.cut, vertices);
  outcome["unbounded_path"_key] = result.solution.unbounded_path;
  return outcome;
}

void add_flow_and_prices(nb::dict& outcome, const Problem& problem, exact::Solution& solution,
                         Form amounts, Form costs) {
  const Dyadic& unit = problem.amount_unit;
  std::vector<double> rounded;
  if (amounts == Form::floats) rounded = floating::rounded(solution.flow, unit, "a flow");
  outcome["amount_error"_key] = amount_error(problem, solution, rounded);
  outcome["flow"_key] = amounts == Form::floats ? to_array(std::move(rounded))
                                                : to_numbers(solution.flow, unit, amounts, {});
  outcome["flow_value"_key] = to_number(solution.flow_value, unit, amounts, "the maximum flow");
  outcome["price"_key] =
      to_numbers(Column(std::move(solution.price)), problem.cost_unit, costs, "a price");
}

/// The forms are those of the flows, of the prices and of the value.
nb::dict min_cost_flow_of_arcs(Vertex vertices, std::optional<Ends> terminals,
                               const Integers& tails, const Integers& heads, const Numbers& supply,
                               const Numbers& lower, const Numbers& upper, const Numbers& cost,
                               const std::optional<std::pair<Numbers, Numbers>>& warm_start,
                               const std::vector<std::string>& forms, const Run& run) {
  Problem problem;
  exact::Result result = run(MinCostOptions{}, mincost::algorithms(), [&](const auto& options) {
    problem = floating::problem_of(
        {vertices, arcs_of(tails, heads),
         terminals ? std::optional(Terminals{terminals->first, terminals->second}) : std::nullopt,
         upper.quotients, lower.quotients, cost.quotients, supply.quotients});
    if (!warm_start) return exact::min_cost_flow(problem.network, options);
    return exact::min_cost_flow(
        problem.network, options,
        warm_start_of(problem, warm_start->first.quotients, warm_start->second.quotients));
  });
  exact::Solution& solution = result.solution;
  const Form value_form = form_named(forms.at(2));
  const Dyadic unit = problem.amount_unit * problem.cost_unit;
  nb::dict outcome = outcome_of(result, unit, value_form, [&] {
    if (value_form == Form::floats) return min_cost_value(problem, solution);
    return floating::BoundedValue{0, double_above(cost_noise(problem, solution), unit)};
  });
  if (solution.status == Status::optimal)
    add_flow_and_prices(outcome, problem, solution, form_named(forms.at(0)),
                        form_named(forms.at(1)));
  outcome["cut"_key] = to_mask(solution.cut, vertices);
  if (solution.status == Status::infeasible) {
    // A message may say "inf" of totals that no float holds.
    const auto total = [&, form = form_named(forms.at(0))](const Dyadic& amount) {
      return form == Form::floats ? nb::cast(nearest_double(amount, problem.amount_unit))
                                  : to_number(amount, problem.amount_unit, form, {});
    };
    outcome["totals"_key] =
        nb::make_tuple(total(solution.total_supply), total(solution.total_demand));
  }
  outcome["unbounded_arcs"_key] = solution.unbounded_arcs;
  return outcome;
}

}  // namespace

void bind_flows(nb::module_& module) {
  bind_numbers(module);
  module.def("max_flow", max_flow_of_arcs);
  module.def("min_cost_flow", min_cost_flow_of_arcs, nb::arg("vertices"),
             nb::arg("terminals").none(), nb::arg("tails"), nb::arg("heads"), nb::arg("supply"),
             nb::arg("lower"), nb::arg("upper"), nb::arg("cost"), nb::arg("warm_start").none(),
             nb::arg("forms"), nb::arg("run"));
}

}  // namespace pulsegraph::python
