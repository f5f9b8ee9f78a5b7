// A road network's first vertices may be zones, where flow starts or ends but does not pass
// through. So a zone that sends flow takes none in, and any other zone lets none out.
#pragma once

#include <span>

#include "host/formats/scaling/amount_scale.hpp"
#include "host/formats/text/line_reader.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::formats {

/// These give the capacity 0 to each arc that would lead through a zone, before any scaling.
void close_zones(Vertex zones, const LineReader& lines, numbers::Fractions& capacities,
                 MaxFlowFile& file);
void close_zones(Vertex zones, const LineReader& lines,
                 std::span<const numbers::SupplyLine> supplies, numbers::AmountScale& amounts,
                 MinCostFile& file);

}  // namespace pulsegraph::formats
