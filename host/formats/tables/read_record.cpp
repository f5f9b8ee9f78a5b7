#include "host/formats/tables/read_record.hpp"

#include <fmt/format.h>

namespace pulsegraph::formats {

bool read_record(LineReader& lines, const TableLayout& layout, Record& row,
                 const std::function<void(std::string_view)>& on_comment) {
  constexpr std::size_t longest_row = std::size_t{1} << 20U;
  while (lines.next_line()) {
    const bool is_marked = lines.peek() == layout.comment_mark;
    const std::string_view line = lines.whole_line();
    if (!row.is_open() && (is_marked || is_table_comment(line, layout.separator))) {
      if (on_comment) on_comment(line);
      continue;
    }
    if (!row.is_open() && line.starts_with('#')) {
      lines.fail(fmt::format(
          "is {} a row or a comment? Put the name in quotes, or a blank after the #", quote(line)));
    }
    row.take(layout.is_indented ? trimmed(line) : line, lines.line());
    if (row.bytes() > longest_row) lines.fail(row.line(), "the row is longer than 1 MiB");
    if (row.has_stray_quote()) break;
    if (!row.is_open()) return true;
  }
  if (row.is_open() || row.has_stray_quote())
    lines.fail(row.line(), "a quote opens on this line, and is not closed");
  return false;
}

}  // namespace pulsegraph::formats
