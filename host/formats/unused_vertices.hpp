// Keeps memory in proportion to what a file holds, whatever vertex count its header claims.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "pulsegraph/files.hpp"

namespace pulsegraph::formats {

/// `uses` counts the arcs and the supplies.
inline bool has_many_unused(Vertex vertices, std::size_t uses) {
  constexpr std::size_t affordable = std::size_t{1} << 20U;
  return vertices > 2 * uses + affordable;
}

/// If the vertices that nothing uses far outnumber the arcs and the `supplies`, leaves them out and
/// adds a note. for_each_other_use(visit) visits each Vertex variable that is not in an arc.
template <class File, class ForEach>
void drop_unused_vertices(File& file, std::size_t supplies, ForEach for_each_other_use) {
  auto& network = file.network;
  if (!has_many_unused(network.vertices, network.arcs.size() + supplies)) return;

  const auto for_each_use = [&](auto visit) {
    for_each_other_use(visit);
    std::ranges::for_each(file.terms.sources, visit);
    std::ranges::for_each(file.terms.sinks, visit);
    for (auto& arc : network.arcs) {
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

inline void drop_unused_vertices(MaxFlowFile& file) {
  drop_unused_vertices(file, 0, [&](auto visit) {
    visit(file.network.source);
    visit(file.network.sink);
  });
}

template <class Supply>
void drop_unused_vertices(MinCostFile& file, std::vector<Supply>& supplies) {
  drop_unused_vertices(file, supplies.size(), [&](auto visit) {
    for (Supply& supply : supplies) visit(supply.vertex);
    if (!file.network.terminals) return;
    visit(file.network.terminals->source);
    visit(file.network.terminals->sink);
  });
}

}  // namespace pulsegraph::formats
