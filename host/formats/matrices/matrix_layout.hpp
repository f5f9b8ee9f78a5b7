// Finds the labels and the entries of a matrix in the first rows of a table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/tables/table_layout.hpp"

namespace pulsegraph::formats {

struct MatrixLayout {
  /// The row with the columns' labels, and those labels. Both are empty if there is none.
  Record header{','};
  std::vector<std::string> column_labels{};
  /// The first rows of entries, and whether they are all.
  std::vector<Record> rows{};
  bool is_whole = false;
  /// The cell where a row's entries start, and how many they are.
  std::size_t first_entry = 0;
  std::size_t columns = 0;
  bool has_row_labels = false;
  /// Whether the rows' labels have no header of their own.
  bool has_empty_corner = false;
  bool has_title = false;
  /// Whether the first row could be entries as well as labels.
  bool is_header_in_doubt = false;

  bool has_column_labels() const { return !column_labels.empty(); }
  std::uint64_t first_line() const { return has_column_labels() ? header.line() : rows[0].line(); }
  /// Where a row would start if it were an arc. Labels without a header would be an index.
  std::size_t first_cell_of_an_arc() const {
    return has_row_labels && !has_empty_corner ? first_entry - 1 : first_entry;
  }
  /// Empty if rows have none.
  std::string_view label_of(const Record& row) const {
    return has_row_labels ? row.name(first_entry - 1) : std::string_view();
  }
  std::string_view entry(std::size_t row, std::size_t column) const {
    return rows[row][first_entry + column];
  }
  bool has_all_entries(const Record& row) const {
    return row.size() >= first_entry + columns && row.extent() <= first_entry + columns;
  }

  /// Whether the rows are equally long, but for any that are a lone word.
  bool has_even_rows() const;
  /// Counts the entries that are no numbers, and the rows with a wrong length or a repeated label.
  std::size_t flaws() const;
  bool has_blank_diagonal() const;
  /// Whether each row's label is that of a column too.
  bool has_rows_among_columns() const;
};

/// The layout that fits best, even if the table is no matrix. It may have no rows.
MatrixLayout find_matrix_layout(const TableLayout& table, Header header,
                                Header row_labels = Header::automatic);

/// Whether the labels are 0, 1, 2 or 1, 2, 3 and so on, perhaps after the V or X that R adds.
bool are_mere_numbering(const std::vector<std::string>& labels);

/// Whether a column's label is a row's, perhaps as R changes it: "New York" to "New.York", 7 to X7.
bool is_same_label(std::string_view column, std::string_view row);

}  // namespace pulsegraph::formats
