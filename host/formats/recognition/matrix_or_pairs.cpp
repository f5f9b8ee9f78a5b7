#include "host/formats/recognition/matrix_or_pairs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "host/formats/matrices/entries.hpp"
#include "host/formats/matrices/matrix_layout.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

class PairEvidence {
 public:
  PairEvidence(const MatrixLayout& matrix, const TableLayout& table)
      : matrix_(matrix),
        named_(table.header.size() <= most_headers ? table.header : Record(table.separator),
               Purpose::assignment, {}),
        first_cell_(matrix.first_cell_of_an_arc()),
        cells_(matrix.first_entry + matrix.columns - first_cell_) {}

  /// Empty if it is in doubt.
  std::optional<bool> is_matrix() const {
    const bool names_costs = is_named(Role::cost) && !is_label_column(Role::cost);
    if (is_named(Role::from) && is_named(Role::to)) {
      // "Start" and "End" may head the columns of a matrix too.
      const bool are_entries = has_worded_rows() && !column_of_words() &&
                               !is_label_column(Role::from) && !is_label_column(Role::to);
      if (!are_entries) return false;
      return unless(names_costs, true);
    }
    const bool has_all_labels = std::ranges::none_of(matrix_.column_labels, is_unnamed);
    if (matrix_.has_empty_corner && has_worded_rows() && has_all_labels) return true;
    if (const std::optional<std::size_t> cell = column_of_words()) {
      const bool may_be_wider = cells_ > cells_of_a_pair && !matrix_.has_empty_corner;
      return unless(!names_costs && (may_be_wider || may_mark_forbidden_pairs(*cell)), false);
    }
    if (names_costs) return unless(cells_ != cells_of_a_pair || !repeats(first_cell_), false);
    return unless(cells_ == cells_of_a_pair && may_be_numbered_pairs(), true);
  }

 private:
  /// Looking up all labels of a wider matrix would take longer than reading it.
  static constexpr std::size_t most_headers = 256;
  /// Two names and a cost.
  static constexpr std::size_t cells_of_a_pair = 3;

  static std::optional<bool> unless(bool is_in_doubt, bool answer) {
    return is_in_doubt ? std::nullopt : std::optional(answer);
  }

  bool is_named(Role role) const { return named_[role].column && !named_[role].rival; }
  bool is_label_column(Role role) const { return named_[role].column < matrix_.first_entry; }

  bool is_mostly_words(std::size_t cell) const {
    const auto is_word = [=](const Record& row) { return !is_entry(row[cell]); };
    return 2 * std::ranges::count_if(matrix_.rows, is_word) > std::ssize(matrix_.rows);
  }

  bool has_worded_rows() const {
    return matrix_.has_row_labels && is_mostly_words(matrix_.first_entry - 1);
  }

  /// The first that would hold a matrix's entries, but holds names.
  std::optional<std::size_t> column_of_words() const {
    for (std::size_t column = 0; column < matrix_.columns; ++column) {
      if (is_mostly_words(matrix_.first_entry + column)) return matrix_.first_entry + column;
    }
    return std::nullopt;
  }

  /// Whether a column repeats one word, such as "x", and has no other.
  bool may_mark_forbidden_pairs(std::size_t cell) const {
    std::multiset<std::string_view> words;
    for (const Record& row : matrix_.rows) {
      if (!is_entry(row[cell])) words.insert(row[cell]);
    }
    return words.size() > 1 && *words.begin() == *words.rbegin();
  }

  bool repeats(std::size_t cell) const {
    std::set<std::string_view> seen;
    return std::ranges::any_of(matrix_.rows,
                               [&](const Record& row) { return !seen.insert(row[cell]).second; });
  }

  /// Pairs leave something to choose only if a name comes twice.
  bool may_be_numbered_pairs() const {
    const bool has_words = has_worded_rows();
    const auto has_two_names = [&](const Record& row) {
      return (has_words || numbers::parse_name(row[first_cell_])) &&
             numbers::parse_name(row[first_cell_ + 1]);
    };
    if (!std::ranges::all_of(matrix_.rows, has_two_names)) return false;
    if (has_words) return repeats(first_cell_);
    // The costs of a small square often repeat, and few problems have only three pairs.
    if (matrix_.rows.size() <= cells_of_a_pair)
      return repeats(first_cell_) && repeats(first_cell_ + 1);
    return repeats(first_cell_) || repeats(first_cell_ + 1);
  }

  const MatrixLayout& matrix_;
  Columns named_;
  /// Where a row would start as a pair, and how many cells that would have.
  std::size_t first_cell_;
  std::size_t cells_;
};

}  // namespace

bool is_cost_matrix(const LineReader& lines, const TableLayout& table,
                    const TableOptions& options) {
  const MatrixLayout matrix = find_matrix_layout(table, options.header);
  if (matrix.rows.empty()) return true;  // Its reader says so.
  if (const std::optional<bool> answer = PairEvidence(matrix, table).is_matrix()) return *answer;
  lines.fail(
      matrix.first_line(),
      fmt::format("is this a matrix, or is each row a pair? Give --format matrix, or {} for pairs",
                  table.has_header() ? "--from-column and --to-column" : "--format csv"));
}

}  // namespace pulsegraph::formats
