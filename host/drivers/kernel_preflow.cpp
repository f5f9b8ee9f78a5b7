// Runs the kernels, and reads their residual graph in terms of the user's arcs.
#include <cstddef>
#include <limits>

#include "host/drivers/maximum_preflow.hpp"
#include "host/serial/maxflow/cuts.hpp"
#include "kernels/maxflow/capacities.hpp"
#include "kernels/maxflow/solve.hpp"
#include "sim/cpu/machine.hpp"

namespace pulsegraph::drivers {
namespace {

namespace maxflow = kernels::maxflow;
using sim::Index;

static_assert(sizeof(Arc) == sizeof(maxflow::Arc) &&
              offsetof(Arc, head) == offsetof(maxflow::Arc, head) &&
              offsetof(Arc, capacity) == offsetof(maxflow::Arc, capacity));

template <class Flow>
class KernelPreflow : public MaximumPreflow {
 public:
  explicit KernelPreflow(const PreflowTask& task)
      : problem_{task.network.vertices,
                 {reinterpret_cast<const maxflow::Arc*>(task.network.arcs.data()),
                  task.network.arcs.size()},
                 {task.network.source, task.network.sink},
                 static_cast<Flow>(task.bounds.ceiling)} {
    const bool is_literal = task.plan.algorithm == MaxFlowAlgorithm::pulse;
    const maxflow::Method method = is_literal ? maxflow::Method::pulse : maxflow::Method::frontier;
    preflow_ = task.plan.placement.run(
        [&] { return solve_on_cuda(problem_, method, task.hooks); },
        [&](int threads) { return solve_on_cpu(problem_, method, task.hooks, threads); });
    threads_ = task.plan.placement.threads();
    record(task.report);
    // The literal pulse would need one more scan just to count its pushes.
    if (is_literal) task.report.counters.erase("pushes");
  }

  Total value() const override {
    return maxflow::flow_into_sink<sim::cpu::Machine>(preflow_.graph(problem_.terminals));
  }

  std::vector<Vertex> source_side(Cut cut) const override {
    if (cut == Cut::largest) {
      return serial::maxflow::list_vertices(
          problem_.vertices, [&](Index v) { return preflow_.label[v] == problem_.vertices; });
    }
    const maxflow::Terminals terminals = problem_.terminals;
    const auto has_excess = [&](Index v) {
      return v == terminals.source || (v != terminals.sink && preflow_.excess[v] > 0);
    };
    return serial::maxflow::smallest_source_side(preflow_.graph(terminals), has_excess, threads_);
  }

  void spread(std::span<std::uint64_t> flow) override { split_among_arcs(flow.data()); }
  void spread(std::span<sim::Wide> flow) override { split_among_arcs(flow.data()); }

 private:
  void record(Report& report) const {
    const maxflow::Counters& counters = preflow_.counters;
    report.counters = {{"pulses", counters.pulses},
                       {"pushes", counters.pushes},
                       {"relabels", counters.relabels},
                       {"searches", counters.searches},
                       {"search_levels", counters.search_levels},
                       {"edge_scans", counters.edge_scans},
                       {"routing_cycles", preflow_.meter.routing_cycles},
                       {"processors", preflow_.meter.virtual_processors},
                       {"virtual_per_real", preflow_.meter.virtual_per_real()}};
  }

  template <class Share>
  void split_among_arcs(Share* flow) const {
    const maxflow::PlacedArcs<Flow> arcs{problem_.arcs.data(), preflow_.layout.places.data(),
                                         static_cast<Index>(problem_.arcs.size()),
                                         problem_.terminals, problem_.ceiling};
    sim::cpu::Machine(threads_).for_each(arcs.count, [&](Index first) {
      const Index p = arcs.places[first].processor;
      if (p == sim::nowhere) return;
      const Flow capacity = arcs.chain_capacity(first);
      arcs.split(first, capacity - sim::min(capacity, preflow_.residual[p]),
                 [&](Index arc, Flow share) { flow[arc] = static_cast<Share>(share); });
    });
  }

  maxflow::Problem<Flow> problem_;
  maxflow::Preflow<Flow> preflow_;
  int threads_ = 1;
};

}  // namespace

std::unique_ptr<MaximumPreflow> find_preflow_by_kernels(const PreflowTask& task) {
  const Total largest = std::max(task.bounds.leaving_source, 2 * task.bounds.ceiling);
  if (largest <= std::numeric_limits<std::uint32_t>::max())
    return std::make_unique<KernelPreflow<std::uint32_t>>(task);
  if (largest <= std::numeric_limits<std::uint64_t>::max())
    return std::make_unique<KernelPreflow<std::uint64_t>>(task);
  return std::make_unique<KernelPreflow<sim::Wide>>(task);
}

}  // namespace pulsegraph::drivers
