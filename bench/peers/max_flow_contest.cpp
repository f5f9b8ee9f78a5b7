#include <algorithm>
#include <limits>

#include "bench/peers/contest.hpp"
#include "host/drivers/flow_bounds.hpp"
#include "host/drivers/platform.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::bench::peers {
namespace {

Solver ours(const std::string& name, MaxFlowOptions options) {
  options.device = Device::cpu;
  return {name, drivers::version(), true, [options](const generators::Generated& input) {
            const auto [solution, report] = max_flow(std::get<FlowNetwork>(input), options);
            return Timing{static_cast<std::int64_t>(solution.value), report.seconds.build,
                          report.seconds.solve + report.seconds.verify};
          }};
}

// Peers know no infinity and choose no integer width, so both are settled for them, off the clock.
[[maybe_unused]] Timing run_peer(Timing (*peer)(const PeerInput&), const FlowNetwork& network) {
  const auto ceiling = static_cast<Amount>(drivers::bound_flow(network, 1).ceiling);
  std::vector<PeerInput::Arc> arcs;
  Total leaving_source = 0;
  Total widest = 0;
  for (const Arc& arc : network.arcs) {
    const Amount capacity = arc.capacity == infinite ? ceiling : arc.capacity;
    arcs.push_back({static_cast<int>(arc.tail), static_cast<int>(arc.head), capacity});
    leaving_source += arc.tail == network.source ? capacity : 0;
    widest = std::max<Total>(widest, capacity);
  }
  return peer({static_cast<int>(network.vertices), static_cast<int>(network.source),
               static_cast<int>(network.sink), arcs.data(), arcs.size(),
               std::max(leaving_source, 2 * widest) > std::numeric_limits<std::int32_t>::max()});
}

template <Timing (*peer)(const PeerInput&)>
Solver theirs(const std::string& name, const std::string& version) {
  return {name, version, false, [](const generators::Generated& input) {
            return run_peer(peer, std::get<FlowNetwork>(input));
          }};
}

std::vector<Solver> list_solvers() {
  constexpr MaxFlowAlgorithm frontier = MaxFlowAlgorithm::frontier;
  std::vector<Solver> all{
      ours("auto", {.cut_only = true, .verify = false}), ours("auto-proved", {}),
      ours("frontier-1", {.algorithm = frontier, .threads = 1, .cut_only = true, .verify = false}),
      ours("frontier-2", {.algorithm = frontier, .threads = 2, .cut_only = true, .verify = false})};
#ifdef PULSEGRAPH_WITH_LEMON
  all.push_back(theirs<run_lemon>("lemon", lemon_version()));
#else
  all.push_back({"lemon", {}, false, {}});
#endif
#ifdef PULSEGRAPH_WITH_BOOST
  all.push_back(theirs<run_boost>("boost", boost_version()));
#else
  all.push_back({"boost", {}, false, {}});
#endif
#ifdef PULSEGRAPH_WITH_BK
  all.push_back(theirs<run_bk>("bk", "3.0"));
#else
  all.push_back({"bk", {}, false, {}});
#endif
  return all;
}

}  // namespace

Contest max_flow_contest() {
  return {"maxflow",
          "Seconds from the arc list to the minimum cut.\n"
          "auto-proved also finds the flow on every arc, and checks it.",
          80,
          100,
          {{"pipe-47", {"pipe", {{"side", 47}}}},
           {"pipe-120", {"pipe", {{"side", 120}}}},
           {"rmf-long", {"rmf", {{"side", 32}, {"frames", 256}}}},
           {"rmf-wide", {"rmf", {{"side", 100}, {"frames", 12}}}},
           {"levels", {"levels"}},
           {"picture", {"picture"}},
           {"volume", {"volume"}},
           {"matching", {"matching"}},
           {"pit", {"pit"}},
           {"power-law", {"power-law"}}},
          list_solvers()};
}

}  // namespace pulsegraph::bench::peers
