// TNTP road networks: metadata in angle brackets, and then a table with a row for each link.
// Comments start with '~', and rows end in ';'. Everything here throws InputError.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "host/formats/tables/arcs/arc_rows.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::formats {

struct TntpMetadata {
  std::uint64_t nodes = 0;
  std::uint64_t links = 0;
  /// The nodes below this one are zones, where flow may start or end, but not pass through.
  std::uint64_t first_thru_node = 1;
  /// The last comment before the links, which usually names their columns.
  std::string header{};
};

/// Stops before the first link.
TntpMetadata read_tntp_metadata(LineReader& lines);

std::unique_ptr<ArcRows> tntp_rows(LineReader& lines, const TntpMetadata& metadata, Purpose purpose,
                                   const TableOptions& options, std::vector<std::string>& notes);

/// These give the capacity 0 to each link that would let flow pass through a zone.
void close_zones(const LineReader& lines, const TntpMetadata& metadata, MaxFlowFile& file);
void close_zones(const LineReader& lines, const TntpMetadata& metadata, MinCostFile& file);

}  // namespace pulsegraph::formats
