// Writes maximum-flow problems and solutions in DIMACS style.
#include <string>

#include "host/formats/solutions/flow_solution_writer.hpp"
#include "host/formats/solutions/write_table.hpp"
#include "host/structures/well_formed.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph {
namespace {

using formats::all_below;
using formats::LineWriter;

template <class File, class Solution>
void write_cut_and_flow(const std::filesystem::path& path, const File& problem,
                        const Solution& solution, SolutionFormat format) {
  if (const auto separator = formats::separator_for(path, format))
    return formats::write_max_flow_table({path, *separator}, problem, solution);
  const Notation& notation = problem.notation;
  LineWriter out(path);
  out.print(FMT_COMPILE("s {}\n"), solution.status == Status::unbounded
                                       ? "inf"
                                       : to_string(solution.value, notation.decimals));
  write_flows(out, problem, solution.flow);
  for (const Vertex v : formats::source_side_of(solution)) out.line('v', notation, {v});
  for (const Vertex v : solution.unbounded_path) out.line('u', notation, {v});
  out.commit();
}

}  // namespace

void write_max_flow(const std::filesystem::path& path, const FlowNetwork& network,
                    const std::string& comment) {
  structures::require_well_formed(network);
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
                    const MaxFlowSolution& solution, SolutionFormat format) {
  const Vertex vertices = problem.network.vertices;
  formats::require_match(
      problem.network, solution,
      all_below(solution.source_side, vertices) && all_below(solution.unbounded_path, vertices));
  write_cut_and_flow(path, problem, solution, format);
}

void formats::write_exact_max_flow(const std::filesystem::path& path, const ExactFile& problem,
                                   const exact::Solution& solution, SolutionFormat format) {
  write_cut_and_flow(path, problem, solution, format);
}

}  // namespace pulsegraph
