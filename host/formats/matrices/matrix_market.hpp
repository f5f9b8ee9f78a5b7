// The two forms of a Matrix Market file. Each reader starts on the line with the matrix's size.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "host/formats/matrices/matrix_entries.hpp"

namespace pulsegraph::formats {

inline bool is_matrix_banner(std::string_view word) {
  return folded(word).find("%matrixmarket") != std::string::npos;
}

struct MatrixBanner {
  bool is_array = false;
  bool has_values = false;
  /// Only a request for a pattern allows it.
  bool is_complex = false;
  /// Whether only one triangle is stored, and if so, whether an array's diagonal is left out too.
  bool is_symmetric = false;
  bool is_skew = false;
  std::uint64_t rows = 0;
  std::uint64_t columns = 0;

  /// Fails if the matrix is symmetric and not square.
  void require_possible_shape(const LineReader& lines) const;
};

/// Reads up to the number of columns.
MatrixBanner read_matrix_banner(LineReader& lines, const MatrixRequest& request);

/// Moves to the next line that is no comment, and returns false if there is none.
bool next_matrix_line(LineReader& lines);

std::unique_ptr<ArcRows> coordinate_rows(LineReader& lines, const MatrixBanner& banner,
                                         const MatrixRequest& request);
void read_array(LineReader& lines, const MatrixBanner& banner, const MatrixRequest& request,
                MatrixEntries& matrix);

/// The places of the entries in coordinate form. The caller reads the rest of each line.
class Coordinates {
 public:
  Coordinates(LineReader& lines, const MatrixBanner& banner, const MatrixRequest& request);

  /// The row and the column of the next entry, from 0.
  std::optional<Edge> next();
  void end_line() { lines_.end_line(banner_.has_values ? "ROW COLUMN VALUE" : "ROW COLUMN"); }
  /// Whether the entry stands for the opposite one too.
  bool is_mirrored(Edge place) const { return banner_.is_symmetric && place.one != place.other; }

 private:
  Vertex read_index(std::string_view what, std::string_view kind, std::uint64_t count);

  LineReader& lines_;
  MatrixBanner banner_;
  bool has_two_sides_;
  std::uint64_t promised_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t header_line_ = 0;
};

}  // namespace pulsegraph::formats
