// Writes minimum-cost flow problems and solutions in DIMACS style.
#include <cstddef>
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
void write_optimal(LineWriter& out, const File& problem, const Solution& solution) {
  const Notation& notation = problem.notation;
  out.line('s', notation, {},
           to_string(solution.value, notation.decimals + notation.cost_decimals));
  write_flows(out, problem, solution.flow);
  for (Vertex v = 0; v < solution.price.size(); ++v) {
    out.line('d', notation, {v}, to_string(solution.price[v], notation.cost_decimals));
  }
  if (!problem.network.terminals) return;
  out.line('m', notation, {}, to_string(solution.flow_value, notation.decimals));
  for (const Vertex v : solution.cut) out.line('v', notation, {v});
}

template <class Solution>
void write_infeasible(LineWriter& out, const Notation& notation, const Solution& solution) {
  out.line('s', notation, {}, "infeasible");
  for (const Vertex v : solution.cut) out.line('v', notation, {v});
  if (!solution.cut.empty()) return;
  out.line('t', notation, {}, to_string(solution.total_supply, notation.decimals),
           to_string(solution.total_demand, notation.decimals));
}

template <class File, class Solution>
void write_unbounded(LineWriter& out, const File& problem, const Solution& solution) {
  out.line('s', problem.notation, {}, "unbounded");
  write_flows(out, problem, solution.flow);
  for (const std::size_t index : solution.unbounded_arcs) {
    const auto& arc = problem.network.arcs[index];
    out.line('u', problem.notation, {arc.tail, arc.head}, index + 1);
  }
}

template <class File, class Solution>
void write_outcome(const std::filesystem::path& path, const File& problem, const Solution& solution,
                   SolutionFormat format) {
  if (const auto separator = formats::separator_for(path, format))
    return formats::write_min_cost_table({path, *separator}, problem, solution);
  LineWriter out(path);
  if (solution.status == Status::optimal) write_optimal(out, problem, solution);
  if (solution.status == Status::infeasible) write_infeasible(out, problem.notation, solution);
  if (solution.status == Status::unbounded) write_unbounded(out, problem, solution);
  out.commit();
}

}  // namespace

void write_min_cost(const std::filesystem::path& path, const CostNetwork& network,
                    const std::string& comment) {
  structures::require_well_formed(network);
  LineWriter out(path);
  out.comment(comment);
  if (network.terminals) {
    out.comment(fmt::format("solve with --source {} --sink {}", network.terminals->source + 1,
                            network.terminals->sink + 1));
  }
  out.print(FMT_COMPILE("p min {} {}\n"), network.vertices, network.arcs.size());
  for (std::size_t v = 0; v < network.supply.size(); ++v) {
    if (network.supply[v] != 0) out.print(FMT_COMPILE("n {} {}\n"), v + 1, network.supply[v]);
  }
  for (const auto& [tail, head, lower, upper, cost] : network.arcs) {
    if (upper == infinite) {
      out.print(FMT_COMPILE("a {} {} {} inf {}\n"), tail + 1, head + 1, lower, cost);
    } else {
      out.print(FMT_COMPILE("a {} {} {} {} {}\n"), tail + 1, head + 1, lower, upper, cost);
    }
  }
  out.commit();
}

void write_solution(const std::filesystem::path& path, const MinCostFile& problem,
                    const MinCostSolution& solution, SolutionFormat format) {
  const CostNetwork& network = problem.network;
  formats::require_match(
      network, solution,
      solution.status != Status::valid &&
          (solution.price.empty() || solution.price.size() == network.vertices) &&
          all_below(solution.cut, network.vertices) &&
          all_below(solution.unbounded_arcs, network.arcs.size()));
  write_outcome(path, problem, solution, format);
}

void formats::write_exact_min_cost(const std::filesystem::path& path, const ExactFile& problem,
                                   const exact::Solution& solution, SolutionFormat format) {
  write_outcome(path, problem, solution, format);
}

}  // namespace pulsegraph
