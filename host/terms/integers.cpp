// The public functions for FlowTerms, whose numbers have 64 bits.
#include <utility>

#include "host/formats/scaling/exact_file.hpp"
#include "host/structures/well_formed.hpp"
#include "host/terms/paths.hpp"
#include "host/terms/solve.hpp"

namespace pulsegraph {
namespace terms {
namespace {

Total total_of(const Dyadic& number) {
  if (const std::optional<Total> total = number.to_total()) return *total;
  throw InputError("a total of the answer is beyond 128 bits");
}

std::vector<Amount> amounts_of(const Column& numbers) {
  std::vector<Amount> amounts(numbers.size());
  numbers.for_each_nonzero([&](std::size_t at, const Dyadic& number) {
    const std::optional<Amount> amount = number.to_amount();
    if (!amount) throw InputError("a flow is beyond 64 bits");
    amounts[at] = *amount;
  });
  return amounts;
}

template <class Network>
std::vector<FlowPath> whole_paths_of(const Network& network, std::span<const Amount> flow) {
  for (std::size_t a = 0; a < network.arcs.size(); ++a)
    structures::require_ends(network.vertices, a, network.arcs[a].tail, network.arcs[a].head);
  const Column flows(Column::View<Amount>{flow.data(), flow.size()});
  if (!flows.infinite_places().empty()) throw InputError("a flow is infinite");
  std::vector<FlowPath> paths;
  for (Path& path : paths_of(network.vertices, exact::Arcs::of(network.arcs), flows))
    paths.push_back({std::move(path.vertices), path.amount.clamped(largest_amount)});
  return paths;
}

}  // namespace
}  // namespace terms

MaxFlowWithCutResult max_flow(const FlowNetwork& network, const FlowTerms& terms,
                              const MaxFlowOptions& options) {
  MaxFlowFile file{network};
  if (!terms.sources.empty()) file.network.source = terms.sources.front();
  if (!terms.sinks.empty()) file.network.sink = terms.sinks.front();
  terms::Result result =
      terms::max_flow(terms::task_of(numbers::exact_file_of(file).network, terms), options);
  terms::Answer& found = result.solution;
  return {{{found.status, terms::total_of(found.value), terms::amounts_of(found.flow),
            std::move(found.cut), std::move(found.unbounded_path)},
           std::move(found.cut_edges),
           std::move(found.cut_vertices)},
          std::move(result.report)};
}

ShipmentResult min_cost_flow(const CostNetwork& network, const FlowTerms& terms,
                             const MinCostOptions& options) {
  using terms::total_of;
  std::optional<terms::Earlier> earlier;
  if (const MinCostSolution* const hint = options.warm_start) {
    const auto price_at = [&](std::size_t v) { return terms::Dyadic::of_total(hint->price[v]); };
    earlier = {{terms::Column(hint->flow)}, {terms::Column::of(hint->price.size(), price_at)}};
  }
  MinCostOptions own = options;
  own.warm_start = nullptr;
  terms::Result result = terms::min_cost_flow(
      terms::task_of(numbers::exact_file_of(MinCostFile{network}).network, terms), own, earlier);
  terms::Answer& found = result.solution;
  std::vector<Total> prices(found.price.size());
  std::ranges::transform(found.price, prices.begin(), total_of);
  return {{{found.status, total_of(found.value), total_of(found.flow_value),
            terms::amounts_of(found.flow), std::move(prices), std::move(found.cut),
            total_of(found.total_supply), total_of(found.total_demand),
            std::move(found.unbounded_arcs)},
           terms::amounts_of(found.left)},
          std::move(result.report)};
}

std::vector<FlowPath> paths_of(const FlowNetwork& network, std::span<const Amount> flow) {
  return terms::whole_paths_of(network, flow);
}

std::vector<FlowPath> paths_of(const CostNetwork& network, std::span<const Amount> flow) {
  return terms::whole_paths_of(network, flow);
}

}  // namespace pulsegraph
