// Groups the columns of a sparse matrix so that no two in a group share a row. One evaluation of a
// function then gives all columns of a group in its Jacobian or Hessian (Curtis, Powell and Reid).
//
//   const std::vector<int> starts{0, 2, 4}, indices{0, 1, 1, 2};
//   const auto [solution, report] = color_columns({2, 3, starts, indices});
//   // The value is 2, and the colors are 0, 1, 0.
//
// Only the places of the entries count, so a matrix needs no values. A row's indices may come in
// any order and repeat. docs/column-coloring.md describes the algorithms.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "pulsegraph/assignment.hpp"
#include "pulsegraph/coloring.hpp"
#include "pulsegraph/formats.hpp"

namespace pulsegraph {

/// Gives each column a color. It uses few colors, but not always the fewest. It runs on the CPU,
/// and gives the same solution on every thread count.
///
/// The algorithm may be `automatic`, `greedy` or `dsatur`. The first two take time about in
/// proportion to the entries, even with dense rows. `dsatur` takes the square of each row's length.
///
/// Throws InputError for a malformed matrix or option, or beyond most_vertices rows or columns or
/// most_arcs entries. It may also throw DeviceError for arrays on a GPU, VerificationError and
/// std::bad_alloc.
ColorResult color_columns(const SparseMatrix& matrix, const ColorOptions& options = {});

/// Checks a coloring of the columns from any solver: no row may hold a color twice, and the value
/// must be as stated. A fault names rows and columns as `notation` says. Throws InputError if the
/// matrix itself is malformed.
Verdict verify_columns(const SparseMatrix& matrix, const Coloring& solution,
                       const Notation& notation = {});

/// The places of a matrix's entries, as a file gives them.
struct PatternFile {
  /// It owns its arrays, and has no values.
  SparseMatrix matrix;
  /// How the file numbers rows and columns.
  Notation notation{.first_name = 1};
  /// Remarks for the user.
  std::vector<std::string> notes{};
};

/// Reads a Matrix Market file of any shape. In coordinate form every stored entry counts, and in an
/// array every entry but 0. What the top of files.hpp says of paths, gzip and errors holds for this
/// function and the next two.
PatternFile read_pattern(const std::filesystem::path& path);

/// Reads a solution file of `problem`, but does not check it: verify_columns() does that.
Coloring read_solution(const std::filesystem::path& path, const PatternFile& problem);

/// Writes a solution file or a table. Columns and colors are written from 1.
void write_solution(const std::filesystem::path& path, const PatternFile& problem,
                    const Coloring& solution, SolutionFormat format = SolutionFormat::automatic);

}  // namespace pulsegraph
