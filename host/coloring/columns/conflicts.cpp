#include "host/coloring/columns/conflicts.hpp"

#include <algorithm>
#include <functional>

#include "sim/cpu/buckets.hpp"

namespace pulsegraph::coloring::columns {

Conflicts::Conflicts(structures::Pattern<Index> pattern, int threads) : by_row_(pattern) {
  if (!measure_rows()) {
    tidy_rows();
    measure_rows();
  }
  transpose(threads);
}

bool Conflicts::measure_rows() {
  longest_row_ = 0;
  visits_ = 0;
  for (Index row = 0; row < rows(); ++row) {
    const std::span<const Index> columns = by_row_.columns_of(row);
    if (std::ranges::adjacent_find(columns, std::greater_equal{}) != columns.end()) return false;
    longest_row_ = std::max(longest_row_, static_cast<Index>(columns.size()));
    visits_ += Count{columns.size()} * columns.size();
  }
  return true;
}

void Conflicts::tidy_rows() {
  tidy_starts_ = Indices(std::size_t{rows()} + 1, 0);
  tidy_indices_ = Indices(entries());
  for (Index row = 0; row < rows(); ++row) {
    Index* const begin = tidy_indices_.data() + tidy_starts_[row];
    Index* const end = std::ranges::copy(by_row_.columns_of(row), begin).out;
    std::sort(begin, end);
    tidy_starts_[row + 1] = static_cast<Index>(std::unique(begin, end) - tidy_indices_.data());
  }
  by_row_.starts = tidy_starts_.data();
  by_row_.indices = tidy_indices_.data();
}

void Conflicts::transpose(int threads) {
  column_start_ = Indices(std::size_t{vertices()} + 1);
  row_ = Indices(entries());
  sim::cpu::Buckets buckets(vertices(), rows(), threads);
  buckets.count([matrix = by_row_](sim::Range share, Index* count) {
    const Index end = matrix.starts[share.end];
    for (Index entry = matrix.starts[share.begin]; entry < end; ++entry)
      ++count[matrix.indices[entry]];
  });
  buckets.lay_out(column_start_.data());
  buckets.fill([matrix = by_row_, row_at = row_.data()](sim::Range share, Index* next) {
    for (Index row = share.begin; row < share.end; ++row) {
      for (const Index column : matrix.columns_of(row)) row_at[next[column]++] = row;
    }
  });
}

}  // namespace pulsegraph::coloring::columns
