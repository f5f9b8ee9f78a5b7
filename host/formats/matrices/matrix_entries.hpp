// The readers of dense matrices, which find the entries and the labels and leave their meaning to
// the caller. All of this throws InputError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/matrices/matrices.hpp"
#include "host/formats/tables/named_vertices.hpp"

namespace pulsegraph::formats {

/// The names of a matrix's rows or of its columns, and the line of each.
struct MatrixLabels {
  std::vector<std::string> names{};
  std::vector<std::uint64_t> lines{};

  /// 1, 2, 3 and so on.
  static MatrixLabels numbered(std::size_t count, std::uint64_t line);

  /// Returns the vertex of each, and fails if one comes twice. `kind` is "row" or "column".
  std::vector<Vertex> add_to(NamedVertices& vertices, std::string_view kind,
                             const LineReader& file) const;
};

/// What takes a matrix as it is read.
class MatrixEntries {
 public:
  virtual ~MatrixEntries() = default;

  /// `entry` is on the current line, and is empty or a plain number.
  virtual void add(std::size_t row, std::size_t column, std::string_view entry) = 0;
  /// Ends the entries.
  virtual void label(MatrixLabels rows, MatrixLabels columns) = 0;
};

/// Fails unless the matrix is square, or its rows and its columns are known to be different things.
void require_square(const LineReader& lines, const MatrixRequest& request, std::uint64_t rows,
                    std::uint64_t columns);

/// A dense matrix that is saved as a table is, with or without labels.
void read_matrix_table(LineReader& lines, const MatrixRequest& request, MatrixEntries& matrix);

}  // namespace pulsegraph::formats
