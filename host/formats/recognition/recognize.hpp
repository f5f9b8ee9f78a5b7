// Tells a file's format from its first lines, and passes over what is not part of it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/formats/recognition/matrix_or_table.hpp"
#include "host/formats/text/line_reader.hpp"
#include "pulsegraph/formats.hpp"

namespace pulsegraph::formats {

struct Recognition {
  /// `automatic` for rows of numbers, which may be METIS or an edge list.
  FileFormat format;
  /// For DIMACS: "maxflow", "mincost" or nothing.
  std::string_view flow_command{};
  /// The line after a title, or 0.
  std::uint64_t first_line = 0;
  /// What a spreadsheet has put between the words.
  std::string separators{};
  /// For DIMACS: whether the header is only "p VERTICES EDGES".
  bool lacks_type = false;
};

/// Reads nothing. A `wish` other than `automatic` is granted. Throws InputError for a foreign
/// format. This form tells no dense matrix from a table or an edge list.
Recognition recognize(LineReader& lines, FileFormat wish, const TableOptions& table);

/// This form does, and also throws if the rows are in doubt.
Recognition recognize(LineReader& lines, FileFormat wish, const TableOptions& table, Use use);

/// Makes `lines` give the file as its format has it. Tables see to that themselves.
void tidy(LineReader& lines, const Recognition& file, std::vector<std::string>& notes);

}  // namespace pulsegraph::formats
