#include "host/formats/matrices/matrix_layout.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "host/formats/matrices/entries.hpp"
#include "host/formats/text/sample.hpp"

namespace pulsegraph::formats {
namespace {

std::vector<std::string> labels_in(const Record& row, std::size_t first) {
  std::vector<std::string> labels;
  for (std::size_t cell = first, end = row.extent(); cell < end; ++cell)
    labels.emplace_back(row.name(cell));
  return labels;
}

bool are_distinct(const std::vector<std::string>& labels) {
  return std::set<std::string_view>(labels.begin(), labels.end()).size() == labels.size();
}

/// It shows what the rows are like, since it can be neither a title nor a footer of one word.
const Record& last_full_row(const std::vector<Record>& rows) {
  const auto last =
      std::find_if(rows.rbegin(), rows.rend(), [](const Record& row) { return row.size() > 1; });
  return last == rows.rend() ? rows.back() : *last;
}

class LabelSearch {
 public:
  LabelSearch(const TableLayout& table, Header wish, Header row_labels)
      : rows_(table.sampled),
        last_(last_full_row(table.sampled)),
        wish_(wish),
        row_labels_(row_labels),
        layout_{.is_whole = table.is_whole} {
    // A sheet's matrix may start in any column, but only labels show that.
    while (last_[margin_].empty()) ++margin_;
    if (is_entry(last_[margin_])) margin_ = 0;
  }

  MatrixLayout find() && {
    for (std::size_t titles = 0; titles < most_title_lines && rows_.size() > 1 && is_title();
         ++titles) {
      rows_ = rows_.subspan(1);
      layout_.has_title = true;
    }
    if (wish_ == Header::yes || (wish_ == Header::automatic && rows_.size() > 1 && is_header())) {
      layout_.header = rows_[0];
      rows_ = rows_.subspan(1);
    }
    layout_.rows.assign(rows_.begin(), rows_.end());
    if (!rows_.empty()) place_entries();
    return std::move(layout_);
  }

 private:
  bool has_words_past_the_corner(const Record& row) const {
    for (std::size_t cell = margin_ + 1; cell < row.size(); ++cell) {
      if (!is_entry(row[cell])) return true;
    }
    return false;
  }

  /// R's write.table and pandas' to_string have no cell above the rows' labels.
  bool lacks_corner(const Record& header, const Record& row) const {
    return header.size() + 1 == row.size() &&
           (row.is_quoted(0) || !is_entry(row[0]) || are_mere_numbering(labels_in(header, 0)));
  }

  bool is_title() const {
    const Record& row = rows_[0];
    if (row.filled() == 1 && last_.size() > margin_ + 2)
      return row.size() == 1 || !is_entry(row[row.extent() - 1]);
    const bool spans_the_entries = row.extent() >= last_.extent() && row.extent() <= last_.size();
    return has_words_past_the_corner(row) && !spans_the_entries && !lacks_corner(row, last_);
  }

  bool is_header() {
    const Record& first = rows_[0];
    const Record& second = rows_[1];
    if (has_words_past_the_corner(first) || lacks_corner(first, second)) return true;
    const std::vector<std::string> labels = labels_in(first, margin_ + 1);
    const bool has_worded_rows = !is_entry(second[margin_]);
    if (!is_entry(first[margin_])) return !has_worded_rows || are_mere_numbering(labels);
    if (!first[margin_].empty()) {
      // As pandas heads columns without names. The row is then one too many for a square.
      return first.numbers_its_columns() &&
             (layout_.is_whole ? rows_.size() == first.size() + 1 : is_blank_entry(second[0]));
    }
    if (second[margin_].empty() || first.filled() < labels.size() || !are_distinct(labels))
      return false;
    // The empty corner may also be the start of an empty diagonal.
    layout_.is_header_in_doubt =
        !has_worded_rows && second[margin_ + 1].empty() && !are_mere_numbering(labels);
    return true;
  }

  bool has_a_square_after_labels() const {
    // Two weighted edges would pass for a smaller one.
    constexpr std::size_t least_order = 3;
    MatrixLayout shifted = layout_;
    shifted.first_entry = 1;
    const bool is_square = !layout_.is_whole || rows_.size() + 1 == rows_[0].size();
    return is_square && rows_.size() >= least_order && shifted.has_blank_diagonal();
  }

