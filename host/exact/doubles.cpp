// The public solvers for doubles, and for the exact numbers of a file.
#include <fmt/format.h>

#include <cmath>
#include <string_view>
#include <utility>

#include "host/exact/solve.hpp"
#include "host/formats/scaling/exact_file.hpp"
#include "host/numbers/floating/answers.hpp"
#include "host/structures/well_formed.hpp"
#include "pulsegraph/floating.hpp"

namespace pulsegraph::floating {
namespace {

/// The numbers are read where they lie. `lowest` and `highest` are allowed themselves.
Quotients checked_column(Column::View<double> view, int precision, std::string_view name,
                         double lowest, double highest) {
  const Column column(view, precision);
  for (std::size_t index = 0; index < column.size(); ++index) {
    const auto value = column.stored<double>(index);
    if (value >= lowest && value <= highest) continue;
    throw InputError(fmt::format("{}[{}] is {}, but must be a number from {} to {}", name, index,
                                 value, lowest, highest));
  }
  return {column};
}

template <class AnyArc>
Column::View<double> view_of(const std::vector<AnyArc>& arcs, double AnyArc::*member) {
  return {arcs.empty() ? nullptr : &(arcs.front().*member), arcs.size(), sizeof(AnyArc)};
}

template <class AnyArc>
exact::Arcs checked_ends(Vertex vertices, const std::vector<AnyArc>& arcs,
                         std::optional<Terminals> terminals) {
  structures::require_size_and_terminals(vertices, arcs.size(), terminals);
  for (std::size_t a = 0; a < arcs.size(); ++a)
    structures::require_ends(vertices, a, arcs[a].tail, arcs[a].head);
  return exact::Arcs::of(arcs);
}

Given given_by(const CostNetwork& network) {
  constexpr double largest = std::numeric_limits<double>::max();
  const int precision = network.precision;
  if (precision < 0 || precision > Column::double_precision)
    throw InputError(fmt::format("the precision is {}, but must be from 0 to 53 bits", precision));
  const std::vector<CostArc>& arcs = network.arcs;
  Given given{
      network.vertices,
      checked_ends(network.vertices, arcs, network.terminals),
      network.terminals,
      checked_column(view_of(arcs, &CostArc::upper), precision, "capacity", -largest, infinity),
      checked_column(view_of(arcs, &CostArc::lower), precision, "lower", -largest, largest),
      checked_column(view_of(arcs, &CostArc::cost), precision, "cost", -largest, infinity)};
  if (network.supply.empty()) return given;
  structures::require_supply_count(network.vertices, network.supply.size());
  given.supply = checked_column({network.supply.data(), network.supply.size()}, precision, "supply",
                                -largest, largest);
  return given;
}

template <class File>
Problem problem_in(const File& file) {
  if (!file.terms.are_plain())
    throw InputError("floating::solve() takes only a file that was read without terms");
  const ExactFile exact = file.exact ? *file.exact : numbers::exact_file_of(file);
  return {exact.network, Dyadic::power_of_ten(exact.notation.decimals),
          Dyadic::power_of_ten(exact.notation.cost_decimals)};
}

MaxFlowResult solve_max_flow(const Problem& problem, const MaxFlowOptions& options) {
  auto [solution, report, reached] = exact::max_flow(problem.network, options);
  report.reached = {};
  const auto [value, error_bound] = max_flow_value(problem, solution);
  return {
      {solution.status, value, error_bound, rounded(solution.flow, problem.amount_unit, "a flow"),
       std::move(solution.cut), std::move(solution.unbounded_path)},
      std::move(report)};
}

MinCostResult solve_min_cost(const Problem& problem, const MinCostOptions& options,
                             const std::optional<exact::WarmStart>& warm_start) {
  auto [solution, report, reached] = exact::min_cost_flow(problem.network, options, warm_start);
  report.reached = {};
  const Dyadic& unit = problem.amount_unit;
  const auto [value, error_bound] =
      solution.status == Status::optimal ? min_cost_value(problem, solution) : BoundedValue{};
  std::vector<double> flow = rounded(solution.flow, unit, "a flow");
  const double missed = flow.empty() ? 0 : amount_error(problem, solution, flow);
  return {{solution.status, value, rounded(solution.flow_value, unit, "the maximum flow"),
           error_bound, missed, std::move(flow),
           rounded(Column(std::move(solution.price)), problem.cost_unit, "a price"),
           std::move(solution.cut), nearest_double(solution.total_supply, unit),
           nearest_double(solution.total_demand, unit), std::move(solution.unbounded_arcs)},
          std::move(report)};
}

/// Its warm start and its progress would be in units that the caller does not know.
template <class Options>
Options in_no_units(Options options) {
  options.progress = nullptr;
  if constexpr (requires { options.warm_start; }) options.warm_start = nullptr;
  return options;
}

}  // namespace

MaxFlowResult max_flow(const FlowNetwork& network, const MaxFlowOptions& options) {
  const Terminals terminals{network.source, network.sink};
  const Given given{network.vertices, checked_ends(network.vertices, network.arcs, terminals),
                    terminals,
                    checked_column(view_of(network.arcs, &Arc::capacity), Column::double_precision,
                                   "capacity", 0, infinity)};
  return solve_max_flow(problem_of(given), in_no_units(options));
}

MinCostResult min_cost_flow(const CostNetwork& network, const MinCostOptions& options,
                            const MinCostSolution* warm_start) {
  const Problem problem = problem_of(given_by(network));
  if (warm_start == nullptr) return solve_min_cost(problem, in_no_units(options), {});
  const auto hint = [](const std::vector<double>& values, std::string_view name) {
    constexpr double largest = std::numeric_limits<double>::max();
    return checked_column({values.data(), values.size()}, 0, name, -largest, largest);
  };
  return solve_min_cost(
      problem, in_no_units(options),
      warm_start_of(problem, hint(warm_start->flow, "flow"), hint(warm_start->price, "price")));
}

MaxFlowResult solve(const MaxFlowFile& file, const MaxFlowOptions& options) {
  return solve_max_flow(problem_in(file), in_no_units(options));
}

MinCostResult solve(const MinCostFile& file, const MinCostOptions& options) {
  return solve_min_cost(problem_in(file), in_no_units(options), {});
}

}  // namespace pulsegraph::floating
