// What the entries of a dense matrix mean, whatever its file's format. They are all collected
// first, since only the labels of all rows show which entries join a vertex to itself. Members
// throw InputError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/matrices/matrices.hpp"
#include "host/formats/matrices/matrix_entries.hpp"
#include "host/formats/tables/named_vertices.hpp"

namespace pulsegraph::formats {

class DenseMatrix : public ArcRows, public MatrixEntries {
 public:
  DenseMatrix(const LineReader& lines, const MatrixRequest& request)
      : lines_(lines), request_(request), names_(lines, request.options.names, request.notes) {}

  void add(std::size_t row, std::size_t column, std::string_view entry) override;
  /// A row and a column with the same label are one vertex, unless the matrix was said to be
  /// bipartite.
  void label(MatrixLabels rows, MatrixLabels columns) override;

  std::optional<Edge> next() override;
  std::optional<numbers::Fraction> number(Role role, const NumberColumn& kind) override;
  std::vector<Vertex> finish(Notation& notation) override;
  Vertex vertices() const override { return names_.count(); }
  std::optional<Vertex> find(std::string_view name) const override { return names_.find(name); }
  std::vector<Amount> implied_supplies() override;

 private:
  struct Entry {
    Vertex row;
    Vertex column;
    numbers::Fraction value;
  };

  bool is_loop(const Entry& entry) const { return rows_[entry.row] == columns_[entry.column]; }
  /// The vertices that have both a row and a column.
  std::size_t shared_vertices() const { return rows_.size() + columns_.size() - vertices(); }
  void settle_zero_costs(const MatrixLabels& rows);

  const LineReader& lines_;
  MatrixRequest request_;
  NamedVertices names_;
  std::deque<Entry> entries_;
  std::vector<Vertex> rows_;
  std::vector<Vertex> columns_;
  numbers::Fraction value_{};
};

}  // namespace pulsegraph::formats
