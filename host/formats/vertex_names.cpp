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
  std::vector<std::uint64_t>& used = file.notation.offsets;
  for_each_use([&](Vertex v) { used.push_back(v); });
  std::sort(used.begin(), used.end());
  used.erase(std::unique(used.begin(), used.end()), used.end());
  used.shrink_to_fit();
  for_each_use([&](Vertex& v) {
    v = static_cast<Vertex>(std::lower_bound(used.begin(), used.end(), v) - used.begin());
  });

  file.omitted_vertices = network.vertices - static_cast<Vertex>(used.size());
  file.notes.push_back(fmt::format("{} of the {} vertices have no arcs, and are left out",
                                   file.omitted_vertices, network.vertices));
  network.vertices -= file.omitted_vertices;
}

std::optional<Vertex> vertex_named(const Notation& notation, Vertex vertices, Total name) {
  const Total offset = name - notation.first_name;
  const std::vector<std::uint64_t>& offsets = notation.offsets;
  if (offsets.empty()) {
    if (offset < 0 || offset >= vertices) return std::nullopt;
    return static_cast<Vertex>(offset);
  }
  const auto found = std::lower_bound(offsets.begin(), offsets.end(), offset);
  if (found == offsets.end() || *found != offset) return std::nullopt;
  return static_cast<Vertex>(found - offsets.begin());
}

}  // namespace pulsegraph::formats
