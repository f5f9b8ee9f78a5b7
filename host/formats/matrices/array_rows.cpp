// The entries of a Matrix Market array: one on each line, and column after column.
#include <fmt/format.h>

#include "host/formats/matrices/entries.hpp"
#include "host/formats/matrices/matrix_market.hpp"

namespace pulsegraph::formats {

void read_array(LineReader& lines, const MatrixBanner& banner, const MatrixRequest& request,
                MatrixEntries& matrix) {
  lines.end_line("ROWS COLUMNS");
  if (banner.rows == 0 || banner.columns == 0) lines.fail("the matrix has no entries");
  banner.require_possible_shape(lines);
  require_square(lines, request, banner.rows, banner.columns);

  const std::uint64_t size_line = lines.line();
  for (std::uint64_t column = 0; column < banner.columns; ++column) {
    const std::uint64_t first_row = banner.is_symmetric ? column + (banner.is_skew ? 1 : 0) : 0;
    for (std::uint64_t row = first_row; row < banner.rows; ++row) {
      if (!next_matrix_line(lines)) {
        lines.fail(fmt::format("the file ends before row {} of column {}, but line {} promises it",
                               row + 1, column + 1, size_line));
      }
      const std::string_view entry = spelled_entry(lines.word());
      lines.end_line("VALUE");
      matrix.add(row, column, entry);
      if (banner.is_symmetric && row != column) matrix.add(column, row, entry);
    }
  }
  if (next_matrix_line(lines))
    lines.fail(fmt::format("one entry more than line {} promises", size_line));
  matrix.label(MatrixLabels::numbered(banner.rows, size_line),
               MatrixLabels::numbered(banner.columns, size_line));
}

}  // namespace pulsegraph::formats
