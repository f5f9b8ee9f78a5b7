// A zone that sends flow takes none in, and any other zone lets none out. So none passes through.
#include <fmt/format.h>

#include "host/formats/tntp/tntp.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

/// close(arc) is called for each arc that must carry nothing.
template <class File, class Sends, class Close>
void close_links(const LineReader& lines, const TntpMetadata& metadata, File& file, Sends sends,
                 Close close) {
  if (metadata.first_thru_node <= 1) return;
  const auto is_zone = [&](Vertex v) {
    return numbers::parse_name(file.notation.label(v)) < Total{metadata.first_thru_node};
  };
  std::size_t closed = 0;
  for (auto& arc : file.network.arcs) {
    const bool passes_through =
        (is_zone(arc.tail) && !sends(arc.tail)) || (is_zone(arc.head) && sends(arc.head));
    if (!passes_through) continue;
    close(arc);
    ++closed;
  }
  if (closed == 0) return;
  file.notes.push_back(
      fmt::format("{}: no flow may pass through the zones below <FIRST THRU NODE> {}, so {} of the "
                  "links get the capacity 0",
                  lines.name(), metadata.first_thru_node, closed));
}

}  // namespace

void close_zones(const LineReader& lines, const TntpMetadata& metadata, MaxFlowFile& file) {
  close_links(
      lines, metadata, file, [&](Vertex v) { return v == file.network.source; },
      [](Arc& arc) { arc.capacity = 0; });
}

void close_zones(const LineReader& lines, const TntpMetadata& metadata, MinCostFile& file) {
  const CostNetwork& network = file.network;
  const auto sends = [&](Vertex v) {
    if (network.terminals) return v == network.terminals->source;
    return !network.supply.empty() && network.supply[v] > 0;
  };
  close_links(lines, metadata, file, sends, [&](CostArc& arc) {
    if (arc.lower != 0) {
      throw InputError(
          fmt::format("{}: the link from {} to {} has a lower bound, but would lead through a zone",
                      lines.name(), file.notation.label(arc.tail), file.notation.label(arc.head)));
    }
    arc.upper = 0;
  });
}

}  // namespace pulsegraph::formats
