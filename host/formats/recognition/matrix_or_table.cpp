#include "host/formats/recognition/matrix_or_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/formats/matrices/entries.hpp"
#include "host/formats/matrices/matrices.hpp"
#include "host/formats/matrices/matrix_layout.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

enum class Likelier : std::uint8_t { table, either, matrix };

/// Two vertices and a number.
constexpr std::size_t cells_of_an_arc = 3;
constexpr std::size_t cells_with_bounds = 5;

/// Weighs the two readings of rows that hold labels and numbers.
class Evidence {
 public:
  Evidence(const MatrixLayout& matrix, const TableLayout& table, Use use)
      : matrix_(matrix),
        use_(use),
        named_(table.header, use.purpose, {}),
        first_cell_(matrix.first_cell_of_an_arc()),
        cells_(matrix.first_entry + matrix.columns - first_cell_) {}

  Likelier verdict() const {
    if (matrix_.is_header_in_doubt) return Likelier::matrix;  // Its reader asks about that.
    const bool is_adjacency = is_square() && matrix_.has_blank_diagonal();
    // Its vertices may be called "source" and "sink", so this goes before the headers.
    if (has_the_same_labels(is_adjacency)) return Likelier::matrix;
    if (names_both_ends()) return by_named_ends(is_adjacency);
    if (has_worded_labels() && matrix_.has_empty_corner) {
      // Rows of arcs may have an index of words, and a graph has no terminals to show the mistake.
      const bool may_be_edges = use_.purpose == Purpose::graph && is_as_wide_as_arcs();
      return may_be_edges ? Likelier::either : Likelier::matrix;
    }
    if (is_as_wide_as_arcs() && is_idle_circulation()) return Likelier::either;
    if (names_a_number_column()) return Likelier::table;
    if (is_as_wide_as_arcs()) return has_marks_of_a_matrix() ? Likelier::either : Likelier::table;
    if (is_square()) return is_adjacency || is_binary() ? Likelier::matrix : Likelier::either;
    const bool is_labelled = matrix_.has_row_labels && has_a_sure_header();
    const bool is_cut_short =
        matrix_.rows.size() >= cells_of_an_arc && matrix_.has_blank_diagonal();
    const bool is_in_doubt = is_labelled || is_cut_short || use_.lacks_supplies || is_binary();
    return is_in_doubt ? Likelier::either : Likelier::table;
  }

  /// A matrix with a few typing errors must not become a table, but it takes stronger signs.
  Likelier verdict_despite_flaws() const {
    const std::size_t rows = matrix_.rows.size();
    const bool is_nearly_square =
        is_square() || (rows == matrix_.columns + 1 && matrix_.rows.back().filled() == 1);
    const bool has_shape = (has_worded_labels() && matrix_.has_empty_corner) ||
                           (is_nearly_square && !is_as_wide_as_arcs());
    return has_shape && !names_both_ends() && !names_a_number_column() ? Likelier::either
                                                                       : Likelier::table;
  }

 private:
  Likeness likeness(Role role) const {
    return named_[role].column && !named_[role].rival ? named_[role].likeness : Likeness::none;
  }

  bool names_both_ends() const {
    return std::min(likeness(Role::from), likeness(Role::to)) > Likeness::none;
  }

  /// "u" and "v", or "start" and "end", may head the columns of a matrix too.
  Likelier by_named_ends(bool is_adjacency) const {
    const bool may_be_costs =
        has_worded_labels() && use_.lacks_supplies && !names_a_number_column(Likeness::partial);
    const bool may_be_vertices =
        is_adjacency && matrix_.columns >= cells_of_an_arc && !names_a_number_column();
    return may_be_costs || may_be_vertices ? Likelier::either : Likelier::table;
  }

  bool names_a_number_column(Likeness least = Likeness::vague) const {
    return std::ranges::any_of(roles, [this, least](Role role) {
      return is_numeric(role) && likeness(role) >= least && named_[role].column >= first_cell_ + 2;
    });
  }

  bool is_as_wide_as_arcs() const {
    if (use_.purpose == Purpose::graph) return cells_ <= cells_of_an_arc;
    const bool may_have_bounds = use_.purpose == Purpose::min_cost && !has_a_sure_header();
    return cells_ == cells_of_an_arc || (may_have_bounds && cells_ == cells_with_bounds);
  }

  bool is_square() const {
    // A smaller matrix would have fit in the sample.
    constexpr std::size_t least_order_beyond_sample = 16;
    if (matrix_.is_whole) return matrix_.rows.size() == matrix_.columns;
    return matrix_.columns >= std::max(matrix_.rows.size(), least_order_beyond_sample);
  }

  /// Arcs between numbered vertices may have a few words too, such as "s".
  bool has_worded_labels() const {
    const auto is_worded = [this](const Record& row) { return !is_entry(matrix_.label_of(row)); };
    return matrix_.has_column_labels() &&
           2 * std::ranges::count_if(matrix_.rows, is_worded) > std::ssize(matrix_.rows);
  }

