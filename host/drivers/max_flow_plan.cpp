#include "host/drivers/max_flow_plan.hpp"

#include <fmt/format.h>

#include <cstddef>

#include "host/drivers/names.hpp"

namespace pulsegraph::drivers {
namespace {

/// The CPU solves a smaller network in about the time that the CUDA runtime takes to start.
constexpr std::size_t fewest_arcs_for_a_gpu = 500'000;

/// With fewer, rounds are likely to be narrow and very many, as on a path.
constexpr std::size_t fewest_terminal_arcs_for_a_gpu = 1000;

bool is_worth_a_gpu(const FlowNetwork& network, const FlowBounds& bounds) {
  return network.arcs.size() >= fewest_arcs_for_a_gpu &&
         bounds.terminal_arcs >= fewest_terminal_arcs_for_a_gpu;
}

// With many terminal arcs, many vertices are active at once: there is work for all threads, and a
// list long enough to prefetch along. With few, highest-label moves the excess in fewer pushes.
MaxFlowAlgorithm choose_algorithm(const FlowBounds& bounds, bool on_gpu) {
  constexpr std::size_t many = 50'000;
  const bool wide = on_gpu || bounds.terminal_arcs >= many;
  return wide ? MaxFlowAlgorithm::frontier : MaxFlowAlgorithm::highest_label;
}

}  // namespace

bool is_serial(MaxFlowAlgorithm algorithm) {
  return algorithm == MaxFlowAlgorithm::fifo || algorithm == MaxFlowAlgorithm::highest_label;
}

void require_usable(const MaxFlowOptions& options) {
  if (options.device == Device::cuda && is_serial(options.algorithm)) {
    throw InputError(fmt::format("{} is serial and runs on the CPU only; use frontier or pulse",
                                 name_of(options.algorithm, max_flow_algorithms)));
  }
  require_usable(options.device, options.threads);
}

MaxFlowPlan plan_max_flow(const FlowNetwork& network, const FlowBounds& bounds,
                          const MaxFlowOptions& options, Report& report) {
  const bool worth_a_gpu = !is_serial(options.algorithm) && is_worth_a_gpu(network, bounds);
  MaxFlowPlan plan{options.algorithm, {options.device, options.threads, worth_a_gpu, report}};
  if (plan.algorithm == MaxFlowAlgorithm::automatic) {
    plan.algorithm = choose_algorithm(bounds, plan.placement.is_on_gpu());
  }
  report.algorithm = name_of(plan.algorithm, max_flow_algorithms);
  if (is_serial(plan.algorithm)) report.threads = 1;
  return plan;
}

}  // namespace pulsegraph::drivers
