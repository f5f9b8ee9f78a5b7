// The driver: bound the numbers, plan, find a maximum preflow, read off the answer, and check it.
#include "pulsegraph/max_flow.hpp"

#include <cstddef>
#include <limits>
#include <utility>

#include "host/certificates/max_flow.hpp"
#include "host/certificates/well_formed.hpp"
#include "host/drivers/arc_flows.hpp"
#include "host/drivers/flow_bounds.hpp"
#include "host/drivers/max_flow_plan.hpp"
#include "host/drivers/stopwatch.hpp"
#include "host/serial/cuts.hpp"
#include "host/serial/solve.hpp"
#include "kernels/maxflow/solve.hpp"

namespace pulsegraph {
namespace drivers {
namespace {

namespace maxflow = kernels::maxflow;

static_assert(sizeof(Arc) == sizeof(maxflow::Arc) &&
              offsetof(Arc, head) == offsetof(maxflow::Arc, head) &&
              offsetof(Arc, capacity) == offsetof(maxflow::Arc, capacity));

constexpr Amount largest_amount = std::numeric_limits<Amount>::max();

FlowBounds checked_bounds(const FlowNetwork& network, const MaxFlowOptions& options) {
  require_usable(options);
  certificates::require_well_formed(network);
  return bound_flow(network);
}

class MaxFlowDriver {
 public:
  MaxFlowDriver(const FlowNetwork& network, const MaxFlowOptions& options)
      : network_(network),
        options_(options),
        bounds_(checked_bounds(network, options)),
        plan_(plan_max_flow(network, bounds_, options, report_)) {}

  MaxFlowResult run() && {
    try {
      solve(bounds_);
      if (options_.verify) check();
    } catch (const sim::Stopped&) {
      solution_ = {.status = Status::stopped};
      report_.seconds.solve += clock_.lap();
    }
    if (options_.cut_only) solution_.flow = std::vector<Amount>();
    return {std::move(solution_), std::move(report_)};
  }

 private:
  void solve(const FlowBounds& bounds) {
    sim::stop_if_requested(options_.stop);
    if (!bounds.unbounded_path.empty()) {
      solution_ = {.status = Status::unbounded, .unbounded_path = bounds.unbounded_path};
      report_.seconds.solve = clock_.lap();
    } else if (bounds.largest <= std::numeric_limits<std::uint32_t>::max()) {
      solve_with<std::uint32_t>(bounds.ceiling);
    } else if (bounds.largest <= std::numeric_limits<std::uint64_t>::max()) {
      solve_with<std::uint64_t>(bounds.ceiling);
    } else {
      solve_with<sim::Wide>(bounds.ceiling);
    }
  }

  template <class Flow>
  void solve_with(Total ceiling) {
    const maxflow::Problem<Flow> problem{
        network_.vertices,
        {reinterpret_cast<const maxflow::Arc*>(network_.arcs.data()), network_.arcs.size()},
        {network_.source, network_.sink},
        static_cast<Flow>(ceiling)};
    maxflow::Preflow<Flow> preflow = find_preflow(problem);
    record(preflow.counters, preflow.meter);

    solution_.value = serial::flow_value(preflow, problem.terminals);
    solution_.source_side = options_.cut == Cut::largest
                                ? serial::largest_source_side(preflow)
                                : serial::smallest_source_side(preflow, problem.terminals);
    report_.seconds.solve = clock_.lap();
    if (options_.cut_only && !options_.verify) return;

    // The preflow is proof enough for a cut, unless it may not fit in the arcs' integers.
    if (options_.cut_only && ceiling <= largest_amount) conservation_ = Conservation::preflow;
    auto flow =
        arc_flows(problem, preflow, conservation_, plan_.placement.threads(), options_.stop);
    solution_.flow = flow ? std::move(*flow) : flow_within_amounts();
    (options_.cut_only ? report_.seconds.verify : report_.seconds.solve) += clock_.lap();
  }

  /// When the flow found is too much for an infinite arc, another may be spread more thinly.
  std::vector<Amount> flow_within_amounts() const {
    FlowNetwork capped = network_;
    for (Arc& arc : capped.arcs) {
      if (arc.capacity == infinite) arc.capacity = largest_amount;
    }
    MaxFlowOptions options = options_;
    options.cut_only = options.verify = false;
    MaxFlowSolution spread = max_flow(capped, options).solution;
    if (spread.status == Status::stopped) throw sim::Stopped();
    if (spread.value == solution_.value) return std::move(spread.flow);
    throw InputError("an infinite arc would carry more than " + to_string(largest_amount) +
                     ", the limit for the flow on one arc");
  }

  template <class Flow>
  maxflow::Preflow<Flow> find_preflow(const maxflow::Problem<Flow>& problem) {
    const kernels::Hooks hooks{options_.stop, [this] { report_.seconds.build += clock_.lap(); }};
    if (is_serial(plan_.algorithm)) {
      const bool fifo = plan_.algorithm == MaxFlowAlgorithm::fifo;
      return serial::solve(problem, fifo ? serial::Method::fifo : serial::Method::highest_label,
                           hooks);
    }
    const maxflow::Method method = plan_.algorithm == MaxFlowAlgorithm::pulse
                                       ? maxflow::Method::pulse
                                       : maxflow::Method::frontier;
    return plan_.placement.run(
        [&] { return solve_on_cuda(problem, method, hooks); },
        [&](int threads) { return solve_on_cpu(problem, method, hooks, threads); });
  }

  void record(const maxflow::Counters& counters, const sim::Meter& meter) {
    report_.counters = {{"relabels", counters.relabels},
                        {"searches", counters.searches},
                        {"search_levels", counters.search_levels},
                        {"edge_scans", counters.edge_scans}};
    // The literal pulse would need one more scan just to count its pushes.
    if (plan_.algorithm != MaxFlowAlgorithm::pulse) report_.counters["pushes"] = counters.pushes;
    if (is_serial(plan_.algorithm)) return;
    report_.counters["pulses"] = counters.pulses;
    report_.counters["routing_cycles"] = meter.routing_cycles;
    report_.counters["processors"] = meter.virtual_processors;
    report_.counters["virtual_per_real"] = meter.virtual_per_real();
  }

  void check() {
    accept(check_max_flow(network_, solution_, conservation_, {}), report_);
    report_.seconds.verify += clock_.lap();
  }

  const FlowNetwork& network_;
  const MaxFlowOptions& options_;
  Stopwatch clock_;
  Report report_;
  FlowBounds bounds_;
  MaxFlowPlan plan_;
  Conservation conservation_ = Conservation::flow;
  MaxFlowSolution solution_;
};

}  // namespace
}  // namespace drivers

MaxFlowResult max_flow(const FlowNetwork& network, const MaxFlowOptions& options) {
  return drivers::MaxFlowDriver(network, options).run();
}

}  // namespace pulsegraph
