// What every maximum-flow algorithm ends with, whichever residual graph it works on.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "host/maxflow/bounds.hpp"
#include "host/maxflow/plan.hpp"
#include "kernels/hooks.hpp"
#include "sim/portable.hpp"

namespace pulsegraph::maxflow {

class MaximumPreflow {
 public:
  virtual ~MaximumPreflow() = default;

  virtual Total value() const = 0;
  virtual std::vector<Vertex> source_side(Cut cut) const = 0;

  /// Gives each arc its flow, and must be the last call. `flow` starts as zeros, and its type is
  /// wide enough for the ceiling. Vertices on the sink's side may send more than they receive, and
  /// value() is then less than what reaches the sink by that much.
  virtual void spread(std::span<std::uint64_t> flow) = 0;
  virtual void spread(std::span<sim::Wide> flow) = 0;
};

struct PreflowTask {
  const FlowNetwork& network;
  const FlowBounds& bounds;
  const MaxFlowPlan& plan;
  const kernels::Hooks& hooks;
  /// The one that source_side() will be asked for.
  Cut cut;
  /// Whether spread() will be called.
  bool needs_flow;
  /// Gets the counters.
  Report& report;
};

/// By the algorithms of kernels/maxflow/, on either back end.
std::unique_ptr<MaximumPreflow> find_preflow_by_kernel(const PreflowTask& task,
                                                       kernels::maxflow::Method method);

/// By the algorithms of cpu/.
std::unique_ptr<MaximumPreflow> find_folded_preflow(const PreflowTask& task);

/// Whether the numbers allow finish_on_cpu.
bool can_be_handed_over(const PreflowTask& task);

/// Runs the algorithms of cpu/ from a preflow on the arcs, or from the start if `flow` is empty.
std::unique_ptr<MaximumPreflow> finish_on_cpu(const PreflowTask& task, std::vector<Amount> flow);

/// By the algorithms of host/distributed/, inside this process.
std::unique_ptr<MaximumPreflow> find_distributed_preflow(const PreflowTask& task,
                                                         distributed::Timing timing,
                                                         std::uint64_t seed);

}  // namespace pulsegraph::maxflow
