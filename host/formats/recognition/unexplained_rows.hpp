// Almost any text splits into cells. So rows are taken for edges without a header's word for it
// only if that explains all that is in them.
#pragma once

#include "host/formats/tables/table_layout.hpp"
#include "host/formats/text/line_reader.hpp"

namespace pulsegraph::formats {

/// Each throws InputError. A table's names must look like names, and stay in their two columns.
void require_explained_names(const LineReader& lines, const TableLayout& table, Purpose purpose);
/// The first column must not just number the rows.
void require_no_row_numbers(const LineReader& lines, const TableLayout& table);

}  // namespace pulsegraph::formats
