// Which algorithm solves a minimum-cost flow problem, and where.
#pragma once

#include <string>

#include "host/mincost/algorithms.hpp"
#include "host/run/placement.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::mincost {

struct MinCostPlan {
  const Algorithm& algorithm;
  run::Placement placement;
};

/// The algorithm's name, or for `auto` that of the one that it begins with.
std::string first_on_the_cpu(const Algorithm& algorithm);

/// Throws InputError or DeviceError for options that no network could be solved with.
void require_usable(const MinCostOptions& options);

/// Throws as that does. It settles the device, and names the first algorithm in the report.
MinCostPlan plan_min_cost(const CostNetwork& network, const MinCostOptions& options,
                          Report& report);

}  // namespace pulsegraph::mincost
