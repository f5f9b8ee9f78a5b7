#include <algorithm>

#include "host/distributed/max_flow.hpp"
#include "host/maxflow/algorithms.hpp"
#include "host/maxflow/bounds.hpp"
#include "host/ranks/check_shares.hpp"
#include "host/ranks/driver.hpp"
#include "host/ranks/solve.hpp"

namespace pulsegraph::distributed {
namespace {

/// Returns a value that only an unbounded flow can reach.
Total find_ceiling(Transport& transport, const FlowNetwork& share) {
  Total leaving_source = 0;
  Total entering_sink = 0;
  Total finite = 0;
  for (const Arc& arc : share.arcs) {
    const Total capacity = arc.capacity == infinite ? maxflow::beyond_finite : arc.capacity;
    if (arc.tail == share.source) leaving_source += capacity;
    if (arc.head == share.sink) entering_sink += capacity;
    if (arc.capacity != infinite) finite += capacity;
  }
  return 1 + std::min({sum_of_all(transport, leaving_source), sum_of_all(transport, entering_sink),
                       sum_of_all(transport, finite)});
}

class MaxFlowOnRanks : public RankDriver<MaxFlowResult> {
 public:
  MaxFlowOnRanks(Transport& ranks, const FlowNetwork& share, const MaxFlowOptions& options)
      : RankDriver(ranks, options, run::row_of(options.algorithm, maxflow::algorithms())),
        share_(share),
        options_(options) {}

 private:
  MaxFlowSolution solve() override {
    const Total ceiling = find_ceiling(transport, share_);
    const auto preflow = find_maximum_preflow(protocol, share_, ceiling);
    if (preflow->value() >= ceiling) throw NeedsWholeNetwork();
    MaxFlowSolution solution{.value = preflow->value(),
                             .source_side = preflow->source_side(options_.cut)};
    if (!options_.cut_only) preflow->return_excess();
    protocol.record(report, "relabels");

    bool is_too_much = false;
    solution.flow.resize(share_.arcs.size());
    preflow->spread([&](Index a, Total flow) {
      is_too_much = is_too_much || flow > largest_amount;
      solution.flow[a] = static_cast<Amount>(flow);
    });
    give_up_if_any(is_too_much);
    return solution;
  }

  Verdict check(MaxFlowSolution& solution) override {
    using enum certificates::Conservation;
    return agreed(check_shares(transport, share_, solution, options_.cut_only ? preflow : flow));
  }

  const FlowNetwork& share_;
  const MaxFlowOptions& options_;
};

}  // namespace

bool is_distributed(MaxFlowAlgorithm algorithm) {
  return std::holds_alternative<Timing>(run::row_of(algorithm, maxflow::algorithms()).entry);
}

std::optional<MaxFlowResult> solve_on_ranks(Transport& transport, const FlowNetwork& share,
                                            const MaxFlowOptions& options) {
  std::optional<MaxFlowResult> result = MaxFlowOnRanks(transport, share, options).run_if_possible();
  if (result && options.cut_only) result->solution.flow = std::vector<Amount>();
  return result;
}

}  // namespace pulsegraph::distributed
