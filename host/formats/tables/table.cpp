#include "host/formats/tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/tables/read_record.hpp"

namespace pulsegraph::formats {
namespace {

/// The roles of the columns of a table without headers, in order.
std::vector<Role> usual_order(Purpose purpose, bool has_bounds) {
  switch (purpose) {
    case Purpose::graph: return {Role::from, Role::to};
    case Purpose::max_flow: return {Role::from, Role::to, Role::capacity};
    case Purpose::supplies: return {Role::vertex, Role::supply};
    case Purpose::assignment: return {Role::from, Role::to, Role::cost};
    default:
      if (has_bounds) return {Role::from, Role::to, Role::lower, Role::capacity, Role::cost};
      return {Role::from, Role::to, Role::cost};
  }
}

bool is_same(const Record& one, const Record& other) {
  for (std::size_t column = 0; column < std::max(one.size(), other.size()); ++column) {
    if (one[column] != other[column]) return false;
  }
  return true;
}

}  // namespace

Table::Table(LineReader& lines, TableLayout layout, Purpose purpose, const TableOptions& options,
             std::vector<std::string>& notes)
    : lines_(lines),
      purpose_(purpose),
      notes_(notes),
      layout_(std::move(layout)),
      columns_(layout_.header, purpose, options),
      style_(options.decimal_mark, layout_.separator),
      row_(layout_.separator) {
  if (!layout_.has_header() && (layout_.rows.empty() || layout_.rows[0].filled() < 2)) {
    lines_.fail(layout_.rows.empty() ? 1 : layout_.rows[0].line(),
                purpose == Purpose::supplies
                    ? "found no rows with a vertex and its supply"
                    : "found neither a DIMACS \"p\" line nor a table of two or more columns");
  }
  width_ = first_row().extent();
  check_choices(options);
  place_the_rest(options);
  note_loose_matches();
  check_spare_columns(options);
  for (const Record& row : layout_.rows) {
    for (const Role role : roles) {
      const std::optional<std::size_t> column = columns_[role].column;
      if (column && is_numeric(role) && serves(role, purpose)) style_.learn(row[*column]);
    }
  }
  note_first_rows(options);
  lines_.skip_to(layout_.has_header() ? layout_.header.last_line() + 1 : first_row().line());
}

void Table::note(std::uint64_t line, std::string_view text) {
  notes_.push_back(lines_.located(line, text));
}

void Table::note_first_rows(const TableOptions& options) {
  if (layout_.has_title) note(first_row().line(), passed_title);
  const bool may_have_missed_header = !layout_.has_header() && options.header != Header::no;
  if (may_have_missed_header && width_ > 2 && first_row().numbers_its_columns())
    note(first_row().line(), "read this row as data; if it numbers the columns, give --header yes");
  if (purpose_ == Purpose::graph || layout_.rows.empty()) return;
  for (const std::size_t column : spare_columns()) {
    if (!spells(layout_.rows[0][column], "undirected")) continue;
    note(layout_.rows[0].line(),
         "read each row as one direction unless you gave --undirected, as this one suggests");
  }
}

std::string Table::describe(std::size_t column) const {
  return layout_.header[column].empty() ? fmt::to_string(column + 1)
                                        : quote(layout_.header[column]);
}

std::string Table::describe(const std::vector<std::size_t>& columns) const {
  constexpr std::size_t most_shown = 12;
  std::string text;
  for (std::size_t at = 0; at < std::min(columns.size(), most_shown); ++at)
    text += (at > 0 ? ", " : "") + describe(columns[at]);
  return columns.size() > most_shown ? text + ", ..." : text;
}

// A column without a header is a margin, or the row numbers that pandas and R write.
std::vector<std::size_t> Table::spare_columns() const {
  std::vector<std::size_t> spare;
  for (std::size_t column = 0; column < width_; ++column) {
    const bool is_margin = layout_.has_header() ? is_unnamed(layout_.header[column])
                                                : first_row()[column].empty() && spare.empty();
    if (!columns_.is_taken(column) && !is_margin) spare.push_back(column);
  }
  return spare;
}

// The unnamed columns at the left that hold something, as pandas writes a frame's index.
std::vector<std::size_t> Table::index_columns() const {
  std::vector<std::size_t> index;
  for (std::size_t column = 0;
       column < width_ && layout_.has_header() && is_unnamed(layout_.header[column]); ++column) {
    const auto is_filled = [=](const Record& row) { return !row[column].empty(); };
    const bool holds_something =
        layout_.rows.empty() || std::ranges::any_of(layout_.rows, is_filled);
    if (holds_something && !columns_.is_taken(column)) index.push_back(column);
  }
  return index;
}

void Table::refuse(std::string_view cause) const { lines_.fail(first_row().line(), cause); }

void Table::check_choices(const TableOptions& options) const {
  for (const Role role : roles) {
    if (!serves(role, purpose_)) continue;
    const Match& match = columns_[role];
    const std::string& option = options.*option_for(role);
    if (match.column && match.rival) {
      refuse(fmt::format("the columns {0} and {1} both look like \"{2}\"; choose with --{2}-column",
                         describe(*match.column), describe(*match.rival), name_of(role)));
    }
    if (!option.empty() && option != "none" && match.column.value_or(width_) >= width_) {
      refuse(fmt::format("--{}-column {}: none of the table's {} columns has that name or number",
                         name_of(role), quote(option), width_));
    }
    for (const Role other : roles) {
      if (other >= role || !match.column || columns_[other].column != match.column) continue;
      refuse(fmt::format("--{}-column and --{}-column name the same column", name_of(other),
                         name_of(role)));
    }
  }
}

void Table::place_the_rest(const TableOptions& options) {
  std::vector<std::size_t> spare = spare_columns();
  constexpr std::size_t columns_with_bounds = 5;  // They are from, to, lower, capacity and cost.
  const bool has_bounds = !layout_.has_header() && spare.size() == columns_with_bounds;
  std::vector<Role> missing = usual_order(purpose_, has_bounds);
  std::erase_if(
      missing, [&](Role role) { return has(role) || (role == Role::supply && has(Role::demand)); });
  if (missing.empty()) return;
  // An index holds the vertices if no other column could. For arcs, it then has both their ends.
  const std::vector<std::size_t> index = index_columns();
  const auto names =
      static_cast<std::size_t>(std::ranges::count_if(missing, std::not_fn(is_numeric)));
  const std::size_t names_in_a_row = purpose_ == Purpose::supplies ? 1 : 2;
  if (names == names_in_a_row && index.size() == names && names + spare.size() == missing.size())
    spare.insert(spare.begin(), index.begin(), index.end());
  // Without headers, the ends come first whatever follows.
  const bool lacks_only_ends = !layout_.has_header() && !is_numeric(missing.back());
  const bool is_plain =
      missing.size() == spare.size() || (lacks_only_ends && missing.size() < spare.size());
  const auto is_declined = [&](Role role) { return !(options.*option_for(role)).empty(); };
  if (!is_plain || std::ranges::any_of(missing, is_declined)) {
    const Role role = layout_.has_header() ? missing.front() : missing.back();
    refuse(fmt::format("found no \"{0}\" column{1}; give its header or number with --{0}-column",
                       name_of(role), spare.empty() ? "" : " among " + describe(spare)));
  }
  std::vector<std::string> placed;
  for (std::size_t at = 0; at < missing.size(); ++at) {
    columns_[missing[at]].column = spare[at];
    placed.push_back(fmt::format("{} as \"{}\"", describe(spare[at]), name_of(missing[at])));
  }
  if (layout_.has_header() || missing.size() > 2)
    note(first_row().line(), fmt::format("read the column {}", fmt::join(placed, ", ")));
}

void Table::note_loose_matches() {
  for (const Role role : roles) {
    const auto [column, likeness, rival] = columns_[role];
    if (!column || likeness != Likeness::partial || !serves(role, purpose_)) continue;
    note(first_row().line(),
         fmt::format("read the column {} as \"{}\"", describe(*column), name_of(role)));
  }
}

void Table::check_spare_columns(const TableOptions& options) {
  std::vector<std::size_t> spare = spare_columns();
  const bool lacks_limits =
      purpose_ == Purpose::min_cost && !has(Role::capacity) && options.capacity_column.empty();
  for (const std::size_t column : spare) {
    const auto has_a_number = [=](const Record& row) { return looks_like_a_number(row[column]); };
    if (!lacks_limits || std::ranges::none_of(layout_.rows, has_a_number)) continue;
    refuse(
        fmt::format("is the column {} the capacity? Name that with --capacity-column, or "
                    "give it \"none\" for no limits",
                    describe(column)));
  }
  for (const Role role : roles) {
    if (const auto column = columns_[role].column; column && !serves(role, purpose_))
      spare.push_back(*column);
  }
  if (spare.empty()) return;
  note(first_row().line(),
       fmt::format("ignored the column{} {}", spare.size() > 1 ? "s" : "", describe(spare)));
}

void Table::pass_comment(std::string_view line) {
  if (row_in_comment_ || layout_.separator == ' ') return;
  Record comment(layout_.separator);
  comment.take(line, lines_.line());
  if (comment.extent() != width_) return;
  row_in_comment_ = lines_.line();
  note(lines_.line(), "passed over this row, and any like it, as a comment");
}

bool Table::next_row() {
  while (
      read_record(lines_, layout_, row_, [this](std::string_view line) { pass_comment(line); })) {
    // Tables that were joined repeat their header.
    if (row_.extent() == 0 || (!layout_.is_in_doubt && is_same(row_, layout_.header))) continue;
    check_row();
    return true;
  }
  if (row_in_comment_ && has_marked_name_)
    lines_.fail(
        *row_in_comment_,
        "is this a row or a comment? Names begin as it does, so put it in quotes or remove it");
  return false;
}

void Table::check_row() {
  has_marked_name_ =
      has_marked_name_ || cell(Role::to).starts_with('#') || cell(Role::to).starts_with('%');
  if (row_.line() < lines_.line() && !std::exchange(has_long_cell_, true)) {
    note(row_.line(), fmt::format("read a cell in quotes that runs on to line {}", lines_.line()));
  }
  // Without headers a short row is a fault too, unless it only names a vertex without edges.
  const std::size_t cells = row_.extent();
  const bool is_short = !layout_.has_header() && cells < width_ && cells > 1;
  const bool may_differ =
      purpose_ == Purpose::graph && layout_.separator == ' ' && !layout_.has_header();
  if (may_differ && cells > 2 && !columns_.is_taken(2) && !looks_like_a_number(row_[2])) {
    lines_.fail(fmt::format(
        "found a third name, {}; a row is one edge, and a name with a blank needs quotes",
        quote(row_[2])));
  }
  if (may_differ || (cells <= width_ && !is_short)) return;
  lines_.fail(fmt::format("{} cells, where line {} has {}{}", cells, first_row().line(), width_,
                          is_short ? "" : "; a cell that holds the separator needs quotes"));
}

numbers::Fraction Table::number(Role role, const NumberColumn& kind) {
  if (cell(role).empty()) {
    lines_.fail(fmt::format("expected {}, but the cell in column {} is empty", kind.expected,
                            describe(columns_[role].column.value_or(0))));
  }
  return to_fraction(plain(cell(role)), kind, lines_);
}

void Table::watch_for_totals() {
  const std::string_view name = cell(Role::from);
  if (!spells(name, "total") && !spells(name, "totals") && !spells(name, "grand total")) return;
  if (purpose_ != Purpose::graph && cell(Role::to).empty())
    lines_.fail("this looks like a row of totals; remove it");
  note(lines_.line(), fmt::format("read {} as a vertex, not as a sum", quote(name)));
}

void Table::settle_doubt(bool names_vertices) const {
  if (layout_.is_in_doubt && names_vertices == layout_.has_header())
    refuse("cannot tell whether this row is a header; give --header yes or --header no");
}

}  // namespace pulsegraph::formats
