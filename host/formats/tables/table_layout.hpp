// Finds a table's separator and its header from its first lines.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "host/formats/tables/table_columns.hpp"
#include "host/formats/text/sample.hpp"

namespace pulsegraph::formats {

struct TableLayout {
  char separator = ',';
  /// What starts a comment, besides '#' and '%'.
  std::optional<char> comment_mark{};
  /// Whether tabs at the ends of a line are only padding.
  bool is_indented = false;
  /// It has no cells if there is none.
  Record header{','};
  /// The first rows of data.
  std::vector<Record> rows{};
  /// Whether rows above the header or the data were passed over.
  bool has_title = false;
  /// Whether only the rest of the table can show if its first row is a header.
  bool is_in_doubt = false;
  /// The first rows of any kind, and whether the file has no more.
  std::vector<Record> sampled{};
  bool is_whole = false;

  bool has_header() const { return header.size() > 0; }
};

/// Whether a line that starts a row is a comment. `#tag` is not, since it may be a name.
bool is_table_comment(std::string_view line, char separator);

TableLayout find_layout(Preview start, Purpose purpose, const TableOptions& options);

}  // namespace pulsegraph::formats
