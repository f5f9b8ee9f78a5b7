// The most pairs of a row and a column that the entries of a sparse matrix allow.
//
//   const std::vector<int> starts{0, 2, 3}, indices{0, 1, 0};
//   const auto [pairs, report] = maximum_bipartite_matching({2, 2, starts, indices});
//   // The rows take the columns 1 and 0, and the value is 2.
//
// A cover proves an answer (König, 1931): as many rows and columns as there are pairs, which
// between them hold every entry. No two pairs can share one of them, so no matching has more.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "pulsegraph/assignment.hpp"
#include "pulsegraph/run.hpp"

namespace pulsegraph {

/// The mate of a row or a column that is in no pair.
inline constexpr Vertex unmatched = std::numeric_limits<Vertex>::max();

/// The members mean what those of MaxFlowOptions do. The solver runs on the CPU.
struct BipartiteMatchingOptions {
  int threads = 0;
  bool verify = true;
  std::function<bool()> stop{};
};

struct BipartiteMatching {
  /// `optimal` or `stopped`.
  Status status = Status::optimal;
  /// The number of pairs.
  std::size_t value = 0;
  std::vector<Vertex> column_of_row{};
  std::vector<Vertex> row_of_column{};
  /// For each row and each column, 1 if it is in the cover, and otherwise 0.
  std::vector<std::uint8_t> row_in_cover{};
  std::vector<std::uint8_t> column_in_cover{};
};

struct BipartiteMatchingResult {
  BipartiteMatching solution;
  Report report;
};

/// Pairs as many rows as possible with columns of their own, where each entry allows its pair. The
/// values are ignored, and a row's indices may come in any order and repeat. `starts` and `indices`
/// are read in place if both are int32 or both int64, side by side in the host's memory.
///
/// Throws InputError for a malformed matrix or option, or beyond most_vertices rows or columns or
/// most_arcs entries. It may also throw DeviceError for arrays on a GPU, VerificationError and
/// std::bad_alloc.
BipartiteMatchingResult maximum_bipartite_matching(const SparseMatrix& matrix,
                                                   const BipartiteMatchingOptions& options = {});

}  // namespace pulsegraph
