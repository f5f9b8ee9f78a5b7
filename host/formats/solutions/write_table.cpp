#include "host/formats/solutions/write_table.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/solutions/exact_solutions.hpp"
#include "host/formats/solutions/table_writer.hpp"

namespace pulsegraph::formats {
namespace {

void write_vertices(TableFile file, const Notation& notation, std::string_view header,
                    const std::vector<Vertex>& vertices) {
  TableWriter out(file, notation, {header});
  for (const Vertex v : vertices) out.row({out.name(v)});
  out.commit();
}

template <class File, class Solution>
void write_optimal(TableFile file, const File& problem, const Solution& solution) {
  TableWriter out(file, problem.notation,
                  {"from", "to", "lower", "capacity", "cost", "flow", "from_price", "to_price"});
  const auto price = [&](Vertex v) {
    return solution.price.empty() ? "" : out.cost(solution.price[v]);
  };
  for (std::size_t index = 0; index < solution.flow.size(); ++index) {
    const auto& [tail, head, lower, upper, cost] = arc_at(problem.network, index);
    const bool is_forbidden = std::ranges::binary_search(problem.forbidden_arcs, index);
    out.row({out.name(tail), out.name(head), out.amount(lower), out.amount(upper),
             is_forbidden ? "inf" : out.cost(cost), out.amount(solution.flow[index]), price(tail),
             price(head)});
  }
  out.commit();
}

void write_color_table(TableFile file, const Notation& notation, std::string_view heading,
                       const Coloring& solution) {
  TableWriter out(file, notation, {heading, "color"});
  for (Vertex v = 0; v < solution.color.size(); ++v) {
    if (solution.color[v] != no_color)
      out.row({out.name(v), fmt::to_string(solution.color[v] + 1)});
  }
  out.commit();
}

}  // namespace

std::optional<char> separator_for(const std::filesystem::path& path, SolutionFormat format) {
  const std::string ending =
      folded((path.extension() == ".gz" ? path.stem() : path).extension().string());
  const auto is = [&](SolutionFormat candidate, std::string_view usual) {
    return format == candidate || (format == SolutionFormat::automatic && ending == usual);
  };
  if (is(SolutionFormat::csv, ".csv")) return ',';
  return is(SolutionFormat::tsv, ".tsv") ? std::optional('\t') : std::nullopt;
}

template <class File, class Solution>
void write_max_flow_table(TableFile file, const File& problem, const Solution& solution) {
  if (solution.status == Status::unbounded)
    return write_vertices(file, problem.notation, "unbounded_path", solution.unbounded_path);
  std::vector<std::string_view> side(problem.network.vertices, "sink");
  for (const Vertex v : source_side_of(solution)) side[v] = "source";
  if (solution.flow.empty()) {
    TableWriter out(file, problem.notation, {"vertex", "side"});
    for (Vertex v = 0; v < side.size(); ++v) out.row({out.name(v), side[v]});
    return out.commit();
  }
  TableWriter out(file, problem.notation,
                  {"from", "to", "capacity", "flow", "from_side", "to_side"});
  for (std::size_t index = 0; index < solution.flow.size(); ++index) {
    const auto& [tail, head, lower, capacity, cost] = arc_at(problem.network, index);
    out.row({out.name(tail), out.name(head), out.amount(capacity), out.amount(solution.flow[index]),
             side[tail], side[head]});
  }
  out.commit();
}

template <class File, class Solution>
void write_min_cost_table(TableFile file, const File& problem, const Solution& solution) {
  const Notation& notation = problem.notation;
  if (solution.status == Status::optimal) return write_optimal(file, problem, solution);
  if (solution.status == Status::unbounded) {
    TableWriter out(file, notation, {"unbounded_from", "unbounded_to", "cost"});
    for (const std::size_t index : solution.unbounded_arcs) {
      const auto& arc = arc_at(problem.network, index);
      out.row({out.name(arc.tail), out.name(arc.head), out.cost(arc.cost)});
    }
    return out.commit();
  }
  if (!solution.cut.empty()) return write_vertices(file, notation, "infeasible_set", solution.cut);
  TableWriter out(file, notation, {"total_supply", "total_demand"});
  out.row({to_string(solution.total_supply, notation.decimals),
           to_string(solution.total_demand, notation.decimals)});
  out.commit();
}

template void write_max_flow_table(TableFile, const MaxFlowFile&, const MaxFlowSolution&);
template void write_max_flow_table(TableFile, const ExactFile&, const exact::Solution&);
template void write_min_cost_table(TableFile, const MinCostFile&, const MinCostSolution&);
template void write_min_cost_table(TableFile, const ExactFile&, const exact::Solution&);

void write_table(TableFile file, const GraphFile& problem, const Coloring& solution) {
  write_color_table(file, problem.notation, "vertex", solution);
}

void write_table(TableFile file, const PatternFile& problem, const Coloring& solution) {
  write_color_table(file, problem.notation, "column", solution);
}

void write_table(TableFile file, const GraphFile& problem, const IndependentSet& solution) {
  write_vertices(file, problem.notation, "vertex", solution.vertices);
}

void write_table(TableFile file, const GraphFile& problem, const Matching& solution) {
  TableWriter out(file, problem.notation, {"from", "to"});
  for (const auto [v, w] : solution.edges) out.row({out.name(v), out.name(w)});
  out.commit();
}

}  // namespace pulsegraph::formats
