// The way from the simplex method back to scaling, which only large networks take by themselves.
#include "host/mincost/cpu/algorithms/hybrid.hpp"

#include <gtest/gtest.h>

#include "host/mincost/bounds.hpp"
#include "host/mincost/totals.hpp"
#include "tests/support/cost_networks.hpp"

namespace pulsegraph::testing {
namespace {

TEST(MinCostHybrid, GoesBackToScalingIfPivotsCostTooMuch) {
  sim::Count returns = 0;
  for (const generators::Recipe& recipe : small_cost_families(3)) {
    for (const sim::Count percent : {0U, 10U, 20U}) {
      const CostNetwork network = generate_costs(recipe);
      const mincost::CostBounds bounds(network, 0, nullptr);
      const auto problem = bounds.problem<std::int64_t>();
      auto found = bounds.start<std::int64_t>();
      const kernels::Hooks hooks;
      mincost::cpu::Solver<std::int64_t> solver(problem, found, hooks);
      mincost::cpu::Hybrid(solver, percent).run();
      returns += found.counters.returns;

      MinCostSolution solution{
          .flow = bounds.arc_flows(found.flow),
          .price = {found.price.data(), found.price.data() + network.vertices}};
      solution.value = mincost::CostTotal::of(network.arcs, solution.flow).value();
      EXPECT_TRUE(verify(network, solution).valid()) << recipe.family << " " << percent;
    }
  }
  EXPECT_GT(returns, 5);
}

}  // namespace
}  // namespace pulsegraph::testing
