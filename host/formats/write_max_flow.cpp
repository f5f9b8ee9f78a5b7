// Writes maximum-flow problems and solutions in DIMACS style.
#include <cstddef>
#include <string>

#include "host/certificates/well_formed.hpp"
#include "host/formats/line_writer.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph {
namespace {

using formats::LineWriter;

void require_match(const FlowNetwork& network, const MaxFlowSolution& solution) {
  if (solution.status == Status::stopped)
    throw InputError("a stopped solve has no solution to write");
  bool matches = solution.flow.empty() || solution.flow.size() == network.arcs.size();
  for (const Vertex v : solution.source_side) matches = matches && v < network.vertices;
  for (const Vertex v : solution.unbounded_path) matches = matches && v < network.vertices;
  if (!matches) throw InputError("the solution to write belongs to another network");
}

}  // namespace

void write_max_flow(const std::filesystem::path& path, const FlowNetwork& network,
                    const std::string& comment) {
  certificates::require_well_formed(network);
  LineWriter out(path);
  out.comment(comment);
  out.print(FMT_COMPILE("p max {} {}\nn {} s\nn {} t\n"), network.vertices, network.arcs.size(),
            network.source + 1, network.sink + 1);
  for (const Arc& arc : network.arcs) {
    if (arc.capacity == infinite) {
      out.print(FMT_COMPILE("a {} {} inf\n"), arc.tail + 1, arc.head + 1);
    } else {
      out.print(FMT_COMPILE("a {} {} {}\n"), arc.tail + 1, arc.head + 1, arc.capacity);
    }
  }
  out.commit();
}

void write_solution(const std::filesystem::path& path, const MaxFlowFile& problem,
                    const MaxFlowSolution& solution) {
  require_match(problem.network, solution);
  const Notation& notation = problem.notation;
  LineWriter out(path);
  out.print(FMT_COMPILE("s {}\n"), solution.status == Status::unbounded
                                       ? "inf"
                                       : to_string(solution.value, notation.decimals));
  for (std::size_t index = 0; index < solution.flow.size(); ++index) {
    const Arc& arc = problem.network.arcs[index];
    if (notation.decimals == 0) {
      out.line('f', notation, {arc.tail, arc.head}, solution.flow[index]);
    } else {
      out.line('f', notation, {arc.tail, arc.head},
               to_string(solution.flow[index], notation.decimals));
    }
  }
  for (const Vertex v : solution.source_side) out.line('v', notation, {v});
  for (const Vertex v : solution.unbounded_path) out.line('u', notation, {v});
  out.commit();
}

}  // namespace pulsegraph
