#include "host/formats/tables/arcs/zones.hpp"

#include <fmt/format.h>

#include <vector>

namespace pulsegraph::formats {
namespace {

/// `sends` has an element for each zone. close(index) is called for each arc that must carry
/// nothing.
template <class File, class Close>
void close_links(const std::vector<bool>& sends, const LineReader& lines, File& file, Close close) {
  if (!sends.empty() && file.terms.undirected)
    throw InputError(lines.name() + ": a road network with zones cannot be read as undirected");
  std::size_t closed = 0;
  for (std::size_t index = 0; !sends.empty() && index < file.network.arcs.size(); ++index) {
    const auto& arc = file.network.arcs[index];
    const bool leaves_a_receiver = arc.tail < sends.size() && !sends[arc.tail];
    const bool enters_a_sender = arc.head < sends.size() && sends[arc.head];
    if (!leaves_a_receiver && !enters_a_sender) continue;
    close(index);
    ++closed;
  }
  if (closed == 0) return;
  file.notes.push_back(
      fmt::format("{}: no flow may pass through the zones below <FIRST THRU NODE>, so {} of the "
                  "links get the capacity 0",
                  lines.name(), closed));
}

std::vector<bool> only_the_sources(Vertex zones, Vertex first, const FlowTerms& terms) {
  std::vector<bool> sends(zones);
  if (first < zones) sends[first] = true;
  for (const Vertex source : terms.sources) {
    if (source < zones) sends[source] = true;
  }
  return sends;
}

std::vector<bool> with_net_supply(Vertex zones, std::span<const numbers::SupplyLine> supplies,
                                  const numbers::Fractions& column) {
  numbers::PowersOfTen powers;
  std::vector<numbers::Dyadic> net(zones);
  for (std::size_t index = 0; index < supplies.size(); ++index) {
    const numbers::SupplyLine& line = supplies[index];
    if (line.vertex < zones)
      net[line.vertex] += powers.scaled(column.at(index, line.stored).exact(), column.all_places());
  }
  std::vector<bool> sends(zones);
  for (Vertex v = 0; v < zones; ++v) sends[v] = net[v] > 0;
  return sends;
}

}  // namespace

void close_zones(Vertex zones, const LineReader& lines, numbers::Fractions& capacities,
                 MaxFlowFile& file) {
  close_links(only_the_sources(zones, file.network.source, file.terms), lines, file,
              [&](std::size_t index) {
                file.network.arcs[index].capacity = capacities.set_to_zero(index);
              });
}

void close_zones(Vertex zones, const LineReader& lines,
                 std::span<const numbers::SupplyLine> supplies, numbers::AmountScale& amounts,
                 MinCostFile& file) {
  const std::optional<Terminals>& terminals = file.network.terminals;
  const std::vector<bool> sends = terminals
                                      ? only_the_sources(zones, terminals->source, file.terms)
                                      : with_net_supply(zones, supplies, amounts.columns().supply);
  close_links(sends, lines, file, [&](std::size_t index) {
    CostArc& arc = file.network.arcs[index];
    if (arc.lower != 0) {
      throw InputError(
          fmt::format("{}: the link from {} to {} has a lower bound, but would lead through a zone",
                      lines.name(), file.notation.label(arc.tail), file.notation.label(arc.head)));
    }
    arc.upper = amounts.set_upper_to_zero(index);
  });
}

}  // namespace pulsegraph::formats
