// What every maximum-flow algorithm ends with, whichever residual graph it works on.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "host/drivers/flow_bounds.hpp"
#include "host/drivers/max_flow_plan.hpp"
#include "kernels/hooks.hpp"
#include "sim/portable.hpp"

namespace pulsegraph::drivers {

class MaximumPreflow {
 public:
  virtual ~MaximumPreflow() = default;

  virtual Total value() const = 0;
  virtual std::vector<Vertex> source_side(Cut cut) const = 0;

  /// Gives each arc its flow, and is the last use. `flow` starts as zeros, and holds the ceiling.
  virtual void spread(std::span<std::uint64_t> flow) = 0;
  virtual void spread(std::span<sim::Wide> flow) = 0;
};

struct PreflowTask {
  const FlowNetwork& network;
  const FlowBounds& bounds;
  MaxFlowPlan& plan;
  const kernels::Hooks& hooks;
  /// Whether spread() will be called.
  bool needs_flow;
  /// Gets the counters.
  Report& report;
};

/// By the algorithms of kernels/maxflow/, on either back end.
std::unique_ptr<MaximumPreflow> find_preflow_by_kernels(const PreflowTask& task);

/// By the algorithms of host/serial/maxflow/.
std::unique_ptr<MaximumPreflow> find_folded_preflow(const PreflowTask& task);

/// By the algorithms of host/distributed/, inside this process.
std::unique_ptr<MaximumPreflow> find_distributed_preflow(const PreflowTask& task,
                                                         std::uint64_t seed);

}  // namespace pulsegraph::drivers
