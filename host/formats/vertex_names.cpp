#include "host/formats/vertex_names.hpp"

namespace pulsegraph::formats {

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
