#include "host/drivers/max_flow_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "host/drivers/names.hpp"
#include "sim/cpu/threads.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph::drivers {
namespace {

/// The CPU solves a smaller network in about the time that the CUDA runtime takes to start.
constexpr std::size_t fewest_arcs_for_a_gpu = 500'000;

/// With fewer, rounds are likely to be narrow and very many, as on a path.
constexpr std::size_t fewest_terminal_arcs_for_a_gpu = 1000;

Device choose_device(const FlowNetwork& network, const FlowBounds& bounds,
                     const MaxFlowOptions& options) {
  if (options.device != Device::automatic) return options.device;
  const bool worth_it = !is_serial(options.algorithm) &&
                        network.arcs.size() >= fewest_arcs_for_a_gpu &&
                        bounds.terminal_arcs >= fewest_terminal_arcs_for_a_gpu;
  return worth_it && sim::cuda::device().usable() ? Device::cuda : Device::cpu;
}

// With many terminal arcs, many vertices are active at once: there is work for all threads, and a
// list long enough to prefetch along. With few, highest-label moves the excess in fewer pushes.
MaxFlowAlgorithm choose_algorithm(const FlowBounds& bounds, Device device) {
  constexpr std::size_t many = 50'000;
  const bool wide = device == Device::cuda || bounds.terminal_arcs >= many;
  return wide ? MaxFlowAlgorithm::frontier : MaxFlowAlgorithm::highest_label;
}

}  // namespace

bool is_serial(MaxFlowAlgorithm algorithm) {
  return algorithm == MaxFlowAlgorithm::fifo || algorithm == MaxFlowAlgorithm::highest_label;
}

void require_usable(const MaxFlowOptions& options) {
  if (options.threads < 0 || options.threads > most_threads) {
    throw InputError(fmt::format("cannot use {} threads: the limit is {}, and 0 means all cores",
                                 options.threads, most_threads));
  }
  if (options.device != Device::cuda) return;
  if (is_serial(options.algorithm)) {
    throw InputError(fmt::format("{} is serial and runs on the CPU only; use frontier or pulse",
                                 name_of(options.algorithm, max_flow_algorithms)));
  }
  if (const sim::cuda::Device& gpu = sim::cuda::device(); !gpu.usable()) {
    throw DeviceError("cannot use a CUDA device: " + gpu.obstacle);
  }
}

MaxFlowPlan plan_max_flow(const FlowNetwork& network, const FlowBounds& bounds,
                          const MaxFlowOptions& options) {
  const Device device = choose_device(network, bounds, options);
  const MaxFlowAlgorithm algorithm = options.algorithm == MaxFlowAlgorithm::automatic
                                         ? choose_algorithm(bounds, device)
                                         : options.algorithm;
  return device == Device::cuda ? MaxFlowPlan{algorithm, device, 1}
                                : plan_on_cpu(algorithm, options);
}

MaxFlowPlan plan_on_cpu(MaxFlowAlgorithm algorithm, const MaxFlowOptions& options) {
  const int threads =
      options.threads > 0 ? options.threads : std::min(sim::cpu::default_threads(), most_threads);
  return {algorithm, Device::cpu, is_serial(algorithm) ? 1 : threads};
}

}  // namespace pulsegraph::drivers
