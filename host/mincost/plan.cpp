#include "host/mincost/plan.hpp"

namespace pulsegraph::mincost {
namespace {

/// A pulse is only as wide as there are vertices with excess.
constexpr Vertex fewest_vertices_for_a_gpu = 500'000;

}  // namespace

std::string first_on_the_cpu(const Algorithm& algorithm) {
  const bool is_automatic = algorithm.choice == MinCostAlgorithm::automatic;
  return run::name_of(is_automatic ? MinCostAlgorithm::hybrid : algorithm.choice, algorithms());
}

void require_usable(const MinCostOptions& options) {
  run::require_runs_on(options.device, run::row_of(options.algorithm, algorithms()), "pulse");
  run::require_usable(run::wish_of(options));
}

MinCostPlan plan_min_cost(const CostNetwork& network, const MinCostOptions& options,
                          Report& report) {
  require_usable(options);
  const bool is_automatic = options.algorithm == MinCostAlgorithm::automatic;
  const Algorithm& algorithm = run::row_of(options.algorithm, algorithms());
  // A GPU beats the same kernels on a CPU, but not the CPU's own algorithms (docs/gpu.md). A warm
  // start leaves little to do, and none of it in parallel.
  const bool worth_a_gpu = !is_automatic && algorithm.devices == run::Devices::threads_or_gpu &&
                           options.warm_start == nullptr &&
                           network.vertices >= fewest_vertices_for_a_gpu;
  MinCostPlan plan{algorithm, {run::wish_of(options), worth_a_gpu, report}};
  const bool takes_pulse = is_automatic && plan.placement.is_on_gpu();
  report.algorithm = takes_pulse ? run::name_of(MinCostAlgorithm::pulse, algorithms())
                                 : first_on_the_cpu(algorithm);
  if (algorithm.devices == run::Devices::one_thread) report.threads = 1;
  return plan;
}

}  // namespace pulsegraph::mincost
