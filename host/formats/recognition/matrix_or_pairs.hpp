// Tells an assignment's matrix of costs from its table with a row for each allowed pair.
#pragma once

#include "host/formats/tables/table_layout.hpp"
#include "host/formats/text/line_reader.hpp"

namespace pulsegraph::formats {

/// Throws InputError if the file could be either.
bool is_cost_matrix(const LineReader& lines, const TableLayout& table, const TableOptions& options);

}  // namespace pulsegraph::formats
