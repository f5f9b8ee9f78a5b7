// The CPU must finish from whatever preflow a GPU leaves it.
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "host/certificates/max_flow.hpp"
#include "host/maxflow/maximum_preflow.hpp"
#include "tests/support/networks.hpp"

namespace pulsegraph::testing {
namespace {

/// Pushes at random from the source and from excesses, round cycles too.
std::vector<Amount> random_preflow(const FlowNetwork& network, Random& random) {
  std::vector<Amount> flow(network.arcs.size());
  std::vector<Amount> excess(network.vertices);
  excess[network.source] = largest_amount;
  const auto arcs = static_cast<std::int64_t>(flow.size());
  for (std::int64_t pushes = random.below(6 * arcs + 1); pushes > 0; --pushes) {
    const auto a = static_cast<std::size_t>(random.below(arcs));
    const Arc& arc = network.arcs[a];
    if (arc.head == network.source || arc.tail == network.sink) continue;
    const Amount amount = std::min(excess[arc.tail], arc.capacity - flow[a]);
    flow[a] += amount;
    excess[arc.tail] -= amount;
    excess[arc.head] += amount;
  }
  return flow;
}

TEST(Handover, FindsBothCutsFromAnyPreflow) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    FlowNetwork network = random_network(seed, 30, seed % 2 == 0 ? 4 : 1000);
    const maxflow::FlowBounds bounds = maxflow::bound_flow(network, 1);
    // The kernels never put more than the ceiling on an arc.
    for (Arc& arc : network.arcs)
      arc.capacity = std::min(arc.capacity, static_cast<Amount>(bounds.ceiling));
    Random random(seed);
    const MaxFlowOptions options{.device = Device::cpu,
                                 .cut = seed % 3 == 0 ? Cut::smallest : Cut::largest};
    Report report;
    const maxflow::MaxFlowPlan plan = maxflow::plan_max_flow({}, options, report);
    const auto rest = maxflow::finish_on_cpu({network, bounds, plan, {}, options.cut, true, report},
                                             random_preflow(network, random));
    MaxFlowSolution found{.value = rest->value(), .source_side = rest->source_side(options.cut)};
    std::vector<std::uint64_t> flow(network.arcs.size());
    rest->spread(std::span(flow));
    found.flow.assign(flow.begin(), flow.end());

    EXPECT_EQ(found.source_side, max_flow(network, options).solution.source_side);
    EXPECT_EQ(check_max_flow(network, found, certificates::Conservation::pseudoflow, {}, 1).fault,
              "");
  }
}

}  // namespace
}  // namespace pulsegraph::testing
