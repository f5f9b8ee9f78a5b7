// Tells a dense matrix from a table with a row for each arc.
#pragma once

#include "host/formats/tables/table_layout.hpp"
#include "host/formats/text/line_reader.hpp"

namespace pulsegraph::formats {

/// What a file is read for.
struct Use {
  Purpose purpose;
  /// For minimum cost: whether neither supplies nor terminals are given.
  bool lacks_supplies = false;
};

/// Throws InputError if the file could be either.
bool is_dense_matrix(const LineReader& lines, const TableLayout& table, Use use,
                     const TableOptions& options);

}  // namespace pulsegraph::formats
