#include <algorithm>
#include <limits>

#include "bench/peers/contest.hpp"
#include "host/drivers/platform.hpp"

namespace pulsegraph::bench::peers {
namespace {

Solver ours(const std::string& name, MinCostOptions options) {
  options.device = Device::cpu;
  return {name, drivers::version(), true, [options](const generators::Generated& input) {
            const auto [solution, report] = min_cost_flow(std::get<CostNetwork>(input), options);
            return Timing{static_cast<std::int64_t>(solution.value), report.seconds.build,
                          report.seconds.solve + report.seconds.verify};
          }};
}

// Infinity and the integer width are settled for the peers, off the clock.
[[maybe_unused]] Timing run_peer(Timing (*peer)(const CostPeerInput&), const CostNetwork& network) {
  Amount supply = 0;
  for (const Amount own : network.supply) supply += std::max<Amount>(own, 0);
  std::vector<CostPeerInput::Arc> arcs;
  Amount largest_cost = 0;
  for (const CostArc& arc : network.arcs) {
    arcs.push_back({static_cast<int>(arc.tail), static_cast<int>(arc.head),
                    arc.upper == infinite ? supply : arc.upper, arc.cost});
    largest_cost = std::max(largest_cost, arc.cost);
  }
  // A simplex method's prices reach about twice the cost of a path through every vertex.
  const Total largest = std::max(Total{supply}, Total{2} * largest_cost * network.vertices);
  return peer({static_cast<int>(network.vertices), network.supply.data(), arcs.data(), arcs.size(),
               largest > std::numeric_limits<std::int32_t>::max()});
}

template <Timing (*peer)(const CostPeerInput&)>
Solver theirs(const std::string& name, const std::string& version) {
  return {name, version, false, [](const generators::Generated& input) {
            return run_peer(peer, std::get<CostNetwork>(input));
          }};
}

}  // namespace

Contest min_cost_contest() {
  return {
      "mincost",
      "Seconds from the arc list to the flow of minimum cost.\n"
      "auto-proved also checks it against exact prices.",
      128,
      128,
      {{"sparse", {"sparse"}},
       {"grid", {"supply-grid"}},
       {"transport", {"transport"}},
       {"assignment", {"assignment"}},
       {"torus", {"torus", {{"side", 150}}}}},
      {ours("auto", {.verify = false}), ours("auto-proved", {}),
       ours("partial-augment", {.algorithm = MinCostAlgorithm::partial_augment, .verify = false}),
       ours("pulse", {.algorithm = MinCostAlgorithm::pulse, .verify = false}),
#ifdef PULSEGRAPH_WITH_LEMON
       theirs<run_lemon_scaling>("lemon-scaling", lemon_version()),
       theirs<run_lemon_simplex>("lemon-simplex", lemon_version())
#else
           {"lemon-scaling", {}, false, {}}, {"lemon-simplex", {}, false, {}}
#endif
      }};
}

}  // namespace pulsegraph::bench::peers
