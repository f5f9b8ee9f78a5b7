#include "host/formats/matrices/cost_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "host/formats/matrices/entries.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

/// Whether they are whole numbers in ascending order, as identifiers often are.
bool are_sorted_numbers(const std::vector<std::string>& cells) {
  std::optional<Total> last;
  return std::ranges::all_of(cells, [&](const std::string& cell) {
    const std::optional<Total> number = numbers::parse_name(cell);
    return number && std::exchange(last, number) < number;
  });
}

bool are_distinct_numbers(const std::vector<std::string>& cells) {
  std::set<Total> seen;
  return std::ranges::all_of(cells, [&](const std::string& cell) {
    const std::optional<Total> number = numbers::parse_name(cell);
    return number && seen.insert(*number).second;
  });
}

/// As "Job1" and "Job2" are, or "A" and "B".
bool are_of_a_series(std::string_view one, std::string_view next) {
  return !one.empty() && one.size() == next.size() &&
         next.starts_with(one.substr(0, one.size() - 1));
}

/// What the first row and the first column of a layout hold. An answer is `automatic` if it is in
/// doubt.
class Margins {
 public:
  explicit Margins(const MatrixLayout& layout)
      : layout_(layout), first_cell_(layout.first_entry - (layout.has_row_labels ? 1 : 0)) {
    for (const Record& row : layout.rows) first_column_.emplace_back(row[first_cell_]);
  }

  Header header() const {
    if (!layout_.has_column_labels()) {
      const bool may_be_labels = layout_.rows[0].numbers_its_columns() ||
                                 (heads_row_labels(first_column_[0]) && first_column_.size() > 1);
      return may_be_labels ? Header::automatic : Header::no;
    }
    const std::vector<std::string>& labels = layout_.column_labels;
    if (std::ranges::none_of(labels, is_number) || heads_row_labels(corner())) return Header::yes;
    // pandas heads a square with 0, 1, 2, but "0" or "0,1" may well be costs.
    constexpr std::size_t least_telling_numbers = 3;
    // The corner may be a forbidden pair, or the label of a row of costs.
    const bool is_sure =
        layout_.has_empty_corner
            ? has_words() || (are_sorted_numbers(labels) && are_sorted_numbers(first_column_))
            : layout_.header.numbers_its_columns() && labels.size() >= least_telling_numbers;
    return is_sure ? Header::yes : Header::automatic;
  }

  Header row_labels() const {
    if (layout_.has_empty_corner || has_words() || heads_row_labels(corner())) return Header::yes;
    // Fewer costs could well ascend by chance.
    constexpr std::size_t least_telling_rows = 4;
    const bool is_telling = first_column_.size() >= least_telling_rows;
    const std::size_t width = layout_.first_entry + layout_.columns - first_cell_;
    if (layout_.has_column_labels() && !is_entry(corner())) {
      if (are_of_a_series(corner(), layout_.header[first_cell_ + 1])) return Header::no;
      const bool may_be_labels = layout_.has_row_labels ||
                                 (is_telling && are_sorted_numbers(first_column_)) ||
                                 (are_distinct_numbers(first_column_) && is_set_apart(width));
      return may_be_labels ? Header::automatic : Header::no;
    }
    const bool is_square = layout_.is_whole && first_column_.size() == width;
    const bool completes_a_square =
        first_column_.size() + 1 == width && width >= least_telling_rows;
    const bool counts_the_rows =
        (is_telling || completes_a_square) && width > 1 && are_mere_numbering(first_column_);
    return layout_.has_row_labels || (counts_the_rows && !is_square) ? Header::automatic
                                                                     : Header::no;
  }

 private:
  static bool is_number(std::string_view cell) {
    return !spelled_entry(cell).empty() && is_entry(cell);
  }

  /// Whether the other columns form a square without the first, or have labels of a series.
  bool is_set_apart(std::size_t width) const {
    const Record& header = layout_.header;
    return width > 2 && (first_column_.size() + 1 == width ||
                         are_of_a_series(header[first_cell_ + 1], header[first_cell_ + 2]));
  }

  std::string_view corner() const { return layout_.header[first_cell_]; }
  bool has_words() const {
    return layout_.has_row_labels && !std::ranges::all_of(first_column_, is_entry);
  }

  const MatrixLayout& layout_;
  std::size_t first_cell_;
  std::vector<std::string> first_column_;
};

/// Labels that do not fit the last row pass for a title. This is their row, if there is one.
const Record* lost_header(const TableLayout& table, const MatrixLayout& layout) {
  const bool has_sure_labels =
      layout.has_empty_corner || !std::ranges::all_of(layout.column_labels, is_entry);
  if (!layout.has_title || has_sure_labels) return nullptr;
  const Record& above =
      *std::prev(std::ranges::find(table.sampled, layout.first_line(), &Record::line));
  const bool looks_like_labels =
      above[0].empty() || heads_row_labels(above[0]) || !layout.has_even_rows();
  return above.filled() > 1 && looks_like_labels ? &above : nullptr;
}

/// A header with a cell too few passes for one without a corner, which would shift all names.
bool is_header_short(const MatrixLayout& layout) {
  if (!layout.has_column_labels() || layout.header.size() >= layout.rows[0].size()) return false;
  const auto ends_in_a_gap = [](const Record& row) { return row.extent() < row.size(); };
  return layout.has_empty_corner && layout.column_labels[0] == layout.header.name(0) &&
         (heads_row_labels(layout.header[0]) || layout.header[0].empty() ||
          std::ranges::all_of(layout.rows, ends_in_a_gap));
}

void require_fitting_header(const LineReader& lines, const TableLayout& table,
                            const MatrixLayout& layout) {
  const Record* const header =
      is_header_short(layout) ? &layout.header : lost_header(table, layout);
  if (header == nullptr) return;
  for (const Record& row : table.sampled) {
    if (row.line() <= header->line() || row.size() == header->size()) continue;
    lines.fail(row.line(), fmt::format("{} cells, where line {} has {}", row.size(), header->line(),
                                       header->size()));
  }
}

}  // namespace

MatrixLayout find_cost_layout(const LineReader& lines, const TableLayout& table,
                              const MatrixRequest& request) {
  Header header = request.options.header;
  MatrixLayout layout = find_matrix_layout(table, header, request.row_labels);
  if (layout.rows.empty()) return layout;
  require_fitting_header(lines, table, layout);
  if (header == Header::automatic) header = Margins(layout).header();
  if (header == Header::automatic) lines.fail(layout.first_line(), header_doubt);
  const Header row_labels =
      request.row_labels == Header::automatic ? Margins(layout).row_labels() : request.row_labels;
  if (row_labels == Header::automatic) {
    lines.fail(layout.rows[0].line(),
               "cannot tell whether the first column labels the rows; give --row-labels yes or "
               "--row-labels no");
  }
  return find_matrix_layout(table, header, row_labels);
}

}  // namespace pulsegraph::formats
