#include "host/maxflow/plan.hpp"

#include "sim/cuda/device.hpp"

namespace pulsegraph::maxflow {
namespace {

constexpr std::size_t fewest_arcs_for_threads = 250'000;

/// On a smaller network, the GPU's fixed costs can eat what it saves (docs/gpu.md).
constexpr std::size_t fewest_arcs_for_a_gpu = 500'000;

/// Starting CUDA takes 0.13 s or more, and the GPU may save as little as 15 ns an arc.
constexpr std::size_t fewest_arcs_for_a_cold_gpu = 10'000'000;

/// Reading a smaller file would hide too little of that start.
constexpr std::uintmax_t fewest_bytes_to_start_early = std::uintmax_t{64} << 20U;

/// With fewer, rounds are likely to be narrow and very many, as on a path.
constexpr std::size_t fewest_terminal_arcs_for_a_gpu = 1000;

bool is_worth_a_gpu(const NetworkSize& size) {
  if (size.lies_on_a_gpu) return true;
  const std::size_t fewest_arcs =
      sim::cuda::has_started() ? fewest_arcs_for_a_gpu : fewest_arcs_for_a_cold_gpu;
  return size.arcs >= fewest_arcs && size.arcs <= most_arcs &&
         size.terminal_arcs >= fewest_terminal_arcs_for_a_gpu;
}

bool may_use_a_gpu(MaxFlowAlgorithm algorithm) {
  return run::row_of(algorithm, algorithms()).devices == run::Devices::threads_or_gpu;
}

}  // namespace

int threads_worth_starting(std::size_t arcs, int threads) {
  return arcs < fewest_arcs_for_threads ? 1 : threads;
}

void require_usable(const MaxFlowOptions& options) {
  run::require_runs_on(options.device, run::row_of(options.algorithm, algorithms()),
                       "frontier or pulse");
  run::require_usable(run::wish_of(options));
}

std::jthread start_gpu_for(const MaxFlowOptions& options, std::uintmax_t file_bytes) {
  const bool is_worth_it = options.device == Device::automatic &&
                           may_use_a_gpu(options.algorithm) &&
                           file_bytes >= fewest_bytes_to_start_early;
  return is_worth_it ? sim::cuda::start_early() : std::jthread();
}

MaxFlowPlan plan_max_flow(const NetworkSize& size, const MaxFlowOptions& options, Report& report) {
  const bool worth_a_gpu = may_use_a_gpu(options.algorithm) && is_worth_a_gpu(size);
  MaxFlowPlan plan{run::row_of(options.algorithm, algorithms()),
                   {run::wish_of(options), worth_a_gpu, report}};
  const bool takes_frontier =
      options.algorithm == MaxFlowAlgorithm::automatic && plan.placement.is_on_gpu();
  report.algorithm =
      run::name_of(takes_frontier ? MaxFlowAlgorithm::frontier : options.algorithm, algorithms());
  if (plan.algorithm.devices == run::Devices::one_thread) report.threads = 1;
  return plan;
}

}  // namespace pulsegraph::maxflow
