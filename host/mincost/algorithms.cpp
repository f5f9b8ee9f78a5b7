#include "host/mincost/algorithms.hpp"

#include <array>

#include "host/mincost/cpu/algorithms/blocking.hpp"
#include "host/mincost/cpu/algorithms/by_trees.hpp"
#include "host/mincost/cpu/algorithms/fifo.hpp"
#include "host/mincost/cpu/algorithms/hybrid.hpp"
#include "host/mincost/cpu/algorithms/wave.hpp"
#include "host/mincost/cpu/automatic.hpp"
#include "host/mincost/cpu/simplex/simplex.hpp"

namespace pulsegraph::mincost {
namespace {

/// Cost scaling, with `Method` as its Improve-Approximation.
template <template <class> class Method>
constexpr auto scaling_by = []<class Word>(cpu::Solver<Word>& solver) {
  solver.template scale<Method<Word>>(schedule_for(solver.problem, solver.flow.stage));
};

}  // namespace

std::span<const Algorithm> algorithms() {
  using enum MinCostAlgorithm;
  using enum run::Devices;
  using namespace counts;
  using distributed::Timing;
  using kernels::mincost::Method;
  static constexpr auto table = std::to_array<Algorithm>({
      // On a GPU, this one is `pulse`.
      {"auto", automatic, threads_or_gpu,
       [](auto& solver) { cpu::solve_by_what_is_faster(solver); }, scaling | pivots | returns},
      {"pulse", pulse, threads_or_gpu, Method::pulse, scaling | pulses},
      {"fifo", fifo, one_thread, scaling_by<cpu::PlainFifo>, scaling | passes},
      {"wave", wave, one_thread, scaling_by<cpu::Wave>, scaling | passes},
      {"partial-augment", partial_augment, one_thread, scaling_by<cpu::PartialAugment>, scaling},
      {"simplex", simplex, one_thread, [](auto& solver) { cpu::solve_by_simplex(solver); },
       scans | pivots},
      {"hybrid", hybrid, one_thread, [](auto& solver) { cpu::solve_by_hybrid(solver); },
       scaling | pivots | returns},
      {"dynamic-trees", dynamic_trees, one_thread, scaling_by<cpu::FifoWithTrees>,
       scaling | passes | links},
      {"blocking", blocking, one_thread, scaling_by<cpu::Blocking>,
       scaling | links | blocking_flows},
      {"parallel-blocking", parallel_blocking, threads_or_gpu, Method::blocking,
       scaling | blocking_flows | pulses},
      {"distributed-sync", distributed_sync, one_thread, Timing::synchronous, phases},
      {"distributed-async", distributed_async, one_thread, Timing::asynchronous, phases},
  });
  return table;
}

void Algorithm::record(const kernels::mincost::Counters& counters, Report& report) const {
  const auto add = [&](unsigned kind, const char* counter, sim::Count count) {
    if ((counted & kind) != 0) report.counters[counter] += count;
  };
  add(counts::phases, "phases", counters.phases);
  add(counts::phases, "refinements", counters.refinements);
  add(counts::scans, "edge_scans", counters.edge_scans);
  add(counts::pushes, "pushes", counters.pushes);
  add(counts::pushes, "price_updates", counters.price_updates);
  add(counts::pushes, "searches", counters.searches);
  add(counts::pivots, "pivots", counters.pivots);
  add(counts::pivots, "tree_steps", counters.tree_steps);
  add(counts::pivots, "work", cpu::work_of(counters));
  add(counts::returns, "returns", counters.returns);
  add(counts::passes, "passes", counters.passes);
  add(counts::links, "links", counters.links);
  add(counts::blocking_flows, "blocking_flows", counters.blocking_flows);
  add(counts::pulses, "pulses", counters.pulses);
  add(counts::pulses, "search_rounds", counters.search_rounds);
  add(counts::pulses, "routing_cycles", counters.routing_cycles);
}

}  // namespace pulsegraph::mincost
