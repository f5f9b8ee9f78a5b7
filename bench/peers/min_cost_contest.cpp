#include <algorithm>
#include <limits>

#include "bench/peers/plain_file.hpp"
#include "host/cli/program/platform.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::bench::peers {
namespace {

Solver ours(const std::string& name, MinCostAlgorithm algorithm, bool verify = false) {
  const MinCostOptions options{.algorithm = algorithm, .device = Device::cpu, .verify = verify};
  return {name, cli::version(), true, [options](const std::string& path) {
            const auto [solution, report] = min_cost_flow(read_min_cost(path).network, options);
            if (solution.value > largest_amount || solution.value < -largest_amount)
              throw InputError("peers cannot take a network whose cost exceeds 64 bits");
            print_timing({static_cast<std::int64_t>(solution.value), report.seconds.build,
                          report.seconds.solve, solution.status == Status::infeasible});
          }};
}

// Peers choose no integer width, so that is settled for them as the file is read.
[[maybe_unused]] Solver theirs(const std::string& name, const std::string& version,
                               Timing (*peer)(const CostPeerInput&)) {
  const auto run = [=](const std::string& path) {
    std::vector<Amount> supply;
    std::vector<CostPeerInput::Arc> arcs;
    Total supplied = 0;
    Amount largest_cost = 0;
    Amount widest = 0;
    for_each_line(path, [&](char letter, Numbers line) {
      if (letter == 'a') {
        const int tail = line.vertex();
        const int head = line.vertex();
        line.next();  // No input has lower bounds.
        arcs.push_back({tail, head, line.next(), line.next()});
        largest_cost = std::max(largest_cost, std::abs(arcs.back().cost));
        widest = std::max(widest, arcs.back().capacity);
        // Cost scaling starts by filling the arcs of negative cost.
        if (arcs.back().cost < 0) supplied += arcs.back().capacity;
      } else if (letter == 'n') {
        Amount& amount = supply[static_cast<std::size_t>(line.vertex())];
        amount = line.next();
        supplied += std::max<Amount>(amount, 0);
      } else if (letter == 'p') {
        supply.resize(static_cast<std::size_t>(line.next()));
        arcs.reserve(static_cast<std::size_t>(line.next()));
      }
    });
    // A simplex method's prices reach about twice the cost of a path through every vertex.
    const auto vertices = static_cast<int>(supply.size());
    const Total largest = std::max({supplied, Total{widest}, 2 * Total{largest_cost} * vertices});
    print_timing(peer({vertices, supply.data(), arcs.data(), arcs.size(),
                       largest > std::numeric_limits<std::int32_t>::max()}));
  };
  return {name, version, false, run};
}

std::vector<Solver> list_solvers() {
  std::vector<Solver> all{ours("auto", MinCostAlgorithm::automatic), our_command("mincost"),
                          ours("partial-augment", MinCostAlgorithm::partial_augment),
                          ours("pulse", MinCostAlgorithm::pulse)};
#ifdef PULSEGRAPH_WITH_LEMON
  all.push_back(theirs("lemon-scaling", lemon_version(), run_lemon_scaling));
  all.push_back(theirs("lemon-simplex", lemon_version(), run_lemon_simplex));
#else
  all.push_back({"lemon-scaling", {}, false, {}});
  all.push_back({"lemon-simplex", {}, false, {}});
#endif
  all.push_back(or_tools("mincost"));
  return all;
}

}  // namespace

Contest min_cost_contest() {
  return {"mincost",
          "the flow of minimum cost",
          128,
          128,
          min_cost_inputs(),
          list_solvers(),
          ours("the referee", MinCostAlgorithm::automatic, true)};
}

}  // namespace pulsegraph::bench::peers
