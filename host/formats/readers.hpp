// The readers on a file that is already open, for those who must look at its start first.
#pragma once

#include "host/formats/line_reader.hpp"
#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph::formats {

MaxFlowFile read_max_flow(LineReader& lines, const MaxFlowReadOptions& options);
GraphFile read_graph(LineReader& lines, const GraphReadOptions& options);

/// Whether the header is "p max". Passes only over comments that no reader needs.
bool is_max_flow(LineReader& lines);

/// METIS files and edge lists, which are both just rows of numbers.
GraphFile read_rows(LineReader& lines, GraphFormat format);

}  // namespace pulsegraph::formats
