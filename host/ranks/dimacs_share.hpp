// The DIMACS readers, for one rank's part of a file. All ranks call them together.
#pragma once

#include "host/distributed/transport/transport.hpp"
#include "host/formats/text/line_reader.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::distributed {

/// They fill a file that has only notes so far. False unless it is sure that reading the whole file
/// would round no number and leave out no vertex.
bool read_dimacs_share(Transport& transport, formats::LineReader& lines,
                       const MaxFlowReadOptions& options, MaxFlowFile& share);
bool read_dimacs_share(Transport& transport, formats::LineReader& lines,
                       const MinCostReadOptions& options, MinCostFile& share);

}  // namespace pulsegraph::distributed
