#include "host/formats/dimacs/min_cost_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/formats/scaling/exact_file.hpp"
#include "host/formats/unused_vertices.hpp"

namespace pulsegraph::formats {

MinCostReader::MinCostReader(LineReader& lines, const MinCostReadOptions& options,
                             MinCostFile& file)
    : NetworkReader(lines, {"min", "asn"}),
      file_(file),
      amounts_(lines),
      is_assignment_(type() == "asn"),
      threads_(options.threads),
      any_size_(options.any_size) {
  file_.network.vertices = vertices();
  if (!options.source || !options.sink) return;
  const Terminals terminals{requested_vertex("source", *options.source),
                            requested_vertex("sink", *options.sink)};
  require_distinct(terminals.source, terminals.sink, 0);
  file_.network.terminals = terminals;
  request_other_terminals(terminals, options.terms, file_.terms);
}

void MinCostReader::read() {
  read_lines();
  settle_vertices();
  numbers::scale_numbers(amounts_, costs_, supplies_, any_size_, file_);
  std::vector<Amount>& supply = file_.network.supply;
  if (std::ranges::all_of(supply, [](Amount amount) { return amount == 0; }))
    supply = std::vector<Amount>();
}

void MinCostReader::read_lines() {
  const auto plain = [is_assignment = is_assignment_](PlainLine& line, CostArc& arc) {
    arc.upper = 1;
    const bool has_bounds =
        is_assignment ||
        (line.integer(arc.lower) &&
         (line.infinity(arc.upper) || (line.integer(arc.upper) && arc.lower <= arc.upper)));
    return has_bounds && line.integer(arc.cost);
  };
  read_body(
      file_.network.arcs, file_.notes, threads_, plain,
      [&](Vertex tail, Vertex head) { read_arc(tail, head); }, [&](Vertex v) { read_supply(v); });
}

void MinCostReader::read_arc(Vertex tail, Vertex head) {
  numbers::Fraction lower{0};
  numbers::Fraction upper{1};
  if (!is_assignment_) {
    lower = read_number(lines(), lower_column);
    upper = read_number(lines(), upper_column);
  }
  // The line is read to its end before the bounds are compared, since a missing or extra column is
  // the likelier fault.
  const numbers::Fraction cost = read_number(lines(), cost_column);
  lines().end_line(is_assignment_ ? "a TAIL HEAD COST" : "a TAIL HEAD LOWER UPPER COST");
  add_cost_arc(tail, head, {lower, upper, cost}, lines(), amounts_, costs_, file_);
}

void MinCostReader::read_supply(Vertex v) {
  const numbers::Fraction supply =
      is_assignment_ ? numbers::Fraction{1} : read_number(lines(), supply_column);
  lines().end_line(is_assignment_ ? "n VERTEX" : "n VERTEX SUPPLY");
  if (!file_.network.terminals) {
    supplies_.push_back(
        {v, amounts_.add_supply(supplies_.size(), supply, lines()), lines().line()});
  } else if (supply.digits != 0 && !std::exchange(has_dropped_supply_, true)) {
    file_.notes.push_back(
        lines().located("ignored the supplies, because a source and a sink were given"));
  }
}

void MinCostReader::settle_vertices() {
  CostNetwork& network = file_.network;
  drop_unused_vertices(file_, supplies_);
  if (network.terminals) return;
  if (!is_assignment_) {
    return mark_repeated_supplies({0, network.vertices}, [&](std::size_t index) {
      return amounts_.columns().supply.at(index, supplies_[index].stored).exact().text();
    });
  }
  fill_supplies({0, network.vertices});
  supplies_.clear();
  note_stray_arc();
  if (file_.omitted_vertices > 0) keep_omitted_demand();
  note_unequal_sides();
}

void MinCostReader::mark_repeated_supplies(sim::Range block,
                                           const std::function<std::string(std::size_t)>& text_of) {
  if (supplies_.empty()) return;
  constexpr std::size_t none = ~std::size_t{0};
  std::vector<std::size_t> first_of(block.size(), none);
  for (std::size_t index = 0; index < supplies_.size(); ++index) {
    numbers::SupplyLine& supply = supplies_[index];
    std::size_t& first = first_of[supply.vertex - block.begin];
    supply.is_repeated = first != none;
    if (!supply.is_repeated) {
      first = index;
    } else if (text_of(first) != text_of(index)) {
      lines().fail(
          supply.line,
          fmt::format("a second supply for vertex {}; line {} already gives it {}",
                      file_.notation.label(supply.vertex), supplies_[first].line, text_of(first)));
    }
  }
}

void MinCostReader::fill_supplies(sim::Range block) {
  mark_repeated_supplies(block, [&](std::size_t index) {
    return to_string(supplies_[index].stored, file_.notation.decimals);
  });
  std::vector<Amount>& supply = file_.network.supply;
  supply.assign(block.size(), is_assignment_ ? -1 : 0);
  for (const numbers::SupplyLine& line : supplies_) supply[line.vertex - block.begin] = line.stored;
}

void MinCostReader::note_stray_arc() {
  const CostNetwork& network = file_.network;
  const auto stray = std::ranges::find_if(network.arcs, [&](const CostArc& arc) {
    return network.supply[arc.tail] <= network.supply[arc.head];
  });
  if (stray == network.arcs.end()) return;
  file_.notes.insert(
      file_.notes.begin(),
      fmt::format(
          "arc {} (from {} to {}) does not lead from a vertex with an \"n\" line to one without",
          stray - network.arcs.begin() + 1, file_.notation.label(stray->tail),
          file_.notation.label(stray->head)));
}

void MinCostReader::note_unequal_sides() {
  const auto senders = static_cast<Vertex>(std::ranges::count(file_.network.supply, 1));
  const Vertex receivers = vertices() - senders;
  if (senders == receivers) return;
  file_.notes.push_back(fmt::format(
      "{}: the two sides have {} and {} vertices; to leave some over, use the assign command",
      lines().name(), senders, receivers));
}

// In an assignment even a vertex without arcs demands 1. So the first that was left out comes
// back, with the demand of them all, and the totals stay true.
void MinCostReader::keep_omitted_demand() {
  CostNetwork& network = file_.network;
  std::vector<std::uint64_t>& offsets = file_.notation.offsets;
  Vertex first = 0;
  while (first < offsets.size() && offsets[first] == first) ++first;
  offsets.insert(offsets.begin() + first, first);
  network.supply.insert(network.supply.begin() + first, -Amount{file_.omitted_vertices});
  for (CostArc& arc : network.arcs) {
    if (arc.tail >= first) ++arc.tail;
    if (arc.head >= first) ++arc.head;
  }
  ++network.vertices;
  --file_.omitted_vertices;
  file_.notes.back() += fmt::format(", but for vertex {}, which takes their demand", first + 1);
}

}  // namespace pulsegraph::formats
