// The checkers of colorings, independent sets and matchings. They read the user's edge list or
// matrix, and use none of the solvers' algorithms.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "host/arrays/checked_pattern.hpp"
#include "host/structures/well_formed.hpp"
#include "pulsegraph/column_coloring.hpp"

namespace pulsegraph {
namespace {

Verdict compare_value(Status status, std::uint64_t stated, std::size_t found, const char* things) {
  if (status != Status::valid) return {"the solution's status is not valid"};
  if (stated == found) return {};
  return {fmt::format("the number of {} is {}, not the stated {}", things, found, stated)};
}

Verdict no_such_vertex(Vertex v) { return {fmt::format("the graph has no vertex of index {}", v)}; }

std::size_t count_distinct(const std::vector<Color>& colors) {
  std::vector<char> is_used(colors.size());
  std::vector<Color> large;
  for (const Color color : colors) {
    if (color < colors.size()) {
      is_used[color] = 1;
    } else {
      large.push_back(color);
    }
  }
  std::sort(large.begin(), large.end());
  return static_cast<std::size_t>(std::count(is_used.begin(), is_used.end(), 1) +
                                  (std::unique(large.begin(), large.end()) - large.begin()));
}

/// The same classes, with every color below their number of members, so that it can index a table.
std::vector<Color> with_small_colors(std::vector<Color> colors) {
  if (std::ranges::all_of(colors, [&](Color color) { return color < colors.size(); }))
    return colors;
  std::vector<Color> sorted = colors;
  std::sort(sorted.begin(), sorted.end());
  for (Color& color : colors)
    color = static_cast<Color>(std::ranges::lower_bound(sorted, color) - sorted.begin());
  return colors;
}

}  // namespace

Verdict verify(const Graph& graph, const Coloring& solution, const Notation& notation) {
  structures::require_well_formed(graph);
  const std::vector<Color>& color = solution.color;
  if (color.size() != graph.vertices) {
    return {
        fmt::format("{} vertices have colors, but the graph has {}", color.size(), graph.vertices)};
  }
  for (Vertex v = 0; v < graph.vertices; ++v) {
    if (color[v] == no_color) return {fmt::format("vertex {} has no color", notation.label(v))};
  }
  for (const auto [v, w] : graph.edges) {
    if (color[v] != color[w] || v == w) continue;
    return {fmt::format("the neighbours {} and {} have the same color", notation.label(v),
                        notation.label(w))};
  }
  return compare_value(solution.status, solution.value, count_distinct(color), "colors");
}

Verdict verify_columns(const SparseMatrix& matrix, const Coloring& solution,
                       const Notation& notation) {
  const arrays::NarrowPattern checked(matrix, 1);
  const structures::Pattern<Vertex> pattern = checked.pattern();
  if (solution.color.size() != pattern.columns) {
    return {fmt::format("{} columns have colors, but the matrix has {}", solution.color.size(),
                        pattern.columns)};
  }
  for (Vertex column = 0; column < pattern.columns; ++column) {
    if (solution.color[column] == no_color)
      return {fmt::format("column {} has no color", notation.label(column))};
  }
  struct Place {
    Vertex row;
    Vertex column;
  };
  const std::vector<Color> color = with_small_colors(solution.color);
  const std::size_t colors = color.empty() ? 0 : std::size_t{std::ranges::max(color)} + 1;
  std::vector<Place> last_seen(colors, {pattern.rows, 0});
  for (Vertex row = 0; row < pattern.rows; ++row) {
    for (const Vertex column : pattern.columns_of(row)) {
      Place& seen = last_seen[color[column]];
      if (seen.row == row && seen.column != column) {
        return {fmt::format("the columns {} and {} share row {} and have the same color",
                            notation.label(seen.column), notation.label(column),
                            notation.label(row))};
      }
      seen = {row, column};
    }
  }
  return compare_value(solution.status, solution.value, count_distinct(color), "colors");
}

Verdict verify(const Graph& graph, const IndependentSet& solution, const Notation& notation) {
  structures::require_well_formed(graph);
  std::vector<std::uint8_t> is_in(graph.vertices);
  for (const Vertex v : solution.vertices) {
    if (v >= graph.vertices) return no_such_vertex(v);
    if (is_in[v] != 0) return {fmt::format("vertex {} is listed twice", notation.label(v))};
    is_in[v] = 1;
  }
  std::vector<std::uint8_t> is_covered = is_in;
  for (const auto [v, w] : graph.edges) {
    if ((is_in[v] & is_in[w]) != 0 && v != w) {
      return {fmt::format("the neighbours {} and {} are both in the set", notation.label(v),
                          notation.label(w))};
    }
    is_covered[v] |= is_in[w];
    is_covered[w] |= is_in[v];
  }
  for (Vertex v = 0; v < graph.vertices; ++v) {
    if (is_covered[v] != 0) continue;
    return {fmt::format("the set is not maximal: vertex {} could join it", notation.label(v))};
  }
  return compare_value(solution.status, solution.value, solution.vertices.size(), "vertices");
}

Verdict verify(const Graph& graph, const Matching& solution, const Notation& notation) {
  structures::require_well_formed(graph);
  constexpr Vertex single = ~Vertex{0};
  std::vector<Vertex> mate(graph.vertices, single);
  for (const auto [one, other] : solution.edges) {
    for (const auto [v, w] : {Edge{one, other}, Edge{other, one}}) {
      if (v >= graph.vertices) return no_such_vertex(v);
      if (mate[v] != single) return {fmt::format("vertex {} is matched twice", notation.label(v))};
      mate[v] = w;
    }
  }
  std::vector<bool> has_edge_to_mate(graph.vertices);
  for (const auto [v, w] : graph.edges) {
    if (mate[v] == w) has_edge_to_mate[std::min(v, w)] = true;
    if (mate[v] != single || mate[w] != single || v == w) continue;
    return {fmt::format("the matching is not maximal: the edge from {} to {} could join it",
                        notation.label(v), notation.label(w))};
  }
  for (const auto [v, w] : solution.edges) {
    if (has_edge_to_mate[std::min(v, w)]) continue;
    return {fmt::format("no edge joins {} and {}", notation.label(v), notation.label(w))};
  }
  return compare_value(solution.status, solution.value, solution.edges.size(), "edges");
}

}  // namespace pulsegraph