  bool are_rows_labelled() const {
    const Record& header = layout_.header;
    std::vector<std::string> firsts;
    for (const Record& row : rows_) firsts.emplace_back(row[margin_]);
    if (layout_.has_empty_corner || !is_entry(firsts.front()) || !is_entry(last_[margin_]))
      return true;
    if (header.size() == 0) return are_mere_numbering(firsts) && has_a_square_after_labels();
    const std::vector<std::string> labels = labels_in(header, margin_ + 1);
    if (is_entry(header[margin_])) return wish_ == Header::yes && firsts == labels;
    // A word heads a column of numbers. Distances along a path count up too, but in a square.
    const bool counts_the_rows =
        firsts.size() > 1 && are_mere_numbering(firsts) && !layout_.has_blank_diagonal();
    return std::ranges::all_of(labels, is_entry) || counts_the_rows;
  }

  void place_entries() {
    const Record& header = layout_.header;
    const bool is_cornerless = header.size() > 0 && lacks_corner(header, rows_[0]);
    layout_.has_empty_corner = is_cornerless || (header.size() > 0 && is_unnamed(header[margin_]));
    layout_.has_row_labels =
        row_labels_ == Header::automatic ? are_rows_labelled() : row_labels_ == Header::yes;
    layout_.first_entry = margin_ + (layout_.has_row_labels ? 1 : 0);
    layout_.column_labels = labels_in(header, is_cornerless ? 0 : layout_.first_entry);
    layout_.columns = layout_.column_labels.size();
    if (layout_.has_column_labels()) return;
    // Empty cells at the end of every row are entries only as far as a square needs them.
    const std::size_t extent = std::ranges::max_element(rows_, {}, &Record::extent)->extent();
    const std::size_t square = layout_.first_entry + rows_.size();
    const bool fills_a_square =
        !layout_.is_whole || (square >= extent && square <= rows_[0].size());
    const std::size_t end =
        fills_a_square ? std::max(extent, layout_.is_whole ? square : rows_[0].size()) : extent;
    layout_.columns = end - std::min(end, layout_.first_entry);
  }

  std::span<const Record> rows_;
  const Record& last_;
  Header wish_;
  Header row_labels_;
  MatrixLayout layout_;
  /// The empty columns at the left.
  std::size_t margin_ = 0;
};

/// Its letters and digits, in lower case.
std::string essence_of(std::string_view label) {
  std::string essence = folded(label);
  std::erase_if(essence,
                [](char c) { return is_ascii(c) && !is_digit(c) && (c < 'a' || c > 'z'); });
  return essence;
}

}  // namespace

bool MatrixLayout::has_even_rows() const {
  return std::ranges::all_of(rows, [this](const Record& row) {
    return has_all_entries(row) || (row.size() == 1 && !is_entry(row[0]));
  });
}

std::size_t MatrixLayout::flaws() const {
  std::size_t count = 0;
  std::set<std::string_view> labels;
  for (const Record& row : rows) {
    const std::string_view label = label_of(row);
    if (!has_all_entries(row) || (!label.empty() && !labels.insert(label).second)) ++count;
    for (std::size_t cell = first_entry; cell < row.size(); ++cell)
      count += is_entry(row[cell]) ? 0U : 1U;
  }
  return count;
}

bool MatrixLayout::has_blank_diagonal() const {
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (first_entry + at >= rows[at].size() || !is_blank_entry(entry(at, at))) return false;
  }
  return true;
}

bool MatrixLayout::has_rows_among_columns() const {
  const std::set<std::string_view> labels(column_labels.begin(), column_labels.end());
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const std::string_view label = label_of(rows[at]);
    const bool is_in_place = at < column_labels.size() && is_same_label(column_labels[at], label);
    if (label.empty() || (!is_in_place && !labels.contains(label))) return false;
  }
  return true;
}

MatrixLayout find_matrix_layout(const TableLayout& table, Header header, Header row_labels) {
  return table.sampled.empty() ? MatrixLayout{} : LabelSearch(table, header, row_labels).find();
}

bool are_mere_numbering(const std::vector<std::string>& labels) {
  const auto count_from = [&](std::size_t number) {
    return std::ranges::all_of(labels, [&](std::string_view label) {
      if (label.starts_with('V') || label.starts_with('X')) label.remove_prefix(1);
      return label == std::to_string(number++);
    });
  };
  return !labels.empty() && (count_from(0) || count_from(1));
}

bool is_same_label(std::string_view column, std::string_view row) {
  if (column == row) return true;
  const bool has_prefix =
      !row.empty() && is_digit(row[0]) && (column.starts_with('X') || column.starts_with('V'));
  const bool is_changed =
      has_prefix || (column.find('.') != std::string_view::npos && !is_entry(column));
  return is_changed && essence_of(column.substr(has_prefix ? 1 : 0)) == essence_of(row);
}

}  // namespace pulsegraph::formats
