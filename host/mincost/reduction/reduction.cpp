#include "host/mincost/reduction/reduction.hpp"

#include <cstdint>
#include <utility>
#include <vector>

#include "host/mincost/reduction/expander.hpp"
#include "host/mincost/reduction/reducer.hpp"
#include "host/mincost/totals.hpp"

namespace pulsegraph::mincost {
namespace reduction {
namespace {

/// Hooks for the solve of the core, which show its progress in the costs of the whole.
class CoreProgress {
 public:
  /// cost_outside() is what the whole costs beyond the core, if that is known.
  CoreProgress(const kernels::Hooks& whole, std::function<std::optional<Total>()> cost_outside,
               bool may_be_unbounded)
      : hooks(whole), cost_outside_(std::move(cost_outside)), may_be_unbounded_(may_be_unbounded) {
    if (whole.progress == nullptr) return;
    hooks.progress = &of_core_;
    hooks.report_progress = [this, &whole](bool is_stopping) {
      *whole.progress = of_core_;
      const kernels::ScopedBounds bounds_shown(
          whole, of_core_.measure ? std::function([this] { return measure(); }) : nullptr);
      whole.report_progress(is_stopping);
    };
  }
  CoreProgress(const CoreProgress&) = delete;
  CoreProgress& operator=(const CoreProgress&) = delete;

  kernels::Hooks hooks;

 private:
  kernels::ValueBounds measure() {
    if (cost_outside_) offset_ = std::exchange(cost_outside_, nullptr)();
    const auto shifted = [&](std::optional<Total> bound) {
      const bool fits = bound && offset_ && !__builtin_add_overflow(*bound, *offset_, &*bound);
      return fits ? bound : std::nullopt;
    };
    const kernels::ValueBounds bounds = of_core_.measure();
    return {may_be_unbounded_ ? std::nullopt : shifted(bounds.lower), shifted(bounds.upper)};
  }

  kernels::Progress of_core_;
  std::function<std::optional<Total>()> cost_outside_;
  std::optional<Total> offset_;
  bool may_be_unbounded_;
};

template <class Number>
std::optional<MinCostSolution> solve_in(const CostBounds& bounds, Elimination plan,
                                        const CoreSolver& solve_core, const kernels::Hooks& hooks,
                                        Report& report) {
  const Problem<Number> problem = bounds.problem<Number>();
  Trail<Number> trail(std::move(plan));
  std::optional<Core<Number>> reduced;
  {
    Reducer<Number> reducer(problem, bounds.start<Number>().excess, trail);
    const bool is_feasible = reducer.reduce(run::Poll(hooks));
    report.counters["reduction_steps"] += reducer.work();
    if (!is_feasible) return MinCostSolution{.status = Status::infeasible};
    reduced = std::move(reducer).core();
  }
  if (!reduced) return std::nullopt;
  const Core<Number>& core = *reduced;
  report.counters["reduced_vertices"] += problem.vertices - core.network.vertices;

  const auto expand = [&](const MinCostSolution& in_core) {
    Expander<Number> whole(problem, trail, core, in_core);
    return MinCostSolution{.flow = bounds.arc_flows(whole.flow), .price = std::move(whole.price)};
  };
  const auto cost_outside = [&]() -> std::optional<Total> {
    const MinCostSolution idle = expand({.flow = std::vector<Amount>(core.network.arcs.size()),
                                         .price = std::vector<Total>(core.network.vertices)});
    if (idle.flow.empty()) return std::nullopt;
    return CostTotal::of(bounds.network().arcs, idle.flow).value_if_it_fits();
  };
  const CoreProgress progress(hooks, cost_outside, bounds.has_negative_infinite_arc());
  const MinCostSolution optimum = solve_core(core.network, progress.hooks);
  if (optimum.status == Status::infeasible) return MinCostSolution{.status = Status::infeasible};
  return expand(optimum);
}

}  // namespace
}  // namespace reduction

std::optional<MinCostSolution> solve_by_reduction(const CostBounds& bounds,
                                                  const CoreSolver& solve_core,
                                                  const kernels::Hooks& hooks, Report& report) {
  if (!bounds.fits<Total>()) return std::nullopt;
  const auto problem = bounds.problem<Total>();
  // A slope is the cost of a path, and a flow is at most that of all arcs and all excess.
  const Total most_flow =
      problem.ceiling * static_cast<Total>(problem.arcs.size()) + bounds.total_excess();
  const bool is_narrow = bounds.fits<std::int64_t>() && most_flow < largest_amount / 4;
  const auto solve = is_narrow ? reduction::solve_in<std::int64_t> : reduction::solve_in<Total>;
  // The sums in a chain may be as large as they like, unless the chain is left in the core.
  for (const auto chains : {reduction::Chains::any, reduction::Chains::within_64_bits}) {
    auto plan = reduction::plan_elimination(problem.vertices, problem.arcs, chains, hooks);
    if (!plan) break;
    if (auto found = solve(bounds, std::move(*plan), solve_core, hooks, report)) return found;
  }
  return std::nullopt;
}

}  // namespace pulsegraph::mincost
