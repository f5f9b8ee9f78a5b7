// The entries of a square Matrix Market file in coordinate form.
#include <fmt/format.h>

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
        has_values_(banner.has_values),
        is_symmetric_(banner.is_symmetric),
        vertices_(banner.rows) {
    if (request.is_bipartite())
      lines_.fail(
          "--format bipartite-matrix is for dense matrices, and not for the coordinate form");
    if (vertices_ != banner.columns) {
      lines_.fail(fmt::format("the matrix is {} by {}, but a graph's is square", vertices_,
                              banner.columns));
    }
    promised_ = lines_.natural("the number of entries");
    header_line_ = lines_.line();
    if (vertices_ > most_vertices || promised_ > most_arcs / (is_symmetric_ ? 2 : 1)) {
      lines_.fail(fmt::format("{} vertices and {} edges are too many; the limits are {} and {}",
                              vertices_, promised_, most_vertices, most_arcs));
    }
  }

  std::optional<Edge> next() override {
    if (mirrored_) return std::exchange(mirrored_, std::nullopt);
    const bool has_more = next_matrix_line(lines_);
    if (has_more == (entries_ == promised_)) {
      lines_.fail(has_more ? fmt::format("one entry more than the {} that line {} promises",
                                         promised_, header_line_)
                           : fmt::format("the file ends after {} entries, but line {} promises {}",
                                         entries_, header_line_, promised_));
    }
    if (!has_more) return std::nullopt;
    ++entries_;
    const Edge ends{read_vertex("a vertex number"), read_vertex("a second vertex number")};
    if (request_.purpose == Purpose::graph) return ends;
    if (has_values_) value_ = read_number(lines_, request_.kind_of_entries());
    lines_.end_line(has_values_ ? "ROW COLUMN VALUE" : "ROW COLUMN");
    if (is_symmetric_ && ends.one != ends.other) mirrored_ = {ends.other, ends.one};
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
  Vertex read_vertex(std::string_view what) {
    const std::uint64_t number = lines_.natural(what);
    if (number - 1 < vertices_) return static_cast<Vertex>(number - 1);
    lines_.fail(fmt::format("there is no vertex {}: line {} numbers them from 1 to {}", number,
                            header_line_, vertices_));
  }

  LineReader& lines_;
  MatrixRequest request_;
  bool has_values_;
  bool is_symmetric_;
  std::uint64_t vertices_;
  std::uint64_t promised_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t header_line_ = 0;
  numbers::Fraction value_{1};
  /// The arc that the last entry of a symmetric matrix also stands for.
  std::optional<Edge> mirrored_;
};

}  // namespace

std::unique_ptr<ArcRows> coordinate_rows(LineReader& lines, const MatrixBanner& banner,
                                         const MatrixRequest& request) {
  return std::make_unique<CoordinateRows>(lines, banner, request);
}

}  // namespace pulsegraph::formats
