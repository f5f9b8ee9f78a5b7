#include "host/formats/matrices/dense_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/formats/matrices/entries.hpp"
#include "host/formats/unused_vertices.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

void keep_apart(MatrixLabels& rows, MatrixLabels& columns) {
  std::set<std::string> of_rows;
  for (const std::string& name : rows.names) of_rows.insert(folded(name));
  const auto names_a_row = [&](const std::string& name) { return of_rows.contains(folded(name)); };
  if (std::ranges::none_of(columns.names, names_a_row)) return;
  for (std::string& name : rows.names) name.insert(0, "row_");
  for (std::string& name : columns.names) name.insert(0, "column_");
}

}  // namespace

void DenseMatrix::add(std::size_t row, std::size_t column, std::string_view entry) {
  const Purpose purpose = request_.purpose;
  const bool may_be_free =
      purpose == Purpose::min_cost && request_.options.zero_cost != ZeroCost::none;
  if (entry.empty() || (!may_be_free && is_zero_entry(entry)) ||
      (purpose != Purpose::max_flow && numbers::is_infinity(entry)))
    return;
  if (entries_.size() == most_arcs || std::max(row, column) >= most_vertices / 2)
    lines_.fail(fmt::format("the matrix exceeds the limits of {} vertices and {} arcs",
                            most_vertices, most_arcs));
  if (purpose == Purpose::graph && !numbers::parse_decimal(entry))
    lines_.fail_expecting("an entry such as 0 or 1", entry);
  entries_.push_back({static_cast<Vertex>(row), static_cast<Vertex>(column),
                      purpose == Purpose::graph
                          ? numbers::Fraction{1}
                          : to_fraction(entry, request_.kind_of_entries(), lines_)});
}

void DenseMatrix::label(MatrixLabels rows, MatrixLabels columns) {
  if (request_.is_bipartite()) keep_apart(rows, columns);
  rows_ = rows.add_to(names_, "row", lines_);
  columns_ = columns.add_to(names_, "column", lines_);
  if (request_.purpose == Purpose::min_cost) settle_zero_costs(rows);
  if (has_many_unused(vertices(), entries_.size()))
    lines_.fail(fmt::format("{} vertices are too many for {} arcs", vertices(), entries_.size()));
  const std::string_view sameness = shared_vertices() == 0            ? "different"
                                    : shared_vertices() == vertices() ? "the same"
                                                                      : "partly the same";
  request_.notes.push_back(fmt::format(
      "{}: read as a {} by {} matrix whose rows, from {}, and columns, from {}, are {} vertices",
      lines_.name(), rows_.size(), columns_.size(), quote(rows.names[0]), quote(columns.names[0]),
      sameness));
}

// NetworkX and SciPy write 0 for a missing arc. But a cost of 0 is an ordinary one in an
// assignment, and in a matrix that marks its missing arcs in another way.
void DenseMatrix::settle_zero_costs(const MatrixLabels& rows) {
  const auto is_free = [](const Entry& entry) { return entry.value.digits == 0; };
  std::erase_if(entries_, [&](const Entry& entry) { return is_free(entry) && is_loop(entry); });
  if (request_.options.zero_cost != ZeroCost::automatic || shared_vertices() == 0) return;
  const auto loops = static_cast<std::size_t>(
      std::ranges::count_if(entries_, [this](const Entry& entry) { return is_loop(entry); }));
  const bool has_gaps =
      entries_.size() - loops < rows_.size() * columns_.size() - shared_vertices();
  const auto zero = std::ranges::find_if(entries_, is_free);
  if (has_gaps || zero == entries_.end()) return;
  lines_.fail(
      rows.lines[zero->row],
      "is a 0 in this matrix an arc that costs nothing, or no arc? Give --zero-cost arc or none");
}

std::optional<Edge> DenseMatrix::next() {
  if (entries_.empty()) return std::nullopt;
  const Entry entry = entries_.front();
  entries_.pop_front();
  value_ = entry.value;
  return Edge{rows_[entry.row], columns_[entry.column]};
}

std::optional<numbers::Fraction> DenseMatrix::number(Role role, const NumberColumn& /*kind*/) {
  return role == request_.role_of_entries() ? std::optional(value_) : std::nullopt;
}

std::vector<Vertex> DenseMatrix::finish(Notation& notation) {
  std::vector<Vertex> renumbered = names_.finish(notation);
  for (Vertex& v : rows_) v = renumbered[v];
  return renumbered;
}

std::vector<Amount> DenseMatrix::implied_supplies() {
  const bool is_square = rows_.size() == columns_.size();
  if (shared_vertices() > 0 || !is_square) {
    throw InputError(fmt::format(
        "{}: this matrix of costs does not say what to ship; give --supplies, or --source and "
        "--sink{}",
        lines_.name(),
        is_square ? ", or --format bipartite-matrix to assign each row to a column" : assign_hint));
  }
  request_.notes.push_back(lines_.name() +
                           ": with no --supplies, each row is assigned to a column of its own");
  std::vector<Amount> supplies(vertices(), -1);
  for (const Vertex v : rows_) supplies[v] = 1;
  return supplies;
}

std::unique_ptr<ArcRows> matrix_table_rows(LineReader& lines, const MatrixRequest& request) {
  auto matrix = std::make_unique<DenseMatrix>(lines, request);
  read_matrix_table(lines, request, *matrix);
  return matrix;
}

}  // namespace pulsegraph::formats
