// ColPack's colorings. Its arrays are filled in directly, which is its fastest way in.
#include <ColPack/ColPackHeaders.h>

#include <algorithm>
#include <cstddef>
#include <numeric>

#include "bench/coloring/peer.hpp"
#include "host/run/stopwatch.hpp"

namespace pulsegraph::bench::coloring {
namespace {

class Colorer : public ColPack::GraphColoring {
 public:
  explicit Colorer(const Graph& graph) {
    m_vi_Vertices.assign(graph.vertices + 1, 0);
    for (const Edge edge : graph.edges) {
      ++m_vi_Vertices[edge.one];
      ++m_vi_Vertices[edge.other];
    }
    m_i_MaximumVertexDegree = *std::max_element(m_vi_Vertices.begin(), m_vi_Vertices.end());
    std::partial_sum(m_vi_Vertices.begin(), m_vi_Vertices.end(), m_vi_Vertices.begin());
    m_vi_Edges.resize(2 * graph.edges.size());
    for (const Edge edge : graph.edges) {
      m_vi_Edges[static_cast<std::size_t>(--m_vi_Vertices[edge.one])] =
          static_cast<int>(edge.other);
      m_vi_Edges[static_cast<std::size_t>(--m_vi_Vertices[edge.other])] =
          static_cast<int>(edge.one);
    }
  }
};

class ColumnColorer : public ColPack::BipartiteGraphPartialColoring {
 public:
  // One array holds the rows' columns, and after them the columns' rows.
  explicit ColumnColorer(const MatrixRows& matrix) {
    const std::vector<int>& starts = matrix.starts;
    m_vi_LeftVertices = starts;
    m_vi_Edges.reserve(2 * matrix.indices.size());
    m_vi_Edges = matrix.indices;
    m_vi_Edges.resize(2 * matrix.indices.size());
    m_vi_RightVertices.assign(static_cast<std::size_t>(matrix.columns) + 1, 0);
    int* const next = m_vi_RightVertices.data();
    for (const int column : matrix.indices) ++next[column];
    next[0] += starts.back();
    std::partial_sum(next, next + matrix.columns + 1, next);
    int* const edges = m_vi_Edges.data();
    for (std::size_t row = starts.size() - 1; row-- > 0;) {
      for (int entry = starts[row]; entry < starts[row + 1]; ++entry)
        edges[--next[edges[entry]]] = static_cast<int>(row);
    }
  }
};

Timing run(const Graph& graph, const char* ordering) {
  run::Stopwatch clock;
  Colorer colorer(graph);
  const double build_seconds = clock.lap();
  colorer.OrderVertices(ordering);
  colorer.DistanceOneColoring();
  return {colorer.GetVertexColorCount(), build_seconds, clock.lap()};
}

}  // namespace

Timing colpack_largest_first(const Graph& graph) { return run(graph, "LARGEST_FIRST"); }
Timing colpack_smallest_last(const Graph& graph) { return run(graph, "SMALLEST_LAST"); }

Timing colpack_columns(const MatrixRows& matrix, const char* order) {
  run::Stopwatch clock;
  ColumnColorer colorer(matrix);
  const double build_seconds = clock.lap();
  colorer.OrderVertices(order, "COLUMN_PARTIAL_DISTANCE_TWO");
  colorer.PartialDistanceTwoColumnColoring_serial();
  return {colorer.GetRightVertexColorCount(), build_seconds, clock.lap()};
}

}  // namespace pulsegraph::bench::coloring
