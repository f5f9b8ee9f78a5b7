// Reads where the entries of a Matrix Market file lie, for coloring its columns.
#include <fmt/format.h>

#include <numeric>

#include "host/formats/graphs/graph_builder.hpp"
#include "host/formats/matrices/entries.hpp"
#include "host/formats/matrices/matrix_market.hpp"
#include "host/formats/readers.hpp"

namespace pulsegraph {
namespace formats {
namespace {

void require_entry(const LineReader& lines, std::string_view word) {
  if (!is_entry(word)) lines.fail_expecting("a number", word);
}

/// The row and the column of each entry of an array that is not 0.
class Nonzeros : public MatrixEntries {
 public:
  Nonzeros(const LineReader& lines, std::vector<Edge>& places) : lines_(lines), places_(places) {}

  void add(std::size_t row, std::size_t column, std::string_view entry) override {
    require_entry(lines_, entry);
    if (is_zero_entry(entry)) return;
    if (places_.size() == most_arcs)
      lines_.fail(fmt::format("more entries than the limit of {}", most_arcs));
    places_.push_back({static_cast<Vertex>(row), static_cast<Vertex>(column)});
  }

  void label(MatrixLabels /*rows*/, MatrixLabels /*columns*/) override {}

 private:
  const LineReader& lines_;
  std::vector<Edge>& places_;
};

std::vector<Edge> read_places(LineReader& lines, const MatrixBanner& banner,
                              const MatrixRequest& request) {
  std::vector<Edge> places;
  if (banner.is_array) {
    Nonzeros nonzeros(lines, places);
    read_array(lines, banner, request, nonzeros);
    return places;
  }
  const int numbers = (banner.has_values ? 1 : 0) + (banner.is_complex ? 1 : 0);
  Coordinates coordinates(lines, banner, request);
  while (const std::optional<Edge> place = coordinates.next()) {
    for (int nth = 0; nth < numbers; ++nth) {
      const std::string_view word = lines.word();
      if (word.empty()) lines.fail_expecting("the entry's value", word);
      require_entry(lines, word);
    }
    coordinates.end_line();
    places.push_back(*place);
    if (coordinates.is_mirrored(*place)) places.push_back({place->other, place->one});
  }
  return places;
}

SparseMatrix in_rows(const MatrixBanner& banner, const std::vector<Edge>& places) {
  std::vector<std::int32_t> starts(banner.rows + 1);
  for (const Edge place : places) ++starts[place.one];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::int32_t> indices(places.size());
  // Each start moves down from the end of its row, so going backwards keeps the file's order.
  for (std::size_t at = places.size(); at-- > 0;) {
    const auto [row, column] = places[at];
    indices[static_cast<std::size_t>(--starts[row])] = static_cast<std::int32_t>(column);
  }
  return {banner.rows, banner.columns, std::move(starts), std::move(indices)};
}

}  // namespace

PatternFile read_pattern(LineReader& lines) {
  PatternFile file;
  const TableOptions no_options;
  const MatrixRequest request{.purpose = Purpose::graph,
                              .wish = FileFormat::matrix_market,
                              .options = no_options,
                              .notes = file.notes,
                              .is_pattern = true};
  const MatrixBanner banner = read_matrix_banner(lines, request);
  const std::uint64_t size_line = lines.line();
  if (banner.columns == 0) lines.fail("the matrix has no columns");
  const std::vector<Edge> places = read_places(lines, banner, request);
  if (std::max(banner.rows, banner.columns) > places.size() + most_isolated) {
    lines.fail(
        size_line,
        fmt::format("{} by {} is too large for {} entries: at most {} rows or columns may be empty",
                    banner.rows, banner.columns, places.size(), most_isolated));
  }
  if (lines.ended_abruptly()) file.notes.push_back(lines.located(abrupt_end));
  file.matrix = in_rows(banner, places);
  return file;
}

}  // namespace formats

PatternFile read_pattern(const std::filesystem::path& path) {
  formats::LineReader lines(path);
  return formats::read_pattern(lines);
}

}  // namespace pulsegraph
