// Which device solves a maximum-flow problem. `automatic` stays open, so that it can be planned
// again if a GPU fails. There it is the frontier, and on the CPU it is left to cpu/automatic.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <thread>

#include "host/maxflow/algorithms.hpp"
#include "host/run/placement.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::maxflow {

struct NetworkSize {
  std::size_t arcs;
  std::size_t terminal_arcs;
  /// Whether its numbers are in the memory of a GPU already.
  bool lies_on_a_gpu = false;
};

struct MaxFlowPlan {
  const Algorithm& algorithm;
  run::Placement placement;
};

/// Returns 1 if the network is solved in about the time that threads take to start, and otherwise
/// `threads`. The kernels do not use it.
int threads_worth_starting(std::size_t arcs, int threads);

/// Throws InputError for options that contradict each other, and DeviceError for a missing GPU.
void require_usable(const MaxFlowOptions& options);

/// Starts CUDA in the background if a file is so large that `auto` may want a GPU once it is read.
[[nodiscard]] std::jthread start_gpu_for(const MaxFlowOptions& options, std::uintmax_t file_bytes);

/// Also notes the plan in the report.
MaxFlowPlan plan_max_flow(const NetworkSize& size, const MaxFlowOptions& options, Report& report);

}  // namespace pulsegraph::maxflow
