// The steps are those of host/mincost/. This adds up their surveys and totals over the ranks.
#include <algorithm>
#include <utility>

#include "host/distributed/min_cost.hpp"
#include "host/mincost/algorithms.hpp"
#include "host/mincost/totals.hpp"
#include "host/ranks/check_shares.hpp"
#include "host/ranks/driver.hpp"
#include "host/ranks/solve.hpp"

namespace pulsegraph::distributed {
namespace {

template <class Survey>
Survey of_all_ranks(Transport& transport, const Survey& of_this_rank) {
  Survey whole;
  for (const Survey& part : gather_all(transport, of_this_rank)) whole.add(part);
  return whole;
}

/// Returns the excesses in this rank's block, once every arc carries its lower bound.
std::vector<Total> find_excesses(Transport& transport, const CostNetwork& share) {
  struct Change {
    Vertex vertex;
    Amount amount;
  };
  std::vector<Total> excess(share.supply.begin(), share.supply.end());
  const Blocks blocks(transport, share.vertices);
  route<Change>(
      transport, static_cast<Index>(share.arcs.size()),
      [&](Index a, auto send) {
        const CostArc& arc = share.arcs[a];
        if (arc.lower == 0) return;
        send(blocks.owner(arc.tail), {arc.tail, -arc.lower});
        send(blocks.owner(arc.head), {arc.head, arc.lower});
      },
      [&](const Change& change) { excess[change.vertex - blocks.own().begin] += change.amount; });
  return excess;
}

class MinCostOnRanks : public RankDriver<MinCostResult> {
 public:
  MinCostOnRanks(Transport& ranks, const CostNetwork& share, const MinCostOptions& options,
                 const mincost::Algorithm& algorithm)
      : RankDriver(ranks, options, algorithm), share_(share), algorithm_(algorithm) {}

 private:
  MinCostSolution solve() override {
    MinCostSolution totals =
        of_all_ranks(transport, mincost::SupplyTotals::of(share_.supply)).as_solution();
    if (totals.status != Status::optimal || share_.vertices == 0) return totals;

    const auto arcs = of_all_ranks(transport, mincost::ArcSurvey::of(share_.arcs));
    std::vector<Total> excess = find_excesses(transport, share_);
    const auto excesses = of_all_ranks(transport, mincost::ExcessSurvey::of(excess));
    const mincost::CostBounds bounds(share_, std::move(excess), arcs, excesses);
    try {
      return bounds.in_narrowest_words(
          report, [&]<class Word>(Word /*type*/) { return solve_with<Word>(bounds); });
    } catch (const mincost::BeyondLimits&) {
      throw NeedsWholeNetwork();
    }
  }

  Verdict check(MinCostSolution& solution) override {
    return agreed(check_shares(transport, share_, solution));
  }

  template <class Word>
  MinCostSolution solve_with(const mincost::CostBounds& bounds) {
    const auto problem = bounds.problem<Word>();
    auto found = bounds.start<Word>();
    distributed::solve(protocol, problem, found, schedule_for(problem, found.stage));
    protocol.record(report, "price_updates");
    algorithm_.record(found.counters, report);
    if (found.stage == kernels::mincost::Stage::infeasible)
      return {.status = Status::infeasible, .cut = std::move(found.cut)};

    MinCostSolution solution{.flow = bounds.arc_flows(found.flow),
                             .price = prices_from_zero(found.price.span())};
    give_up_if_any(solution.flow.size() != share_.arcs.size() ||
                   seems_unbounded(solution.flow, problem.ceiling));
    solution.value =
        of_all_ranks(transport, mincost::CostTotal::of(share_.arcs, solution.flow)).value();
    return solution;
  }

  template <class Sum>
  std::vector<Total> prices_from_zero(std::span<Sum> prices) {
    const Sum lowest_here =
        prices.empty() ? kernels::mincost::price_limit<Sum> : std::ranges::min(prices);
    const Total lowest = -max_of_all(transport, -lowest_here);
    std::vector<Total> shifted(prices.begin(), prices.end());
    for (Total& price : shifted) price -= lowest;
    return shifted;
  }

  /// A negative cycle of infinite arcs fills one of them up to the ceiling.
  bool seems_unbounded(const std::vector<Amount>& flow, Total ceiling) const {
    for (std::size_t a = 0; a < share_.arcs.size(); ++a) {
      const CostArc& arc = share_.arcs[a];
      if (arc.upper != infinite) continue;
      const bool is_loop = arc.tail == arc.head;
      if (is_loop ? arc.cost < 0 : Total{flow[a]} - arc.lower == ceiling) return true;
    }
    return false;
  }

  const CostNetwork& share_;
  const mincost::Algorithm& algorithm_;
};

}  // namespace

bool is_distributed(MinCostAlgorithm algorithm) {
  return std::holds_alternative<Timing>(run::row_of(algorithm, mincost::algorithms()).entry);
}

std::optional<MinCostResult> solve_on_ranks(Transport& transport, const CostNetwork& share,
                                            const MinCostOptions& options) {
  const mincost::Algorithm& algorithm = run::row_of(options.algorithm, mincost::algorithms());
  return MinCostOnRanks(transport, share, options, algorithm).run_if_possible();
}

}  // namespace pulsegraph::distributed
