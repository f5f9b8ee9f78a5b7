#include "host/drivers/max_flow_plan.hpp"

#include <fmt/format.h>

#include "host/drivers/names.hpp"
#include "host/drivers/on_ranks.hpp"

namespace pulsegraph::drivers {
namespace {

constexpr std::size_t fewest_arcs_for_threads = 250'000;

/// The CPU solves a smaller network in about the time that the CUDA runtime takes to start.
constexpr std::size_t fewest_arcs_for_a_gpu = 500'000;

/// With fewer, rounds are likely to be narrow and very many, as on a path.
constexpr std::size_t fewest_terminal_arcs_for_a_gpu = 1000;

bool is_worth_a_gpu(const NetworkSize& size) {
  return size.arcs >= fewest_arcs_for_a_gpu && size.arcs <= most_arcs &&
         size.terminal_arcs >= fewest_terminal_arcs_for_a_gpu;
}

bool may_use_a_gpu(MaxFlowAlgorithm algorithm) {
  return algorithm == MaxFlowAlgorithm::automatic || is_kernel(algorithm);
}

}  // namespace

bool is_kernel(MaxFlowAlgorithm algorithm) {
  return algorithm == MaxFlowAlgorithm::pulse || algorithm == MaxFlowAlgorithm::frontier;
}

int threads_worth_starting(std::size_t arcs, int threads) {
  return arcs < fewest_arcs_for_threads ? 1 : threads;
}

void require_usable(const MaxFlowOptions& options) {
  if (options.device == Device::cuda && !may_use_a_gpu(options.algorithm)) {
    throw InputError(fmt::format("{} runs on the CPU only; use frontier or pulse",
                                 name_of(options.algorithm, max_flow_algorithms)));
  }
  require_usable(options.device, options.threads);
}

MaxFlowPlan plan_max_flow(const NetworkSize& size, const MaxFlowOptions& options, Report& report) {
  const bool worth_a_gpu = may_use_a_gpu(options.algorithm) && is_worth_a_gpu(size);
  MaxFlowPlan plan{options.algorithm, {options.device, options.threads, worth_a_gpu, report}};
  if (plan.algorithm == MaxFlowAlgorithm::automatic && plan.placement.is_on_gpu())
    plan.algorithm = MaxFlowAlgorithm::frontier;
  report.algorithm = name_of(plan.algorithm, max_flow_algorithms);
  if (is_distributed(plan.algorithm)) report.threads = 1;
  return plan;
}

}  // namespace pulsegraph::drivers
