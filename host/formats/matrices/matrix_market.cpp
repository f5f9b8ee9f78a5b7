#include "host/formats/matrices/matrix_market.hpp"

#include <fmt/format.h>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/matrices/dense_matrix.hpp"

namespace pulsegraph::formats {
namespace {

/// Returns whether the form is an array.
bool read_form(LineReader& lines) {
  constexpr std::string_view wanted = "\"%%MatrixMarket matrix coordinate\"";
  std::string_view first = next_tag(lines);
  while (first.starts_with('%') && !is_matrix_banner(first)) first = next_tag(lines);
  if (!is_matrix_banner(first)) lines.fail_expecting(wanted, first);
  if (const std::string_view object = lines.word(); !spells(object, "matrix"))
    lines.fail_expecting(wanted, object);
  const std::string_view form = lines.word();
  if (!spells(form, "coordinate") && !spells(form, "array"))
    lines.fail_expecting("a coordinate or array matrix", form);
  return spells(form, "array");
}

void read_kind(LineReader& lines, const MatrixRequest& request, MatrixBanner& banner) {
  const std::string_view field = lines.word();
  banner.is_complex = request.is_pattern && !banner.is_array && spells(field, "complex");
  banner.has_values = banner.is_complex || spells(field, "real") || spells(field, "double") ||
                      spells(field, "integer") || spells(field, "unsigned-integer");
  if (!banner.has_values) {
    if (banner.is_array) lines.fail_expecting("a real or integer array", field);
    if (!spells(field, "pattern")) lines.fail_expecting("a real, integer or pattern matrix", field);
    if (!request.is_pattern)
      request.notes.push_back(lines.located("a pattern has no values, so each is 1"));
  }
  const std::string_view symmetry = lines.word();
  banner.is_skew = request.purpose == Purpose::graph && spells(symmetry, "skew-symmetric");
  banner.is_symmetric =
      banner.is_skew || spells(symmetry, "symmetric") || spells(symmetry, "hermitian");
  if (!banner.is_symmetric && !spells(symmetry, "general"))
    lines.fail_expecting("a general or symmetric matrix", symmetry);
}

}  // namespace

bool next_matrix_line(LineReader& lines) {
  while (lines.next_line()) {
    if (lines.peek() != '%') return true;
  }
  return false;
}

void MatrixBanner::require_possible_shape(const LineReader& lines) const {
  if (is_symmetric && rows != columns)
    lines.fail(fmt::format("a {} by {} matrix cannot be symmetric", rows, columns));
}

MatrixBanner read_matrix_banner(LineReader& lines, const MatrixRequest& request) {
  MatrixBanner banner{.is_array = read_form(lines)};
  // In coordinate form, every stored entry is an edge of a graph, whatever its kind.
  if (banner.is_array || request.is_pattern || request.purpose != Purpose::graph)
    read_kind(lines, request, banner);
  if (!next_matrix_line(lines)) lines.fail("the file ends without the matrix's size");
  banner.rows = lines.natural("the number of rows");
  banner.columns = lines.natural("the number of columns");
  return banner;
}

std::unique_ptr<ArcRows> matrix_market_rows(LineReader& lines, const MatrixRequest& request) {
  const MatrixBanner banner = read_matrix_banner(lines, request);
  if (!banner.is_array) return coordinate_rows(lines, banner, request);
  auto matrix = std::make_unique<DenseMatrix>(lines, request);
  read_array(lines, banner, request, *matrix);
  return matrix;
}

}  // namespace pulsegraph::formats
