// The readers on a file that is already open, for those who must look at its start first.
#pragma once

#include <string_view>

#include "host/formats/line_reader.hpp"
#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph::formats {

MaxFlowFile read_max_flow(LineReader& lines, const MaxFlowReadOptions& options);
MinCostFile read_min_cost(LineReader& lines, const MinCostReadOptions& options);
GraphFile read_graph(LineReader& lines, const GraphReadOptions& options);

/// "maxflow" or "mincost" by the header, or nothing. Passes only over comments that no reader
/// needs.
std::string_view peek_flow_command(LineReader& lines);

/// METIS files and edge lists, which are both just rows of numbers.
GraphFile read_rows(LineReader& lines, GraphFormat format);

}  // namespace pulsegraph::formats
