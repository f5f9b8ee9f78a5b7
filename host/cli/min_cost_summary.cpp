#include "host/cli/min_cost_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

namespace pulsegraph::cli {
namespace {

/// The first few of a list that may hold millions.
std::string listed(const Notation& notation, const std::vector<Vertex>& vertices,
                   std::string_view separator) {
  constexpr std::size_t most_shown = 10;
  std::vector<std::string> names;
  for (std::size_t at = 0; at < std::min(vertices.size(), most_shown); ++at) {
    names.push_back(notation.label(vertices[at]));
  }
  std::string shown = fmt::to_string(fmt::join(names, separator));
  if (vertices.size() == names.size()) return shown;
  return fmt::format("{} and {} more", shown, vertices.size() - names.size());
}

std::string optimal(const MinCostFile& file, const MinCostSolution& solution) {
  const Notation& notation = file.notation;
  std::string text =
      fmt::format("minimum cost  {}, proved by prices\n",
                  to_string(solution.value, notation.decimals + notation.cost_decimals));
  if (!file.network.terminals) return text;
  return text + fmt::format("maximum flow  {}, proved by a cut of the same capacity\n",
                            to_string(solution.flow_value, notation.decimals));
}

// What one side cannot send, the other cannot receive. The smaller side is the one to look at.
std::string bottleneck(const MinCostFile& file, const std::vector<Vertex>& cut) {
  const CostNetwork& network = file.network;
  std::vector<bool> inside(network.vertices);
  for (const Vertex v : cut) inside[v] = true;
  Total allowed = 0;
  for (const CostArc& arc : network.arcs) {
    if (inside[arc.tail] != inside[arc.head]) allowed += inside[arc.tail] ? arc.upper : -arc.lower;
  }
  Total to_send = 0;
  Total to_receive = 0;
  std::vector<Vertex> others;
  for (Vertex v = 0; v < network.vertices; ++v) {
    const Amount supply = network.supply.empty() ? 0 : network.supply[v];
    (inside[v] ? to_send : to_receive) += inside[v] ? supply : -supply;
    if (!inside[v]) others.push_back(v);
  }
  const bool receives = others.size() < cut.size() && to_receive == to_send;
  const std::vector<Vertex>& side = receives ? others : cut;
  return fmt::format(
      "minimum cost  infeasible: {} must {} a net {}, but the arcs' bounds allow at most {}\n"
      "{:<14}{}\n",
      side.size() == 1 ? "1 vertex" : fmt::format("{} vertices", side.size()),
      receives ? "receive" : "send", to_string(to_send, file.notation.decimals),
      to_string(allowed, file.notation.decimals), side.size() == 1 ? "vertex" : "vertices",
      listed(file.notation, side, ", "));
}

std::string infeasible(const MinCostFile& file, const MinCostSolution& solution) {
  if (!solution.cut.empty()) return bottleneck(file, solution.cut);
  return fmt::format("minimum cost  infeasible: the supplies total {}, but the demands {}\n",
                     to_string(solution.total_supply, file.notation.decimals),
                     to_string(solution.total_demand, file.notation.decimals));
}

std::string unbounded(const MinCostFile& file, const std::vector<std::size_t>& walk) {
  std::vector<Vertex> vertices{file.network.arcs[walk.front()].tail};
  Total cost = 0;
  for (const std::size_t index : walk) {
    vertices.push_back(file.network.arcs[index].head);
    cost += file.network.arcs[index].cost;
  }
  const std::string steps = listed(file.notation, vertices, " -> ");
  if (vertices.front() != vertices.back()) {
    return fmt::format(
        "minimum cost  unbounded: a path of infinite arcs leads from the source to the sink\n"
        "path          {}\n",
        steps);
  }
  return fmt::format(
      "minimum cost  unbounded: a cycle of infinite arcs costs {} for each unit\n"
      "cycle         {}\n",
      to_string(cost, file.notation.cost_decimals), steps);
}

}  // namespace

std::string summarize(const MinCostFile& file, const MinCostSolution& solution) {
  switch (solution.status) {
    case Status::optimal: return optimal(file, solution);
    case Status::infeasible: return infeasible(file, solution);
    case Status::unbounded: return unbounded(file, solution.unbounded_arcs);
    default: return {};
  }
}

}  // namespace pulsegraph::cli
