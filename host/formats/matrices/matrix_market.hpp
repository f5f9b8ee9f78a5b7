// The two forms of a Matrix Market file. Each reader starts on the line with the matrix's size.
#pragma once

#include <cstdint>
#include <memory>

#include "host/formats/matrices/matrices.hpp"

namespace pulsegraph::formats {

struct MatrixBanner {
  bool is_array = false;
  bool has_values = false;
  /// Whether only one triangle is stored, and if so, whether an array's diagonal is left out too.
  bool is_symmetric = false;
  bool is_skew = false;
  std::uint64_t rows = 0;
  std::uint64_t columns = 0;
};

/// Moves to the next line that is no comment, and returns false if there is none.
bool next_matrix_line(LineReader& lines);

std::unique_ptr<ArcRows> coordinate_rows(LineReader& lines, const MatrixBanner& banner,
                                         const MatrixRequest& request);
std::unique_ptr<ArcRows> array_rows(LineReader& lines, const MatrixBanner& banner,
                                    const MatrixRequest& request);

}  // namespace pulsegraph::formats
