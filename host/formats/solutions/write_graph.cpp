// Writes graphs, and their colorings, independent sets and matchings, in DIMACS style.
#include <algorithm>

#include "host/formats/solutions/write_table.hpp"
#include "host/formats/text/line_writer.hpp"
#include "host/structures/well_formed.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph {
namespace {

using formats::LineWriter;

template <class File, class Solution, class WriteLines>
void write_with_value(const std::filesystem::path& path, SolutionFormat format, const File& problem,
                      const Solution& solution, bool matches, WriteLines write_lines) {
  if (solution.status == Status::stopped)
    throw InputError("a stopped solve has no solution to write");
  if (!matches) {
    throw InputError(std::string("the solution to write belongs to another ") +
                     (std::is_same_v<File, GraphFile> ? "graph" : "matrix"));
  }
  if (const auto separator = formats::separator_for(path, format))
    return formats::write_table({path, *separator}, problem, solution);
  LineWriter out(path);
  out.line('s', {}, {}, solution.value);
  write_lines(out);
  out.commit();
}

void write_colors(LineWriter& out, char tag, const Notation& notation, const Coloring& solution) {
  for (Vertex v = 0; v < solution.color.size(); ++v) {
    if (solution.color[v] != no_color) out.line(tag, notation, {v}, solution.color[v] + 1);
  }
}

}  // namespace

void write_graph(const std::filesystem::path& path, const Graph& graph,
                 const std::string& comment) {
  structures::require_well_formed(graph);
  LineWriter out(path);
  out.comment(comment);
  out.print(FMT_COMPILE("p edge {} {}\n"), graph.vertices, graph.edges.size());
  for (const auto [v, w] : graph.edges) out.print(FMT_COMPILE("e {} {}\n"), v + 1, w + 1);
  out.commit();
}

void write_solution(const std::filesystem::path& path, const GraphFile& problem,
                    const Coloring& solution, SolutionFormat format) {
  write_with_value(path, format, problem, solution, solution.color.size() == problem.graph.vertices,
                   [&](LineWriter& out) { write_colors(out, 'l', problem.notation, solution); });
}

void write_solution(const std::filesystem::path& path, const PatternFile& problem,
                    const Coloring& solution, SolutionFormat format) {
  write_with_value(path, format, problem, solution, solution.color.size() == problem.matrix.columns,
                   [&](LineWriter& out) { write_colors(out, 'k', problem.notation, solution); });
}

void write_solution(const std::filesystem::path& path, const GraphFile& problem,
                    const IndependentSet& solution, SolutionFormat format) {
  const auto exists = [&](Vertex v) { return v < problem.graph.vertices; };
  write_with_value(path, format, problem, solution, std::ranges::all_of(solution.vertices, exists),
                   [&](LineWriter& out) {
                     for (const Vertex v : solution.vertices) out.line('v', problem.notation, {v});
                   });
}

void write_solution(const std::filesystem::path& path, const GraphFile& problem,
                    const Matching& solution, SolutionFormat format) {
  const auto exists = [&](Edge edge) {
    return std::max(edge.one, edge.other) < problem.graph.vertices;
  };
  write_with_value(path, format, problem, solution, std::ranges::all_of(solution.edges, exists),
                   [&](LineWriter& out) {
                     for (const auto [v, w] : solution.edges)
                       out.line('e', problem.notation, {v, w});
                   });
}

}  // namespace pulsegraph
