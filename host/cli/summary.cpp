#include "host/cli/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "host/formats/solutions/exact_solutions.hpp"

namespace pulsegraph::cli {
namespace {

// What one side cannot send, the other cannot receive. The smaller side is the one to look at.
template <class Sum>
std::string bottleneck_text(const Notation& notation,
                            const mincost::BottleneckOf<Sum>& bottleneck) {
  const auto& [senders, receivers, allowed] = bottleneck;
  const bool receives =
      receivers.vertices < senders.vertices && receivers.net_supply == -senders.net_supply;
  const auto& side = receives ? receivers : senders;
  const bool is_one = side.vertices == 1;
  return fmt::format(
      "minimum cost  infeasible: {} must {} a net {}, but the arcs' bounds allow at most {}\n"
      "{:<14}{}\n",
      is_one ? "1 vertex" : fmt::format("{} vertices", side.vertices),
      receives ? "receive" : "send", to_string(senders.net_supply, notation.decimals),
      to_string(allowed, notation.decimals), is_one ? "vertex" : "vertices",
      listed(notation, side.listed, side.vertices, ", "));
}

template <class File, class Solution>
std::string optimal(const File& file, const Solution& solution) {
  const Notation& notation = file.notation;
  std::string text =
      fmt::format("minimum cost  {}, proved by prices\n",
                  to_string(solution.value, notation.decimals + notation.cost_decimals));
  if (!file.network.terminals) return text;
  return text + fmt::format("maximum flow  {}, proved by a cut of the same capacity\n",
                            to_string(solution.flow_value, notation.decimals));
}

template <class File, class Solution>
std::string infeasible(const File& file, const Solution& solution) {
  if (has_bottleneck(solution))
    return bottleneck_text(file.notation, mincost::find_bottleneck(file.network, solution.cut));
  return fmt::format("minimum cost  infeasible: the supplies total {}, but the demands {}\n",
                     to_string(solution.total_supply, file.notation.decimals),
                     to_string(solution.total_demand, file.notation.decimals));
}

template <class File, class Solution>
std::string unbounded(const File& file, const Solution& solution) {
  const std::vector<std::size_t>& walk = solution.unbounded_arcs;
  std::vector<Vertex> vertices{file.network.arcs[walk.front()].tail};
  decltype(solution.value) cost = 0;
  for (const std::size_t index : walk) {
    vertices.push_back(file.network.arcs[index].head);
    cost += formats::arc_at(file.network, index).cost;
  }
  const std::string steps = listed(file.notation, vertices, vertices.size(), " -> ");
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

template <class File, class Solution>
std::string min_cost_text(const File& file, const Solution& solution) {
  switch (solution.status) {
    case Status::optimal: return optimal(file, solution);
    case Status::infeasible: return infeasible(file, solution);
    case Status::unbounded: return unbounded(file, solution);
    default: return {};
  }
}

constexpr const char* unbounded_flow =
    "maximum flow  unbounded: a path of infinite arcs leads from the source to the sink\n";

template <class File, class Sum>
std::string cut_text(const File& file, const Sum& value, std::size_t source_side) {
  return fmt::format(
      "maximum flow  {}, proved by a cut of the same capacity\n"
      "source side   {} of {} vertices\n",
      to_string(value, file.notation.decimals), source_side, file.network.vertices);
}

}  // namespace

std::string listed(const Notation& notation, const std::vector<Vertex>& vertices, std::size_t count,
                   std::string_view separator) {
  std::vector<std::string> names;
  for (std::size_t at = 0; at < std::min(vertices.size(), mincost::Bottleneck::most_listed); ++at) {
    names.push_back(notation.label(vertices[at]));
  }
  std::string shown = fmt::to_string(fmt::join(names, separator));
  if (count == names.size()) return shown;
  return fmt::format("{} and {} more", shown, count - names.size());
}

std::string summarize(const MaxFlowFile& file, const MaxFlowSolution& solution) {
  if (solution.status == Status::unbounded) return unbounded_flow;
  return summarize_cut(file, solution.value, solution.source_side.size());
}

std::string summarize(const MinCostFile& file, const MinCostSolution& solution) {
  return min_cost_text(file, solution);
}

std::string summarize_max_flow(const ExactFile& file, const exact::Solution& solution) {
  if (solution.status == Status::unbounded) return unbounded_flow;
  return cut_text(file, solution.value, solution.cut.size());
}

std::string summarize_min_cost(const ExactFile& file, const exact::Solution& solution) {
  return min_cost_text(file, solution);
}

std::string summarize_cut(const MaxFlowFile& file, Total value, std::size_t source_side) {
  return cut_text(file, value, source_side);
}

std::string summarize_bottleneck(const Notation& notation, const mincost::Bottleneck& bottleneck) {
  return bottleneck_text(notation, bottleneck);
}

}  // namespace pulsegraph::cli
