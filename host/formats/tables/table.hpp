// Reads a table row by row, by what its columns mean. Members throw InputError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/number_column.hpp"
#include "host/formats/tables/number_style.hpp"
#include "host/formats/tables/table_layout.hpp"

namespace pulsegraph::formats {

class Table {
 public:
  /// `lines` has read nothing yet.
  Table(LineReader& lines, Purpose purpose, const TableOptions& options,
        std::vector<std::string>& notes)
      : Table(lines, find_layout(lines.preview(), purpose, options), purpose, options, notes) {}
  /// For a table inside another format. `lines` has read no row yet.
  Table(LineReader& lines, TableLayout layout, Purpose purpose, const TableOptions& options,
        std::vector<std::string>& notes);

  bool next_row();
  std::size_t cells() const { return row_.extent(); }

  bool has(Role role) const { return columns_[role].column.has_value(); }
  /// Empty if there is no such column.
  std::string_view cell(Role role) const {
    const std::optional<std::size_t> column = columns_[role].column;
    return column ? row_[*column] : std::string_view();
  }
  /// The same, with any blanks that are inside its quotes.
  std::string_view name(Role role) const {
    return row_.name(columns_[role].column.value_or(row_.size()));
  }
  numbers::Fraction number(Role role, const NumberColumn& kind);
  /// A number of the current row, as parse_decimal() takes it.
  std::string plain(std::string_view number) { return style_.plain(number, lines_); }
  /// For a row whose first name is new. Fails if it is a row of totals, and notes it if it may be.
  void watch_for_totals();

  bool has_header() const { return layout_.has_header(); }
  std::string_view header_of(Role role) const {
    return layout_.header[columns_[role].column.value_or(width_)];
  }
  /// Fails if the first row was guessed to be a header but names vertices, or the other way round.
  void settle_doubt(bool names_vertices) const;

 private:
  const Record& first_row() const {
    return layout_.has_header() ? layout_.header : layout_.rows[0];
  }
  std::string describe(std::size_t column) const;
  std::string describe(const std::vector<std::size_t>& columns) const;
  std::vector<std::size_t> spare_columns() const;
  std::vector<std::size_t> index_columns() const;
  [[noreturn]] void refuse(std::string_view cause) const;

  void check_choices(const TableOptions& options) const;
  void place_the_rest(const TableOptions& options);
  void note_loose_matches();
  void check_spare_columns(const TableOptions& options);
  void note_first_rows(const TableOptions& options);
  void note(std::uint64_t line, std::string_view text);
  void pass_comment(std::string_view line);
  void check_row();

  LineReader& lines_;
  Purpose purpose_;
  std::vector<std::string>& notes_;
  TableLayout layout_;
  Columns columns_;
  NumberStyle style_;
  Record row_;
  std::size_t width_ = 0;
  bool has_long_cell_ = false;
  /// The first comment that has the cells of a row, and whether any name begins as comments do.
  std::optional<std::uint64_t> row_in_comment_;
  bool has_marked_name_ = false;
};

}  // namespace pulsegraph::formats