  /// Numbers may be the same on both sides by chance, or as pandas' defaults around some arcs.
  bool has_the_same_labels(bool is_adjacency) const {
    if (!is_square() || !matrix_.has_rows_among_columns()) return false;
    if (are_mere_numbering(matrix_.column_labels)) return is_adjacency && cells_ >= cells_of_an_arc;
    return is_adjacency || has_worded_labels() || !is_as_wide_as_arcs();
  }

  /// A first row such as "s t 0 5 2" may have been taken for labels.
  bool has_a_sure_header() const {
    const std::vector<std::string>& labels = matrix_.column_labels;
    return matrix_.has_empty_corner ||
           2 * std::ranges::count_if(labels, is_entry) < std::ssize(labels);
  }

  /// Whether test(row, column) holds for each entry in the sample.
  template <class Test>
  bool holds_for_all(Test test) const {
    for (std::size_t row = 0; row < matrix_.rows.size(); ++row) {
      for (std::size_t column = 0; column < matrix_.columns; ++column) {
        if (!test(row, column)) return false;
      }
    }
    return true;
  }

  bool is_binary() const {
    return std::min(matrix_.rows.size(), matrix_.columns) >= cells_of_an_arc &&
           holds_for_all([this](std::size_t row, std::size_t column) {
             const std::string_view cell = matrix_.entry(row, column);
             return is_blank_entry(cell) || spelled_entry(cell) == "1" ||
                    numbers::parse_name(cell) == 1;
           });
  }

  /// Three weighted edges are square too, so only what edges seldom show counts.
  bool has_marks_of_a_matrix() const {
    if (is_binary()) return true;
    if (!is_square() || matrix_.columns < cells_of_an_arc) return false;
    const bool mirrors_an_even_diagonal =
        holds_for_all([this](std::size_t row, std::size_t column) {
          return matrix_.entry(row, column) ==
                 (row == column ? matrix_.entry(0, 0) : matrix_.entry(column, row));
        });
    const bool has_whole_ends = std::ranges::all_of(matrix_.rows, [this](const Record& row) {
      return matrix_.has_row_labels ||
             (numbers::parse_name(row[first_cell_]) && numbers::parse_name(row[first_cell_ + 1]));
    });
    return matrix_.has_blank_diagonal() || mirrors_an_even_diagonal || !has_whole_ends;
  }

  /// Whether the rows, as arcs, would be a circulation that nobody asks for.
  bool is_idle_circulation() const {
    if (!use_.lacks_supplies || !matrix_.is_whole) return false;
    if (has_worded_labels()) return true;
    if (names_a_number_column(Likeness::partial) && !is_square()) return false;
    const auto gains = [&](const Record& row) {
      return row[first_cell_ + cells_ - 1].starts_with('-');
    };
    // Without bounds, only a negative cost can make anything flow.
    if (cells_ == cells_of_an_arc && std::ranges::none_of(matrix_.rows, gains)) return true;
    std::set<std::string_view> heads;
    for (const Record& row : matrix_.rows) heads.insert(row[first_cell_ + 1]);
    const auto may_be_on_a_cycle = [&](const Record& row) {
      return heads.contains(row[first_cell_]) && row[first_cell_] != row[first_cell_ + 1];
    };
    return is_square() && !std::ranges::all_of(matrix_.rows, may_be_on_a_cycle);
  }

  const MatrixLayout& matrix_;
  Use use_;
  Columns named_;
  /// Where a row would start as an arc, and how many cells that would have.
  std::size_t first_cell_;
  std::size_t cells_;
};

}  // namespace

bool is_dense_matrix(const LineReader& lines, const TableLayout& table, Use use,
                     const TableOptions& options) {
  const MatrixLayout matrix = find_matrix_layout(table, options.header);
  const bool may_be_one_row = !matrix.is_whole || matrix.has_empty_corner;
  if (matrix.columns < 2 || matrix.rows.size() < (may_be_one_row ? 1U : 2U) ||
      !matrix.has_even_rows())
    return false;
  // A table of four columns, with words in one of them, is too flawed.
  constexpr std::size_t entries_for_each_flaw = 4;
  const std::size_t flaws = matrix.flaws();
  if (entries_for_each_flaw * flaws >= matrix.rows.size() * matrix.columns) return false;
  const Evidence evidence(matrix, table, use);
  const Likelier reading = flaws == 0 ? evidence.verdict() : evidence.verdict_despite_flaws();
  if (reading != Likelier::either) return reading == Likelier::matrix;
  lines.fail(
      matrix.first_line(),
      fmt::format("is this a matrix, or is each row an arc? Give --format matrix if its rows "
                  "and columns are the same vertices, --format bipartite-matrix if they are "
                  "not, or {} for arcs{}",
                  table.has_header() ? "--from-column and --to-column" : "--format csv",
                  use.lacks_supplies ? assign_hint : ""));
}

}  // namespace pulsegraph::formats
