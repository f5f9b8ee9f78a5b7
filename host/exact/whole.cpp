#include "host/exact/whole.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "host/exact/step.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::exact {
namespace {

using numbers::Magnitude;
using sim::cpu::collect;

template <class IntegerResult>
Result to_exact_result(IntegerResult result) {
  Reached reached = to_exact(result.report.reached);
  return {to_exact(std::move(result.solution)), std::move(result.report), std::move(reached)};
}

Magnitude sum_of_sizes(const Column& integers) {
  Magnitude sum = 0;
  for (std::size_t index = 0; index < integers.distinct_size(); ++index)
    sum += numbers::magnitude_of(integers.stored<Amount>(index));
  return integers.distinct_size() == 1 ? sum * integers.size() : sum;
}

}  // namespace

bool is_whole(const Network& network) {
  return std::ranges::all_of(
      std::array{&network.lower, &network.upper, &network.cost, &network.supply},
      [](const Column* column) { return column->kind() == Column::Kind::integers; });
}

Result whole_max_flow(const Network& network, const MaxFlowOptions& options) {
  const auto arc_at = [&](std::size_t a) {
    return Arc{network.arcs[a].tail, network.arcs[a].head, network.upper.stored<Amount>(a)};
  };
  const auto [source, sink] = network.terminals.value_or(Terminals{});
  return to_exact_result(pulsegraph::max_flow(
      {network.vertices, source, sink, collect(network.arcs.size(), arc_at)}, options));
}

Result whole_min_cost_flow(const Network& network, const MinCostOptions& options,
                           const std::optional<WarmStart>& warm_start) {
  const auto arc_at = [&](std::size_t a) {
    return CostArc{network.arcs[a].tail, network.arcs[a].head, network.lower.stored<Amount>(a),
                   network.upper.stored<Amount>(a), network.cost.stored<Amount>(a)};
  };
  const CostNetwork whole{
      network.vertices,
      collect(network.vertices, [&](std::size_t v) { return network.supply.stored<Amount>(v); }),
      collect(network.arcs.size(), arc_at), network.terminals};
  if (!warm_start) return to_exact_result(pulsegraph::min_cost_flow(whole, options));

  const auto nearest = [](const Dyadic& hint) {
    return steps_below(hint + Dyadic::power_of_two(-1), 1);
  };
  const MinCostSolution earlier{
      .flow =
          collect(whole.arcs.size(), [&](std::size_t a) { return nearest(warm_start->flow[a]); }),
      .price = collect(whole.vertices,
                       [&](std::size_t v) { return Total{nearest(warm_start->price[v])}; })};
  MinCostOptions warm = options;
  warm.warm_start = &earlier;
  return to_exact_result(pulsegraph::min_cost_flow(whole, warm));
}

bool may_be_drowned(const Network& network, const Solution& solution) {
  // Beside a number a million times larger, a float loses six of its digits.
  constexpr int drowning_bits = 20;
  if (solution.status != Status::optimal) return false;
  const Magnitude asked = sum_of_sizes(network.supply) + 2 * sum_of_sizes(network.lower) +
                          numbers::magnitude_of(solution.flow_value.to_total().value_or(0));
  Magnitude peak = 0;
  for (std::size_t a = 0; a < solution.flow.size(); ++a)
    peak = std::max(peak, numbers::magnitude_of(solution.flow.stored<Amount>(a)));
  return peak >> drowning_bits > asked;
}

Solution to_exact(MaxFlowSolution solution) {
  const Dyadic value = Dyadic::of_total(solution.value);
  return {.status = solution.status,
          .value = value,
          .flow_value = value,
          .flow = Column(std::move(solution.flow)),
          .cut = std::move(solution.source_side),
          .unbounded_path = std::move(solution.unbounded_path)};
}

Solution to_exact(MinCostSolution solution) {
  const std::vector<Total>& price = solution.price;
  return {solution.status,
          Dyadic::of_total(solution.value),
          Dyadic::of_total(solution.flow_value),
          Column(std::move(solution.flow)),
          collect(price.size(), [&](std::size_t v) { return Dyadic::of_total(price[v]); }),
          std::move(solution.cut),
          Dyadic::of_total(solution.total_supply),
          Dyadic::of_total(solution.total_demand),
          std::move(solution.unbounded_arcs)};
}

Reached to_exact(const SolveProgress& reached) {
  const auto exact = [](std::optional<Total> bound) {
    return bound ? std::optional(Dyadic::of_total(*bound)) : std::nullopt;
  };
  return {exact(reached.lower), exact(reached.upper)};
}

}  // namespace pulsegraph::exact
