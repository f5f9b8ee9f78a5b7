// The entries of a dense matrix that is saved as a table is: row after row, perhaps with labels.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "host/formats/matrices/cost_layout.hpp"
#include "host/formats/matrices/entries.hpp"
#include "host/formats/matrices/matrix_entries.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/tables/number_style.hpp"
#include "host/formats/tables/read_record.hpp"

namespace pulsegraph::formats {
namespace {

class MatrixTable {
 public:
  MatrixTable(LineReader& lines, const MatrixRequest& request, MatrixEntries& matrix)
      : lines_(lines),
        request_(request),
        table_(find_layout(lines.preview(), request.purpose, request.options)),
        layout_(request.is_assignment() ? find_cost_layout(lines, table_, request)
                                        : find_matrix_layout(table_, request.options.header)),
        matrix_(matrix) {}

  void read() && {
    if (layout_.rows.empty() || layout_.columns == 0) lines_.fail("the matrix has no entries");
    check_first_row();
    columns_ = {layout_.column_labels, std::vector(layout_.columns, layout_.first_line())};
    read_entries();
    if (layout_.has_row_labels) refuse_sums(rows_, columns_, "row");
    if (layout_.has_column_labels()) refuse_sums(columns_, rows_, "column");
    complete_labels();
    matrix_.label(std::move(rows_), std::move(columns_));
  }

 private:
  void check_first_row() const {
    const bool may_number_the_columns =
        request_.options.header == Header::automatic && !layout_.has_column_labels() &&
        layout_.rows[0].numbers_its_columns() && !layout_.has_blank_diagonal();
    if (layout_.is_header_in_doubt || may_number_the_columns)
      lines_.fail(layout_.first_line(), header_doubt);
    if (layout_.has_title)
      request_.notes.push_back(lines_.located(layout_.first_line(), passed_title));
  }

  void read_entries() {
    NumberStyle style(request_.options.decimal_mark, table_.separator);
    for (const Record& row : layout_.rows) {
      for (std::size_t cell = layout_.first_entry; cell < row.size(); ++cell)
        style.learn(row[cell]);
    }
    lines_.skip_to(layout_.has_column_labels() ? layout_.header.last_line() + 1
                                               : layout_.first_line());
    std::optional<std::uint64_t> empty_row;
    std::size_t extent = layout_.first_entry;
    for (Record row(table_.separator); read_record(lines_, table_, row);) {
      if (row.extent() == 0 && !is_a_row_of_gaps(row)) {
        if (may_forbid_every_pair(row)) empty_row = row.line();
        continue;
      }
      if (empty_row) {
        lines_.fail(
            *empty_row,
            "is this a gap, or a row without an allowed pair? Remove it, or write NA in its cells");
      }
      extent = std::max(extent, row.extent());
      if (!layout_.has_all_entries(row)) {
        lines_.fail(fmt::format("{} cells, where the matrix's rows have {}", row.size(),
                                layout_.first_entry + layout_.columns));
      }
      for (std::size_t column = 0; column < layout_.columns; ++column) {
        const std::string_view entry = spelled_entry(row[layout_.first_entry + column]);
        matrix_.add(rows_.lines.size(), column, style.plain(entry, lines_));
      }
      if (layout_.has_row_labels) rows_.names.emplace_back(layout_.label_of(row));
      rows_.lines.push_back(row.line());
    }
    if (rows_.lines.empty()) lines_.fail("the matrix has no entries");
    // Separators at the end of every row make no column of an assignment, which need not be square.
    const std::size_t filled = extent - layout_.first_entry;
    if (!request_.is_assignment() || layout_.has_column_labels() || filled == layout_.columns)
      return;
    columns_.lines.resize(filled);
    request_.notes.push_back(lines_.name() +
                             ": passed over the empty cells at the end of every row");
  }

  bool may_forbid_every_pair(const Record& empty) const {
    return request_.is_assignment() && !layout_.has_row_labels && !rows_.lines.empty() &&
           layout_.has_all_entries(empty);
  }

  /// An empty row is a vertex without arcs if a square needs it.
  bool is_a_row_of_gaps(const Record& row) const {
    return !layout_.has_row_labels && !request_.is_bipartite() && layout_.has_all_entries(row) &&
           rows_.lines.size() < layout_.columns;
  }

  /// A transportation table has its supplies and demands at its margins, and a pivot table its
  /// sums.
  void refuse_sums(const MatrixLabels& side, const MatrixLabels& other,
                   std::string_view kind) const {
    constexpr std::array sums{"total", "totals", "grand total", "sum", "all"};
    constexpr std::array amounts{"supply", "supplies", "demand", "demands", "capacity"};
    const std::string& last = side.names.back();
    const auto is_last = [name = folded(last)](const char* word) { return name == word; };
    const bool is_on_both_sides = std::ranges::find(other.names, last) != other.names.end();
    if (std::ranges::none_of(sums, is_last) &&
        (is_on_both_sides || std::ranges::none_of(amounts, is_last)))
      return;
    const char* const advice =
        request_.is_assignment()
            ? "holds no costs of pairs; remove it"
            : "is no vertex; remove it, and give any supplies and demands with --supplies";
    lines_.fail(side.lines.back(), fmt::format("the matrix's {} {} {}", kind, quote(last), advice));
  }

  /// Beside names, 0, 1, 2 may be only the places that pandas and R write by default.
  bool only_counts(const MatrixLabels& side, const MatrixLabels& other) const {
    const bool has_one_set = request_.wish == FileFormat::matrix || layout_.has_blank_diagonal();
    return has_one_set && are_mere_numbering(side.names) &&
           !std::ranges::all_of(other.names, is_entry);
  }

  void complete_labels() {
    const std::size_t rows = rows_.lines.size();
    const bool has_both = layout_.has_row_labels && layout_.has_column_labels();
    if (!has_both) require_square(lines_, request_, rows, layout_.columns);
    if (!request_.is_bipartite() && rows == layout_.columns) {
      if (columns_.names.empty() || only_counts(columns_, rows_) ||
          std::ranges::equal(columns_.names, rows_.names, is_same_label)) {
        columns_.names = rows_.names;
      } else if (rows_.names.empty() || only_counts(rows_, columns_)) {
        rows_.names = columns_.names;
      }
    }
    for (MatrixLabels* const side : {&rows_, &columns_}) {
      if (side->names.empty()) side->names = MatrixLabels::numbered(side->lines.size(), 0).names;
    }
  }

  LineReader& lines_;
  const MatrixRequest& request_;
  TableLayout table_;
  MatrixLayout layout_;
  MatrixEntries& matrix_;
  MatrixLabels rows_;
  MatrixLabels columns_;
};

}  // namespace

void read_matrix_table(LineReader& lines, const MatrixRequest& request, MatrixEntries& matrix) {
  MatrixTable(lines, request, matrix).read();
}

}  // namespace pulsegraph::formats
