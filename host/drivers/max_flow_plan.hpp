// Settles what `automatic` stands for. The choice never depends on timing or on the thread count.
#pragma once

#include "host/drivers/flow_bounds.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::drivers {

struct MaxFlowPlan {
  MaxFlowAlgorithm algorithm;
  Device device;
  int threads;
};

bool is_serial(MaxFlowAlgorithm algorithm);

/// Throws InputError for options that contradict each other, and DeviceError for a missing GPU.
void require_usable(const MaxFlowOptions& options);

MaxFlowPlan plan_max_flow(const FlowNetwork& network, const FlowBounds& bounds,
                          const MaxFlowOptions& options);

/// For when the GPU fails. The algorithm stays, and so do the bytes of the answer.
MaxFlowPlan plan_on_cpu(MaxFlowAlgorithm algorithm, const MaxFlowOptions& options);

}  // namespace pulsegraph::drivers
