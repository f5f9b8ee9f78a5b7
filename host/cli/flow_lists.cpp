#include "host/cli/flow_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <vector>

#include "host/mincost/bottleneck.hpp"

namespace pulsegraph::cli {

void FlowLists::add_line(bool is_first, const char* heading, const std::string& amount,
                         std::size_t width, const std::string& what) {
  text_ += fmt::format("{:<14}{:>{}}  {}\n", is_first ? heading : "", amount, width, what);
}

void FlowLists::add_cut(std::vector<CutEdge> edges, bool is_undirected, bool whole) {
  const auto capacity = [this](const CutEdge& edge) {
    return to_string(edge.capacity, notation_.decimals);
  };
  if (is_for_json_) {
    Json& list = json_["cut_edges"] = Json::array();
    for (const CutEdge& edge : edges) {
      list.push_back({{"arc", edge.position + 1},
                      {"from", notation_.label(edge.arc.tail)},
                      {"to", notation_.label(edge.arc.head)},
                      {"capacity", number_json(capacity(edge))}});
    }
    return;
  }
  std::ranges::sort(edges, [](const CutEdge& one, const CutEdge& other) {
    return std::tie(other.capacity, one.position) < std::tie(one.capacity, other.position);
  });
  const auto shown = std::span(edges).first(
      whole ? edges.size() : std::min(edges.size(), mincost::Bottleneck::most_listed));
  std::size_t width = 0;
  for (const CutEdge& edge : shown) width = std::max(width, capacity(edge).size());
  for (const CutEdge& edge : shown) {
    add_line(&edge == shown.data(), "bottleneck", capacity(edge), width,
             fmt::format("{} {} {}", notation_.label(edge.arc.tail), is_undirected ? "--" : "->",
                         notation_.label(edge.arc.head)));
  }
  if (shown.size() < edges.size())
    text_ +=
        fmt::format("{:14}and {} more, which --cut-edges lists\n", "", edges.size() - shown.size());
}

void FlowLists::add_paths(std::span<const terms::Path> paths) {
  const auto amount = [this](const terms::Path& path) {
    return to_string(path.amount, notation_.decimals);
  };
  if (is_for_json_) json_["paths"] = Json::array();
  std::size_t width = 0;
  for (const terms::Path& path : paths) width = std::max(width, amount(path).size());
  for (const terms::Path& path : paths) {
    std::vector<std::string> names;
    names.reserve(path.vertices.size());
    for (const Vertex v : path.vertices) names.push_back(notation_.label(v));
    if (is_for_json_) {
      json_["paths"].push_back({{"vertices", names}, {"amount", number_json(amount(path))}});
    } else {
      add_line(&path == paths.data(), "paths", amount(path), width,
               fmt::to_string(fmt::join(names, " -> ")));
    }
  }
}

}  // namespace pulsegraph::cli
