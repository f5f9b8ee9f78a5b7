// Takes the rows of a table from the lines of its file.
#pragma once

#include <functional>
#include <string_view>

#include "host/formats/tables/table_layout.hpp"
#include "host/formats/text/line_reader.hpp"

namespace pulsegraph::formats {

/// Reads the next row, and returns false if there is none. It shows any comment on the way to
/// `on_comment`. Throws InputError.
bool read_record(LineReader& lines, const TableLayout& layout, Record& row,
                 const std::function<void(std::string_view)>& on_comment = {});

}  // namespace pulsegraph::formats
