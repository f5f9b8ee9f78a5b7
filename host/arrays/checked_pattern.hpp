// Checks that the arrays of a sparse matrix describe one, in any order of each row's entries.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <type_traits>

#include "host/structures/pattern.hpp"
#include "pulsegraph/assignment.hpp"
#include "sim/cpu/threads.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::arrays {

/// The matrix with `starts` and `indices` side by side in the host's memory, both as int32 or both
/// as int64. It copies them only if it must. Throws InputError if their shapes are wrong.
SparseMatrix with_plain_indices(const SparseMatrix& matrix);

/// The matrix has plain indices of this type. Throws InputError.
template <class Integer>
structures::Pattern<Integer> checked_pattern(const SparseMatrix& matrix, int threads) {
  const auto* const starts = static_cast<const Integer*>(matrix.starts.data);
  const auto* const indices = static_cast<const Integer*>(matrix.indices.data);
  const auto rows = static_cast<Vertex>(matrix.rows);
  const bool starts_fall = sim::cpu::vectorized([=] {
    Vertex falls = 0;
    for (std::size_t row = 0; row < rows; ++row) falls += starts[row + 1] < starts[row] ? 1 : 0;
    return falls > 0;
  });
  if (starts[0] != 0 || starts_fall || std::cmp_greater(starts[rows], matrix.indices.size())) {
    throw InputError(fmt::format("the starts of the rows must rise from 0 to at most {}",
                                 matrix.indices.size()));
  }
  if (std::cmp_greater(starts[rows], most_arcs))
    throw InputError(fmt::format("the matrix has more than {} entries", most_arcs));

  // As an unsigned number, a negative index is too high.
  using Unsigned = std::make_unsigned_t<Integer>;
  const auto entries = static_cast<sim::Index>(starts[rows]);
  Unsigned highest = 0;
  sim::cpu::for_each_share(threads, entries, [&](sim::Range share) {
    sim::atomic_max(highest, sim::cpu::vectorized([=] {
                      Unsigned own = 0;
                      for (std::size_t entry = share.begin; entry < share.end; ++entry)
                        own = std::max(own, static_cast<Unsigned>(indices[entry]));
                      return own;
                    }));
  });
  if (entries > 0 && highest >= matrix.columns) {
    throw InputError(fmt::format("an entry is in column {}, but the matrix has {} columns",
                                 static_cast<Integer>(highest), matrix.columns));
  }
  return {rows, static_cast<Vertex>(matrix.columns), starts, indices};
}

/// The checked pattern of any matrix, in 32 bits. It reads int32 indices in place.
class NarrowPattern {
 public:
  /// Throws InputError.
  NarrowPattern(const SparseMatrix& matrix, int threads);

  const structures::Pattern<Vertex>& pattern() const { return pattern_; }

 private:
  SparseMatrix kept_;
  structures::Pattern<Vertex> pattern_{};
};

}  // namespace pulsegraph::arrays
