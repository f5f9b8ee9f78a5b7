// Settles what `automatic` stands for. The choice never depends on timing or on the thread count.
#pragma once

#include "host/drivers/flow_bounds.hpp"
#include "host/drivers/placement.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::drivers {

struct MaxFlowPlan {
  MaxFlowAlgorithm algorithm;
  Placement placement;
};

bool is_serial(MaxFlowAlgorithm algorithm);

/// Throws InputError for options that contradict each other, and DeviceError for a missing GPU.
void require_usable(const MaxFlowOptions& options);

/// Also notes the plan in the report.
MaxFlowPlan plan_max_flow(const FlowNetwork& network, const FlowBounds& bounds,
                          const MaxFlowOptions& options, Report& report);

}  // namespace pulsegraph::drivers
