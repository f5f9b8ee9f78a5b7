// TNTP road networks: metadata in angle brackets, and then a table with a row for each link.
// Comments start with '~', and rows end in ';'.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "host/formats/tables/arcs/arc_rows.hpp"

namespace pulsegraph::formats {

/// Throws InputError.
std::unique_ptr<ArcRows> tntp_rows(LineReader& lines, Purpose purpose, const TableOptions& options,
                                   std::vector<std::string>& notes);

}  // namespace pulsegraph::formats
