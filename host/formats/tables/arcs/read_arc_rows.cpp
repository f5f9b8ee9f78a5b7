// Makes a flow problem of a table or a matrix, with the terminals or supplies that it lacks.
#include <fmt/format.h>

#include <unordered_map>

#include "host/formats/other_terminals.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/scaling/exact_file.hpp"
#include "host/formats/tables/arcs/zones.hpp"
#include "host/formats/tables/table.hpp"
#include "host/formats/unused_vertices.hpp"

namespace pulsegraph::formats {
namespace {

template <class File>
void finish_arcs(ArcRows& rows, const LineReader& lines, File& file) {
  if (const std::vector<Vertex> renumbered = rows.finish(file.notation); !renumbered.empty()) {
    for (auto& arc : file.network.arcs) {
      arc.tail = renumbered[arc.tail];
      arc.head = renumbered[arc.head];
    }
  }
  file.network.vertices = rows.vertices();
  if (lines.ended_abruptly()) file.notes.push_back(lines.located(abrupt_end));
}

Terminals find_terminals(const ArcRows& rows, const LineReader& lines, const std::string& source,
                         const std::string& sink, const TermOptions& others, FlowTerms& terms) {
  const auto find = [&](std::string_view role, const std::string& name) {
    if (const std::optional<Vertex> v = rows.find(name)) return *v;
    throw InputError(
        fmt::format("{}: for the {}, there is no vertex {}", lines.name(), role, quote(name)));
  };
  const Terminals terminals{find("source", source), find("sink", sink)};
  add_other_terminals(terminals, others, lines, terms, find);
  if (terminals.source != terminals.sink) return terminals;
  throw InputError(
      fmt::format("{}: vertex {} is both the source and the sink", lines.name(), quote(sink)));
}

std::string usual_terminal(const ArcRows& rows, const LineReader& lines, const std::string& role,
                           const std::string& letter, std::vector<std::string>& notes) {
  if (rows.find(role).has_value() == rows.find(letter).has_value())
    throw InputError(fmt::format("{0}: name the {1} with --{1}", lines.name(), role));
  const std::string& name = rows.find(role) ? role : letter;
  notes.push_back(fmt::format("{}: took the vertex {} as the {}", lines.name(), quote(name), role));
  return name;
}

std::vector<numbers::SupplyLine> read_supplies(const ArcRows& rows, const TableOptions& options,
                                               numbers::AmountScale& amounts,
                                               std::vector<std::string>& notes) {
  LineReader lines(options.supplies);
  // The other choices are about the table of arcs.
  const TableOptions supply_options{.vertex_column = options.vertex_column,
                                    .supply_column = options.supply_column,
                                    .demand_column = options.demand_column,
                                    .decimal_mark = options.decimal_mark};
  Table table(lines, Purpose::supplies, supply_options, notes);
  table.settle_doubt(rows.find(table.header_of(Role::vertex)).has_value() || !table.has_header());
  std::vector<numbers::SupplyLine> supplies;
  std::unordered_map<Vertex, std::uint64_t> line_of;
  while (table.next_row()) {
    const std::string_view name = table.name(Role::vertex);
    const std::optional<Vertex> v = rows.find(name);
    if (v && !line_of.try_emplace(*v, lines.line()).second)
      lines.fail(
          fmt::format("a second row for {}; the first is line {}", quote(name), line_of[*v]));
    for (const Role role : {Role::supply, Role::demand}) {
      if (table.cell(role).empty()) continue;
      numbers::Fraction amount =
          table.number(role, role == Role::supply ? supply_column : demand_column);
      if (amount.digits == 0) continue;
      if (!v) lines.fail(fmt::format("{} has a {}, but no arc", quote(name), name_of(role)));
      if (role == Role::demand) amount = amount.negated();
      supplies.push_back({*v, amounts.add_supply(supplies.size(), amount, lines), lines.line()});
    }
  }
  if (supplies.empty())
    notes.push_back(lines.name() + ": no row has a supply or a demand, so this is a circulation");
  return supplies;
}

std::vector<numbers::SupplyLine> implied_supplies(ArcRows& rows, const LineReader& lines,
                                                  numbers::AmountScale& amounts,
                                                  std::vector<std::string>& notes) {
  const std::vector<Amount> implied = rows.implied_supplies();
  std::vector<numbers::SupplyLine> supplies;
  supplies.reserve(implied.size());
  for (Vertex v = 0; v < implied.size(); ++v)
    supplies.push_back({v, amounts.add_supply(v, {implied[v]}, lines), lines.line()});
  if (supplies.empty())
    notes.push_back(lines.name() +
                    ": with no --supplies, --source or --sink, this is a circulation");
  return supplies;
}

}  // namespace

void read_arc_rows(ArcRows& rows, const LineReader& lines, const MaxFlowReadOptions& options,
                   MaxFlowFile& file) {
  FlowNetwork& network = file.network;
  numbers::Fractions capacities;
  while (const std::optional<Edge> ends = rows.next()) {
    const numbers::Fraction capacity =
        rows.number(Role::capacity, capacity_column).value_or(numbers::Fraction{});
    network.arcs.push_back({ends->one, ends->other, capacities.add(network.arcs.size(), capacity)});
  }
  finish_arcs(rows, lines, file);
  const std::string source =
      options.source ? *options.source : usual_terminal(rows, lines, "source", "s", file.notes);
  const std::string sink =
      options.sink ? *options.sink : usual_terminal(rows, lines, "sink", "t", file.notes);
  const Terminals terminals = find_terminals(rows, lines, source, sink, options.terms, file.terms);
  network.source = terminals.source;
  network.sink = terminals.sink;
  close_zones(rows.zones(), lines, capacities, file);
  drop_unused_vertices(file);
  numbers::scale_numbers(capacities, options.any_size, file);
}

void read_arc_rows(ArcRows& rows, const LineReader& lines, const MinCostReadOptions& options,
                   MinCostFile& file) {
  CostNetwork& network = file.network;
  numbers::AmountScale amounts(lines);
  numbers::Fractions costs;
  while (const std::optional<Edge> ends = rows.next()) {
    const numbers::Fraction lower =
        rows.number(Role::lower, lower_column).value_or(numbers::Fraction{});
    const numbers::Fraction upper =
        rows.number(Role::capacity, upper_column).value_or(numbers::Fraction{infinite});
    const numbers::Fraction cost =
        rows.number(Role::cost, cost_column).value_or(numbers::Fraction{});
    add_cost_arc(ends->one, ends->other, {lower, upper, cost}, lines, amounts, costs, file);
  }
  finish_arcs(rows, lines, file);

  std::vector<numbers::SupplyLine> supplies;
  if (options.source && options.sink) {
    network.terminals =
        find_terminals(rows, lines, *options.source, *options.sink, options.terms, file.terms);
  } else if (!options.table.supplies.empty()) {
    supplies = read_supplies(rows, options.table, amounts, file.notes);
  } else {
    supplies = implied_supplies(rows, lines, amounts, file.notes);
  }
  close_zones(rows.zones(), lines, supplies, amounts, file);
  drop_unused_vertices(file, supplies);
  numbers::scale_numbers(amounts, costs, supplies, options.any_size, file);
}

}  // namespace pulsegraph::formats
