#include "host/formats/vertex_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace pulsegraph::formats {

void drop_unused_vertices(MaxFlowFile& file) {
  constexpr std::size_t affordable = std::size_t{1} << 20U;
  FlowNetwork& network = file.network;
  if (network.vertices <= 2 * network.arcs.size() + affordable) return;

  const auto for_each_use = [&](auto visit) {
    visit(network.source);
    visit(network.sink);
    for (Arc& arc : network.arcs) {
      visit(arc.tail);
      visit(arc.head);
    }
  };
  const std::uint64_t first = file.notation.first_name;
  std::vector<std::uint64_t>& names = file.notation.names;
  for_each_use([&](Vertex v) { names.push_back(first + v); });
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  names.shrink_to_fit();
  for_each_use([&](Vertex& v) {
    v = static_cast<Vertex>(std::lower_bound(names.begin(), names.end(), first + v) -
                            names.begin());
  });

  file.notes.push_back(fmt::format("{} of the {} vertices have no arcs, and are left out",
                                   network.vertices - names.size(), network.vertices));
  network.vertices = static_cast<Vertex>(names.size());
}

std::optional<Vertex> vertex_named(const MaxFlowFile& file, std::uint64_t name) {
  const std::vector<std::uint64_t>& names = file.notation.names;
  if (names.empty()) {
    const std::uint64_t v = name - file.notation.first_name;
    return v < file.network.vertices ? std::optional(static_cast<Vertex>(v)) : std::nullopt;
  }
  const auto found = std::lower_bound(names.begin(), names.end(), name);
  if (found == names.end() || *found != name) return std::nullopt;
  return static_cast<Vertex>(found - names.begin());
}

}  // namespace pulsegraph::formats
