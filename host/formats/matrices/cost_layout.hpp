// Finds the labels of an assignment's matrix. Its shape and its diagonal say nothing, so numbers
// that may be labels take other signs than in the matrix of a network.
#pragma once

#include <string_view>

#include "host/formats/matrices/matrices.hpp"
#include "host/formats/matrices/matrix_layout.hpp"

namespace pulsegraph::formats {

inline constexpr std::string_view header_doubt =
    "cannot tell whether this row labels the matrix; give --header yes or --header no";

/// Throws InputError if the first row or the first column could be labels as well as costs.
MatrixLayout find_cost_layout(const LineReader& lines, const TableLayout& table,
                              const MatrixRequest& request);

}  // namespace pulsegraph::formats
