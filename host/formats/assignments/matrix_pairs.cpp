// The pairs of a matrix of costs, which is saved as a table or in the Matrix Market format.
#include <fmt/format.h>

#include <algorithm>

#include "host/formats/assignments/allowed_pairs.hpp"
#include "host/formats/matrices/entries.hpp"
#include "host/formats/matrices/matrix_market.hpp"

namespace pulsegraph::formats {
namespace {

class DensePairs : public MatrixEntries {
 public:
  DensePairs(const LineReader& lines, Names rule, AllowedPairs& pairs, AssignmentFile& file)
      : lines_(lines), rule_(rule), pairs_(pairs), file_(file) {}

  void add(std::size_t row, std::size_t column, std::string_view entry) override {
    if (std::max(row, column) >= most_vertices / 2)
      lines_.fail(fmt::format("the matrix exceeds the limit of {} on a side", most_vertices / 2));
    pairs_.add_entry(static_cast<Vertex>(row), static_cast<Vertex>(column), entry);
  }

  void label(MatrixLabels rows, MatrixLabels columns) override {
    file_.costs.columns = name_side(columns, "column", file_.columns);
    file_.costs.rows = name_side(rows, "row", file_.rows);
  }

 private:
  Vertex name_side(const MatrixLabels& labels, std::string_view kind, Notation& side) {
    const auto gap = std::ranges::find(labels.names, std::string());
    if (gap != labels.names.end()) {
      const auto at = static_cast<std::size_t>(gap - labels.names.begin());
      lines_.fail(labels.lines[at], fmt::format("{} {} of the matrix has no label", kind, at + 1));
    }
    NamedVertices names(lines_, rule_, file_.notes);
    labels.add_to(names, kind, lines_);
    const bool is_numbered = labels.names == MatrixLabels::numbered(names.count(), 0).names;
    if (!is_numbered) side.labels = names.take_names();
    return names.count();
  }

  const LineReader& lines_;
  Names rule_;
  AllowedPairs& pairs_;
  AssignmentFile& file_;
};

}  // namespace

void read_matrix_market_pairs(LineReader& lines, const MatrixRequest& request, AllowedPairs& pairs,
                              AssignmentFile& file) {
  const MatrixBanner banner = read_matrix_banner(lines, request);
  if (banner.is_array) {
    DensePairs matrix(lines, request.options.names, pairs, file);
    return read_array(lines, banner, request, matrix);
  }
  Coordinates places(lines, banner, request);
  file.costs.rows = static_cast<Vertex>(banner.rows);
  file.costs.columns = static_cast<Vertex>(banner.columns);
  while (const std::optional<Edge> place = places.next()) {
    const std::string_view word = banner.has_values ? lines.word() : "1";
    if (word.empty()) lines.fail_expecting(cost_column.expected, word);
    places.end_line();
    pairs.add_listed(place->one, place->other, spelled_entry(word));
    if (places.is_mirrored(*place)) pairs.add_listed(place->other, place->one, spelled_entry(word));
  }
}

void read_matrix_table_pairs(LineReader& lines, const MatrixRequest& request, AllowedPairs& pairs,
                             AssignmentFile& file) {
  DensePairs matrix(lines, request.options.names, pairs, file);
  read_matrix_table(lines, request, matrix);
}

}  // namespace pulsegraph::formats
