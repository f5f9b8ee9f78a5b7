#include "host/mincost/engine.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <variant>

#include "host/distributed/min_cost.hpp"
#include "host/distributed/transport/seeded.hpp"
#include "host/mincost/bounds.hpp"
#include "host/mincost/cpu/solver.hpp"
#include "host/mincost/feasibility.hpp"
#include "host/mincost/reduction/reduction.hpp"
#include "host/run/gpu_costs.hpp"

namespace pulsegraph::mincost {
namespace {

using kernels::mincost::Method;
using kernels::mincost::Stage;

/// A warm start is dropped once it has had the work of a few cold ones.
template <class Word>
cpu::WorkBudget budget_for(const kernels::mincost::Problem<Word>& problem, Stage stage) {
  constexpr sim::Count work_for_each_arc = 2000;
  if (stage != Stage::warm) return {};
  return {work_for_each_arc * (problem.arcs.size() + problem.vertices)};
}

bool would_raise_an_infinite_arc(const CostNetwork& network, const std::vector<Total>& price) {
  return std::ranges::any_of(network.arcs, [&](const CostArc& arc) {
    return arc.upper == infinite && arc.cost - price[arc.tail] + price[arc.head] < 0;
  });
}

/// From the answer under the ceiling to that for the true bounds, with 0 as the lowest price.
MinCostSolution completed(const CostBounds& bounds, MinCostSolution capped) {
  if (capped.status != Status::optimal) return capped;
  const Total lowest = std::ranges::min(capped.price);
  for (Total& price : capped.price) price -= lowest;
  if (bounds.has_negative_infinite_arc() &&
      would_raise_an_infinite_arc(bounds.network(), capped.price))
    return {.status = Status::unbounded};
  return capped;
}

}  // namespace

CostEngine::CostEngine(const CostNetwork& network, const MinCostOptions& options,
                       const kernels::Hooks& hooks, Report& report)
    : options_(options),
      hooks_(hooks),
      report_(report),
      plan_(plan_min_cost(network, options, report)) {}

MinCostSolution CostEngine::solve(const CostNetwork& network, Total flow_value) {
  kernels::Hooks hooks = hooks_;
  hooks.progress = nullptr;
  return solve(network, flow_value, nullptr, hooks);
}

MinCostSolution CostEngine::solve_with_progress(const CostNetwork& network, Total flow_value) {
  return solve(network, flow_value, options_.warm_start, hooks_);
}

MinCostSolution CostEngine::solve(const CostNetwork& network, Total flow_value,
                                  const MinCostSolution* warm_start, const kernels::Hooks& hooks) {
  hooks.poll();
  if (network.vertices == 0) return {};
  if (warm_start != nullptr) {
    try {
      const CostBounds bounds(network, flow_value, warm_start);
      if (!bounds.is_far_from_warm()) return completed(bounds, solve_within(bounds, hooks));
    } catch (const cpu::WorkBudget::Spent&) {
      ++report_.counters["restarts"];
    }
    report_.notes.emplace_back("the warm start was too far from the optimum, and was dropped");
  }
  const CostBounds bounds(network, flow_value, nullptr);
  std::optional<MinCostSolution> found;
  if (options_.algorithm == MinCostAlgorithm::automatic) found = solve_reduced(bounds, hooks);
  return completed(bounds, found ? std::move(*found) : solve_within(bounds, hooks));
}

std::optional<MinCostSolution> CostEngine::solve_reduced(const CostBounds& bounds,
                                                         const kernels::Hooks& hooks) {
  const auto solve_core = [&](const CostNetwork& core, const kernels::Hooks& core_hooks) {
    if (core.vertices == 0) return MinCostSolution{};
    return solve_within(CostBounds(core, 0, nullptr), core_hooks);
  };
  std::optional<MinCostSolution> found = solve_by_reduction(bounds, solve_core, hooks, report_);
  if (!found || found->status != Status::infeasible) return found;
  // The reductions give no proof of this, and a maximum flow does.
  const Problem<Total> whole = bounds.problem<Total>();
  const auto excess = [&](Vertex v) { return bounds.excess(v); };
  found->cut =
      find_overfull_set(whole.vertices, whole.arcs, excess, hooks).value_or(std::vector<Vertex>());
  return found;
}

MinCostSolution CostEngine::solve_within(const CostBounds& bounds, const kernels::Hooks& hooks) {
  return bounds.in_narrowest_words(report_, [&]<class Word>(Word /*type*/) -> MinCostSolution {
    const Problem<Word> problem = bounds.problem<Word>();
    Pseudoflow<Word> found =
        plan_.placement.run([&] { return solve_on_gpu(problem, bounds.start<Word>(), hooks); },
                            [&](int /*threads*/) {
                              if (plan_.algorithm.devices == run::Devices::one_thread)
                                report_.threads = 1;
                              Pseudoflow<Word> flow = bounds.start<Word>();
                              report_.algorithm = first_on_the_cpu(plan_.algorithm);
                              report_.algorithm = solve_on_cpu(problem, flow, hooks);
                              return flow;
                            });
    if (found.stage == Stage::infeasible)
      return {.status = Status::infeasible, .cut = std::move(found.cut)};
    return {.flow = bounds.arc_flows(found.flow),
            .price = {found.price.data(), found.price.data() + problem.vertices}};
  });
}

template <class Word>
CostEngine::Pseudoflow<Word> CostEngine::solve_on_gpu(const Problem<Word>& problem,
                                                      Pseudoflow<Word> flow,
                                                      const kernels::Hooks& hooks) {
  const int gpu = plan_.placement.gpu();
  if (const auto* const method = std::get_if<Method>(&plan_.algorithm.entry)) {
    solve_on_cuda(problem, flow, {*method}, hooks, {gpu});
    plan_.algorithm.record(flow.counters, report_);
    return flow;
  }

  // `auto` takes the pulse, for as long as that keeps the GPU busy.
  const Stage start = flow.stage;
  solve_on_cuda(problem, flow, {Method::pulse, run::gpu_round_cost}, hooks,
                run::while_it_pays(gpu, run::narrowest_min_cost_step, problem.arcs.size()));
  run::row_of(MinCostAlgorithm::pulse, algorithms())
      .record(std::exchange(flow.counters, {}), report_);
  if (flow.stage != start) return flow;

  // The CPU's algorithms have no use for half a phase.
  report_.notes.push_back(run::too_narrow_for_the_gpu + solve_on_cpu(problem, flow, hooks) +
                          " started again on the CPU");
  report_.counters["edge_scans_after_handover"] += flow.counters.edge_scans;
  return flow;
}

template <class Word>
std::string CostEngine::solve_on_cpu(const Problem<Word>& problem, Pseudoflow<Word>& flow,
                                     const kernels::Hooks& hooks) {
  std::string finisher = first_on_the_cpu(plan_.algorithm);
  const auto& entry = plan_.algorithm.entry;
  if (const auto* const method = std::get_if<Method>(&entry)) {
    kernels::mincost::solve_on_cpu(problem, flow, {*method}, hooks, plan_.placement.threads());
  } else if (const auto* const timing = std::get_if<distributed::Timing>(&entry)) {
    distributed::SeededTransport transport(options_.seed);
    distributed::Run run{transport, *timing, hooks};
    distributed::solve(run, problem, flow, schedule_for(problem, flow.stage));
    run.record(report_, "price_updates");
  } else {
    cpu::Solver<Word> solver(problem, flow, hooks, budget_for(problem, flow.stage));
    solver.threads = plan_.placement.cpu_threads();
    std::get<cpu::Entry>(entry)(solver);
    if (solver.winner) finisher = run::name_of(*solver.winner, algorithms());
  }
  plan_.algorithm.record(flow.counters, report_);
  return finisher;
}

}  // namespace pulsegraph::mincost
