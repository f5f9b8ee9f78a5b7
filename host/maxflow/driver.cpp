// The driver: bound the numbers, plan, find a maximum preflow, read off the answer, and check it.
#include "pulsegraph/max_flow.hpp"

#include <algorithm>
#include <memory>
#include <utility>
#include <variant>

#include "host/certificates/max_flow.hpp"
#include "host/maxflow/cpu/second_phase.hpp"
#include "host/maxflow/maximum_preflow.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph {
namespace maxflow {
namespace {

using certificates::Conservation;
using kernels::maxflow::Method;

FlowBounds checked_bounds(const FlowNetwork& network, const MaxFlowOptions& options) {
  require_usable(options);
  const int threads = sim::cpu::threads_or_default(options.threads);
  return bound_flow(network, threads_worth_starting(network.arcs.size(), threads));
}

class MaxFlowDriver : public run::Driver<MaxFlowResult> {
 public:
  MaxFlowDriver(const FlowNetwork& network, const MaxFlowOptions& options)
      : Driver(options),
        network_(network),
        options_(options),
        bounds_(checked_bounds(network, options)),
        plan_(plan_max_flow({network.arcs.size(), bounds_.terminal_arcs}, options, report)) {}

 private:
  MaxFlowSolution solve() override {
    if (bounds_.unbounded_path.empty()) monitor.narrow({0, bounds_.ceiling - 1});
    hooks.poll();
    if (!bounds_.unbounded_path.empty())
      return {.status = Status::unbounded, .unbounded_path = bounds_.unbounded_path};

    const bool needs_flow = !options_.cut_only || options_.verify;
    const PreflowTask task{network_, bounds_, plan_, hooks, options_.cut, needs_flow, report};
    preflow_ = plan_.placement.run([&] { return find_preflow_on_gpu(task); },
                                   [&](int /*threads*/) { return find_preflow_on_cpu(task); });
    value_ = preflow_->value();
    monitor.narrow({value_, value_});
    MaxFlowSolution solution{.value = value_, .source_side = preflow_->source_side(options_.cut)};
    if (!options_.cut_only) solution.flow = flow_on_arcs();
    return solution;
  }

  Verdict check(MaxFlowSolution& solution) override {
    if (options_.cut_only && solution.status == Status::optimal) solution.flow = flow_on_arcs();
    Verdict verdict = check_max_flow(network_, solution, conservation_, {}, threads());
    if (options_.cut_only) solution.flow = std::vector<Amount>();
    return verdict;
  }

  std::unique_ptr<MaximumPreflow> find_preflow_on_gpu(const PreflowTask& task) const {
    const auto* const named = std::get_if<Method>(&plan_.algorithm.entry);
    return find_preflow_by_kernel(task, named != nullptr ? *named : Method::frontier);
  }

  std::unique_ptr<MaximumPreflow> find_preflow_on_cpu(const PreflowTask& task) const {
    const auto& entry = plan_.algorithm.entry;
    if (const auto* const method = std::get_if<Method>(&entry))
      return find_preflow_by_kernel(task, *method);
    if (const auto* const timing = std::get_if<distributed::Timing>(&entry))
      return find_distributed_preflow(task, *timing, options_.seed);
    return find_folded_preflow(task);
  }

  std::vector<Amount> flow_on_arcs() {
    return bounds_.ceiling <= largest_amount ? narrow_flow() : wide_flow();
  }

  std::vector<Amount> narrow_flow() {
    // A cut is proved without returning the excesses and the deficits.
    if (options_.cut_only) conservation_ = Conservation::pseudoflow;
    std::vector<Amount> flow = sim::cpu::zeros<Amount>(network_.arcs.size(), threads());
    find_flow(std::span(reinterpret_cast<std::uint64_t*>(flow.data()), flow.size()));
    return flow;
  }

  std::vector<Amount> wide_flow() {
    std::vector<sim::Wide> flow(network_.arcs.size());
    find_flow(std::span(flow));
    if (std::ranges::any_of(flow, [](sim::Wide amount) { return amount > largest_amount; }))
      return flow_within_amounts();
    return {flow.begin(), flow.end()};
  }

  template <class Flow>
  void find_flow(std::span<Flow> flow) {
    std::exchange(preflow_, nullptr)->spread(flow);
    if (conservation_ == Conservation::pseudoflow) return;
    cpu::SecondPhase<Flow>(network_, flow, threads(), hooks).run();
  }

  /// When the flow found is too much for an infinite arc, another may be spread more thinly.
  std::vector<Amount> flow_within_amounts() const {
    FlowNetwork capped = network_;
    for (Arc& arc : capped.arcs) {
      if (arc.capacity == infinite) arc.capacity = largest_amount;
    }
    MaxFlowOptions options = options_;
    options.cut_only = options.verify = false;
    options.progress = nullptr;
    MaxFlowSolution spread = max_flow(capped, options).solution;
    if (spread.status == Status::stopped) throw sim::Stopped();
    if (spread.value == value_) return std::move(spread.flow);
    throw InputError("an infinite arc would carry more than " + to_string(largest_amount) +
                     ", the limit for the flow on one arc");
  }

  int threads() const {
    return threads_worth_starting(network_.arcs.size(), plan_.placement.cpu_threads());
  }

  const FlowNetwork& network_;
  const MaxFlowOptions& options_;
  FlowBounds bounds_;
  MaxFlowPlan plan_;
  std::unique_ptr<MaximumPreflow> preflow_;
  Conservation conservation_ = Conservation::flow;
  Total value_ = 0;
};

}  // namespace
}  // namespace maxflow

MaxFlowResult max_flow(const FlowNetwork& network, const MaxFlowOptions& options) {
  return maxflow::MaxFlowDriver(network, options).run();
}

}  // namespace pulsegraph
