// The driver: settle the amount to send, solve, complete the proof of the outcome, and check it.
#include "pulsegraph/min_cost_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <utility>

#include "host/mincost/side_problems.hpp"
#include "host/mincost/totals.hpp"
#include "host/run/driver.hpp"
#include "host/structures/well_formed.hpp"

namespace pulsegraph {
namespace mincost {
namespace {

void require_fitting(const MinCostSolution* start, const CostNetwork& network) {
  if (start == nullptr) return;
  if (start->flow.size() == network.arcs.size() && start->price.size() == network.vertices) return;
  throw InputError(fmt::format(
      "the warm start has {} flows and {} prices, but the network has {} arcs and {} vertices",
      start->flow.size(), start->price.size(), network.arcs.size(), network.vertices));
}

class MinCostDriver : public run::Driver<MinCostResult> {
 public:
  MinCostDriver(const CostNetwork& network, const MinCostOptions& options)
      : Driver(options),
        network_(network),
        options_(options),
        engine_(network, options, hooks, report) {
    structures::require_well_formed(network);
    require_fitting(options.warm_start, network);
  }

 private:
  MinCostSolution solve() override {
    MinCostSolution amount = network_.terminals
                                 ? find_flow_value(engine_, network_, *network_.terminals, options_)
                                 : SupplyTotals::of(network_.supply).as_solution();
    if (amount.status != Status::optimal) return amount;

    MinCostSolution found = engine_.solve_with_progress(network_, amount.flow_value);
    if (found.status == Status::infeasible) return found;
    if (found.status == Status::unbounded) {
      found.flow = find_feasible(engine_, network_).flow;
      found.unbounded_arcs = find_negative_cycle(engine_, network_);
      return found;
    }
    if (found.flow.size() < network_.arcs.size())
      found.flow = find_flow_within_amounts(engine_, network_, amount.flow_value, found.price);
    found.value = CostTotal::of(network_.arcs, found.flow).value();
    found.flow_value = amount.flow_value;
    found.cut = std::move(amount.cut);
    return found;
  }

  Verdict check(MinCostSolution& solution) override {
    return pulsegraph::verify(network_, solution);
  }

  const CostNetwork& network_;
  const MinCostOptions& options_;
  CostEngine engine_;
};

}  // namespace
}  // namespace mincost

MinCostResult min_cost_flow(const CostNetwork& network, const MinCostOptions& options) {
  return mincost::MinCostDriver(network, options).run();
}

}  // namespace pulsegraph
