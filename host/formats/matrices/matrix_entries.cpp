#include "host/formats/matrices/matrix_entries.hpp"

#include <fmt/format.h>

namespace pulsegraph::formats {

MatrixLabels MatrixLabels::numbered(std::size_t count, std::uint64_t line) {
  MatrixLabels labels{.lines = std::vector(count, line)};
  for (std::size_t number = 1; number <= count; ++number)
    labels.names.push_back(fmt::to_string(number));
  return labels;
}

std::vector<Vertex> MatrixLabels::add_to(NamedVertices& vertices, std::string_view kind,
                                         const LineReader& file) const {
  std::vector<Vertex> found;
  std::vector<bool> is_found;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const Vertex v = vertices.add(names[at], lines[at]);
    is_found.resize(vertices.count());
    if (is_found[v])
      file.fail(lines[at], fmt::format("the matrix has a second {} {}", kind, quote(names[at])));
    is_found[v] = true;
    found.push_back(v);
  }
  return found;
}

void require_square(const LineReader& lines, const MatrixRequest& request, std::uint64_t rows,
                    std::uint64_t columns) {
  if (rows == columns || request.is_bipartite()) return;
  lines.fail(fmt::format(
      "the matrix is {} by {}, but a graph's is square; if its rows and its columns are different "
      "vertices, give --format bipartite-matrix{}",
      rows, columns, request.purpose == Purpose::min_cost ? assign_hint : ""));
}

}  // namespace pulsegraph::formats
