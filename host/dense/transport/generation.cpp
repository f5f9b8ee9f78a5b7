#include "host/dense/transport/generation.hpp"

#include "host/dense/cpu/near_ties.hpp"
#include "host/exact/mincost/shortest_paths.hpp"
#include "host/exact/solve.hpp"

namespace pulsegraph::dense {
namespace {

/// Returns false if no prices prove the flow optimal on the network's arcs.
bool mend(const TransportNetwork& transport, std::vector<Dyadic>& prices,
          const exact::Rounds& rounds) {
  const exact::Network& network = transport.problem.network;
  std::vector<exact::ResidualEdge> edges;
  for (Index arc = 0; arc < network.arcs.size(); ++arc) {
    const auto [row, column] = network.arcs[arc];
    const Dyadic reduced = network.cost[arc] - prices[row] + prices[column];
    edges.push_back({row, column, arc, reduced});
    if (!transport.solution.flow.is_zero(arc)) edges.push_back({column, row, arc, -reduced});
  }
  return exact::mend_prices(edges, prices, rounds).empty();
}

/// Some pairs of each row that has any with a negative reduced cost.
std::vector<exact::Ends> underpriced_pairs(cpu::Core& core, const std::vector<Dyadic>& prices) {
  const Index rows = core.matrix.rows();
  std::vector<double> tolls;
  double highest = 0;
  for (const Dyadic& toll : std::span(prices).subspan(rows)) {
    tolls.push_back(
        std::clamp(toll.approximate(), -cpu::highest_scanned_toll, cpu::highest_scanned_toll));
    highest = std::max(highest, std::abs(tolls.back()));
  }
  // A toll that was cut off leaves every entry in doubt.
  if (highest == cpu::highest_scanned_toll) highest = forbidden;
  core.refresh(core.matrix.all_rows(), tolls);
  ++core.counters.sweeps;
  const cpu::ExactCosts cost(core.matrix, cpu::LongArithmetic(core.matrix.holds_floats()));
  std::vector<exact::Ends> pairs;
  for (Index row = 0; row < rows; ++row) {
    core.poll();
    const auto reduced_cost = [&](const Entry& entry) {
      return cost(row, entry) - prices[row] + prices[rows + entry.column];
    };
    const double price = prices[row].approximate();
    const double margin = (highest + std::abs(price)) * cpu::rounding_share;
    list_near_ties(core, row, tolls, price + margin + std::numeric_limits<double>::min(),
                   reduced_cost);
    for (const Entry& entry : core.lists.of(row)) {
      if (reduced_cost(entry).sign() < 0) pairs.push_back({row, rows + entry.column});
    }
  }
  return pairs;
}

/// Some pairs of each row in the cut that has any which leave it.
std::vector<exact::Ends> pairs_leaving(cpu::Core& core, const std::vector<Vertex>& cut) {
  const Index rows = core.matrix.rows();
  const auto first_column = std::ranges::lower_bound(cut, rows);
  std::vector<double> tolls(core.matrix.columns());
  for (const Vertex v : std::span(first_column, cut.end())) tolls[v - rows] = forbidden;
  std::vector<exact::Ends> pairs;
  for (const Vertex row : std::span(cut.begin(), first_column)) {
    core.poll();
    core.refresh(row, core.read_row(row), tolls);
    for (const Entry& entry : core.lists.of(row)) pairs.push_back({row, rows + entry.column});
    // The list is not complete for other tolls.
    core.lists.floor[row] = -forbidden;
  }
  return pairs;
}

}  // namespace

Report solve_on_its_arcs(TransportNetwork& transport, const MinCostOptions& options) {
  exact::Result result = exact::min_cost_flow(transport.problem.network, options);
  if (result.solution.status == Status::stopped) throw sim::Stopped();
  transport.solution = std::move(result.solution);
  if (transport.solution.status == Status::optimal) transport.cancel_cycles();
  return std::move(result.report);
}

// The general solver's own prices may drift far on arcs that it lacks. So ours are only mended.
void generate_arcs(cpu::Core& core, TransportNetwork& transport, bool has_flow,
                   const MinCostOptions& options) {
  std::vector<Dyadic> prices = std::move(transport.solution.price);
  const exact::Rounds rounds(options);
  for (;;) {
    if (!has_flow || !mend(transport, prices, rounds)) {
      solve_on_its_arcs(transport, options);
      has_flow = transport.solution.status == Status::optimal;
      if (has_flow) continue;
    }
    const std::vector<exact::Ends> missing =
        has_flow ? underpriced_pairs(core, prices) : pairs_leaving(core, transport.solution.cut);
    if (missing.empty()) break;
    transport.add_arcs(core.matrix, missing);
  }
  if (has_flow) transport.solution.price = std::move(prices);
}

}  // namespace pulsegraph::dense
