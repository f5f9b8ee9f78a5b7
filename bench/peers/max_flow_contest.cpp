#include <algorithm>
#include <limits>

#include "bench/peers/plain_file.hpp"
#include "host/cli/program/platform.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::bench::peers {
namespace {

Solver ours(const std::string& name, MaxFlowAlgorithm algorithm, bool with_flow,
            bool verify = false) {
  const MaxFlowOptions options{
      .algorithm = algorithm, .device = Device::cpu, .cut_only = !with_flow, .verify = verify};
  return {name, cli::version(), true, [options](const std::string& path) {
            const auto [solution, report] = max_flow(read_max_flow(path).network, options);
            print_timing({static_cast<std::int64_t>(solution.value), report.seconds.build,
                          report.seconds.solve});
          }};
}

// Peers choose no integer width, so that is settled for them as the file is read.
[[maybe_unused]] Solver theirs(const std::string& name, const std::string& version,
                               Timing (*peer)(const PeerInput&), bool with_flow) {
  const auto run = [=](const std::string& path) {
    PeerInput input{};
    std::vector<PeerInput::Arc> arcs;
    Total leaving_source = 0;
    Total widest = 0;
    for_each_line(path, [&](char letter, Numbers line) {
      if (letter == 'a') {
        arcs.push_back({line.vertex(), line.vertex(), line.next()});
        leaving_source += arcs.back().tail == input.source ? arcs.back().capacity : 0;
        widest = std::max<Total>(widest, arcs.back().capacity);
      } else if (letter == 'n') {
        const int v = line.vertex();
        (line.rest[1] == 's' ? input.source : input.sink) = v;
      } else if (letter == 'p') {
        input.vertices = static_cast<int>(line.next());
        arcs.reserve(static_cast<std::size_t>(line.next()));
      }
    });
    input.arcs = arcs.data();
    input.arc_count = arcs.size();
    input.needs_64_bits =
        std::max(leaving_source, 2 * widest) > std::numeric_limits<std::int32_t>::max();
    input.needs_flow = with_flow;
    print_timing(peer(input));
  };
  return {name, version, false, run};
}

std::vector<Solver> list_solvers(const std::string& task, bool with_flow) {
  std::vector<Solver> all{ours("auto", MaxFlowAlgorithm::automatic, with_flow)};
  if (!with_flow) {
    all.push_back(our_command("maxflow"));
    all.push_back(ours("frontier", MaxFlowAlgorithm::frontier, with_flow));
  }
#ifdef PULSEGRAPH_WITH_LEMON
  all.push_back(theirs("lemon", lemon_version(), run_lemon, with_flow));
#else
  all.push_back({"lemon", {}, false, {}});
#endif
#ifdef PULSEGRAPH_WITH_BOOST
  all.push_back(theirs("boost", boost_version(), run_boost, with_flow));
#else
  all.push_back({"boost", {}, false, {}});
#endif
#ifdef PULSEGRAPH_WITH_BK
  all.push_back(theirs("bk", "3.0", run_bk, with_flow));
#else
  all.push_back({"bk", {}, false, {}});
#endif
  all.push_back(or_tools(task));
  return all;
}

}  // namespace

Contest max_flow_contest(bool with_flow) {
  const std::string task = with_flow ? "flow" : "cut";
  return {task,
          with_flow ? "the minimum cut and the flow on every arc" : "the minimum cut",
          80,
          100,
          max_flow_inputs(),
          list_solvers(task, with_flow),
          ours("the referee", MaxFlowAlgorithm::automatic, with_flow, true)};
}

}  // namespace pulsegraph::bench::peers
