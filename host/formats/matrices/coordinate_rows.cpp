// The entries of a Matrix Market file in coordinate form.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/formats/matrices/matrix_market.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

class CoordinateRows : public ArcRows {
 public:
  CoordinateRows(LineReader& lines, const MatrixBanner& banner, const MatrixRequest& request)
      : lines_(lines),
        request_(request),
        places_(lines, banner, request),
        has_values_(banner.has_values),
        vertices_(banner.rows) {}

  std::optional<Edge> next() override {
    if (mirrored_) return std::exchange(mirrored_, std::nullopt);
    const std::optional<Edge> ends = places_.next();
    if (!ends || request_.purpose == Purpose::graph) return ends;
    if (has_values_) value_ = read_number(lines_, request_.kind_of_entries());
    places_.end_line();
    if (places_.is_mirrored(*ends)) mirrored_ = {ends->other, ends->one};
    return ends;
  }

  std::optional<numbers::Fraction> number(Role role, const NumberColumn& /*kind*/) override {
    if (role != request_.role_of_entries()) return std::nullopt;
    return value_;
  }

  std::vector<Vertex> finish(Notation& /*notation*/) override { return {}; }
  Vertex vertices() const override { return static_cast<Vertex>(vertices_); }

  std::optional<Vertex> find(std::string_view name) const override {
    const Total number = numbers::parse_name(name).value_or(0);
    if (number < 1 || number > vertices_) return std::nullopt;
    return static_cast<Vertex>(number - 1);
  }

 private:
  LineReader& lines_;
  MatrixRequest request_;
  Coordinates places_;
  bool has_values_;
  std::uint64_t vertices_;
  numbers::Fraction value_{1};
  /// The arc that the last entry of a symmetric matrix also stands for.
  std::optional<Edge> mirrored_;
};

}  // namespace

Coordinates::Coordinates(LineReader& lines, const MatrixBanner& banner,
                         const MatrixRequest& request)
    : lines_(lines), banner_(banner), has_two_sides_(request.has_two_sides()) {
  banner.require_possible_shape(lines);
  promised_ = lines_.natural("the number of entries");
  header_line_ = lines_.line();
  const std::uint64_t vertices = std::max(banner.rows, banner.columns);
  if (vertices > most_vertices || promised_ > most_arcs / (banner.is_symmetric ? 2 : 1)) {
    lines_.fail(fmt::format("{} vertices and {} edges are too many; the limits are {} and {}",
                            vertices, promised_, most_vertices, most_arcs));
  }
}

std::optional<Edge> Coordinates::next() {
  const bool has_more = next_matrix_line(lines_);
  if (has_more == (entries_ == promised_)) {
    lines_.fail(has_more ? fmt::format("one entry more than the {} that line {} promises",
                                       promised_, header_line_)
                         : fmt::format("the file ends after {} entries, but line {} promises {}",
                                       entries_, header_line_, promised_));
  }
  if (!has_more) return std::nullopt;
  ++entries_;
  if (has_two_sides_) {
    return Edge{read_index("a row number", "row", banner_.rows),
                read_index("a column number", "column", banner_.columns)};
  }
  return Edge{read_index("a vertex number", "vertex", banner_.rows),
              read_index("a second vertex number", "vertex", banner_.columns)};
}

Vertex Coordinates::read_index(std::string_view what, std::string_view kind, std::uint64_t count) {
  const std::uint64_t number = lines_.natural(what);
  if (number - 1 < count) return static_cast<Vertex>(number - 1);
  lines_.fail(fmt::format("there is no {} {}: line {} numbers them from 1 to {}", kind, number,
                          header_line_, count));
}

std::unique_ptr<ArcRows> coordinate_rows(LineReader& lines, const MatrixBanner& banner,
                                         const MatrixRequest& request) {
  if (request.is_bipartite() || banner.rows != banner.columns) {
    const std::string cause =
        request.is_bipartite()
            ? "--format bipartite-matrix is for dense matrices, and not for the coordinate form"
            : fmt::format("the matrix is {} by {}, but a graph's is square", banner.rows,
                          banner.columns);
    lines.fail(cause + (request.purpose == Purpose::min_cost ? assign_hint : "") +
               (request.purpose == Purpose::graph ? columns_hint : ""));
  }
  return std::make_unique<CoordinateRows>(lines, banner, request);
}

}  // namespace pulsegraph::formats
