// Folds the network, and runs on it the algorithms that are for the CPU only.
#include <algorithm>
#include <limits>

#include "host/drivers/maximum_preflow.hpp"
#include "host/drivers/names.hpp"
#include "host/serial/maxflow/cuts.hpp"
#include "host/serial/maxflow/folding.hpp"
#include "host/serial/maxflow/solver.hpp"

namespace pulsegraph::drivers {
namespace {

using namespace serial::maxflow;

template <class Word>
class FoldedPreflow : public MaximumPreflow {
 public:
  explicit FoldedPreflow(const PreflowTask& task)
      : network_(task.network),
        threads_(threads_worth_starting(network_, task.plan.placement.threads())),
        folding_(network_, task.bounds.ceiling, task.needs_flow, threads_),
        graph_(folding_.graph()) {
    task.hooks.built();
    const auto announce = [&](MaxFlowAlgorithm algorithm) {
      task.report.algorithm = name_of(algorithm, max_flow_algorithms);
    };
    outcome_ = Solver<Word>(graph_, threads_, task.hooks, announce).run(task.plan.algorithm);
    const Counters& counters = outcome_.counters;
    task.report.counters = {
        {"pushes", counters.pushes},         {"relabels", counters.relabels},
        {"searches", counters.searches},     {"search_levels", counters.search_levels},
        {"edge_scans", counters.edge_scans}, {"augmentations", counters.augmentations},
        {"tree_steps", counters.tree_steps}};
  }

  Total value() const override { return graph_.value(); }

  std::vector<Vertex> source_side(Cut cut) const override {
    const Vertex source = network_.source;
    const Vertex sink = network_.sink;
    if (const Tree* const tree = outcome_.tree.data()) {
      return list_vertices(graph_.vertices, [=](Index v) {
        return cut == Cut::largest ? v != sink && tree[v] != Tree::sink
                                   : v == source || tree[v] == Tree::source;
      });
    }
    const auto* const excess = graph_.excess;
    const auto drains = [=](Index v) { return v == sink || excess[v] < 0; };
    const auto has_excess = [=](Index v) { return v == source || excess[v] > 0; };
    return cut == Cut::largest ? largest_source_side(graph_, drains, threads_)
                               : smallest_source_side(graph_, has_excess, threads_);
  }

  void spread(std::span<std::uint64_t> flow) override { folding_.preflow(flow); }
  void spread(std::span<sim::Wide> flow) override { folding_.preflow(flow); }

 private:
  const FlowNetwork& network_;
  int threads_;
  Folding<Word> folding_;
  Folded<Word> graph_;
  Outcome outcome_;
};

}  // namespace

std::unique_ptr<MaximumPreflow> find_folded_preflow(const PreflowTask& task) {
  // Two opposite arcs may share an edge.
  const Total residual = 2 * task.bounds.widest_inner;
  const Total largest = std::max(
      {residual, task.bounds.ceiling, task.bounds.leaving_source, task.bounds.entering_sink});
  if (largest > std::numeric_limits<std::int64_t>::max())
    return std::make_unique<FoldedPreflow<sim::Wide>>(task);
  if (residual > std::numeric_limits<std::uint32_t>::max())
    return std::make_unique<FoldedPreflow<std::uint64_t>>(task);
  return std::make_unique<FoldedPreflow<std::uint32_t>>(task);
}

}  // namespace pulsegraph::drivers
