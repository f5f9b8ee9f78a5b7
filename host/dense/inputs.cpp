#include "host/dense/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"

namespace pulsegraph::dense {
namespace {

void require_sides(const Shape& shape) {
  const std::size_t rows = shape[shape.size() - 2];
  const std::size_t columns = shape.back();
  if (rows == 0 || columns == 0) {
    throw InputError(fmt::format("cost has the shape {}, so it has no {}",
                                 arrays::in_brackets(shape), rows == 0 ? "rows" : "columns"));
  }
  if (std::max(rows, columns) > most_vertices / 2) {
    throw InputError(fmt::format("cost has the shape {}, but the limit for a side is {}",
                                 arrays::in_brackets(shape), most_vertices / 2));
  }
}

constexpr EntryType entry_type_of(Array::Type type) { return static_cast<EntryType>(type); }
static_assert(entry_type_of(Array::Type::int64) == EntryType::int64 &&
              entry_type_of(Array::Type::float64) == EntryType::float64 &&
              kernels::dense::infinite == infinite);

bool is_fault(double entry, double sign) { return !(sign * entry > -forbidden); }

[[noreturn]] void refuse_entry(const std::string& index, double entry) {
  if (std::isnan(entry))
    throw InputError(fmt::format("cost{} is nan, which is not a number", index));
  throw InputError(fmt::format("cost{} is {}, but a forbidden pair is {} when {}", index, entry,
                               -entry, entry > 0 ? "maximizing" : "minimizing"));
}

std::vector<Amount> integers_of(const Array& array, const std::string& name, std::size_t count) {
  arrays::require_well_formed(array, name);
  if (arrays::is_float(array.type) || array.shape != Shape{count})
    throw InputError(fmt::format("the sparse matrix needs {} integers as its {}", count, name));
  return arrays::entries_of<Amount>(array);
}

void list_indices(const SparseMatrix& matrix, ListedCosts& costs) {
  const std::size_t entries = matrix.values.size();
  const std::vector<Amount> starts = integers_of(matrix.starts, "starts", matrix.rows + 1);
  if (starts.front() != 0 || !std::ranges::is_sorted(starts) ||
      static_cast<std::size_t>(starts.back()) != entries)
    throw InputError("the starts of a sparse matrix must rise from 0 to its number of values");
  costs.starts.assign(starts.begin(), starts.end());
  const std::vector<Amount> indices = integers_of(matrix.indices, "indices", entries);
  for (Index row = 0; row < costs.rows; ++row) {
    Amount least = 0;
    for (std::size_t at = costs.starts[row]; at < costs.starts[row + 1];
         least = indices[at++] + 1) {
      if (indices[at] >= least && indices[at] < costs.columns) continue;
      throw InputError(fmt::format(
          "row {} of the sparse matrix has the column {}, but its columns must ascend from 0 to {}",
          row, indices[at], costs.columns - 1));
    }
  }
  costs.indices.assign(indices.begin(), indices.end());
}

}  // namespace

std::ptrdiff_t offset_of_problem(const Array& array, std::size_t own_axes, const Shape& batch,
                                 std::size_t position) {
  std::ptrdiff_t offset = 0;
  std::size_t packed_stride = 1;
  const std::size_t axes = array.shape.size();
  for (std::size_t from_end = 1; from_end <= axes; ++from_end) {
    const std::size_t axis = axes - from_end;
    if (from_end > own_axes) {
      const std::size_t length = batch[batch.size() - (from_end - own_axes)];
      const std::ptrdiff_t stride =
          array.strides.empty() ? static_cast<std::ptrdiff_t>(packed_stride) : array.strides[axis];
      if (array.shape[axis] > 1) offset += stride * static_cast<std::ptrdiff_t>(position % length);
      position /= length;
    }
    packed_stride *= array.shape[axis];
  }
  return offset;
}

DenseCosts::DenseCosts(const Array& costs, bool maximize) : array_(costs) {
  arrays::require_well_formed(costs, "cost");
  const std::size_t axes = costs.shape.size();
  if (axes < 2) {
    throw InputError(fmt::format("cost has the shape {}, but a matrix has two axes",
                                 arrays::in_brackets(costs.shape)));
  }
  require_sides(costs.shape);
  const auto columns = static_cast<Index>(costs.shape.back());
  const bool is_packed = costs.strides.empty();
  first_ = {costs.data,
            entry_type_of(costs.type),
            static_cast<Index>(costs.shape[axes - 2]),
            columns,
            is_packed ? columns : costs.strides[axes - 2],
            is_packed ? 1 : costs.strides.back(),
            maximize ? -1.0 : 1.0};
}

MatrixView DenseCosts::problem(const Shape& batch, std::size_t position) const {
  MatrixView matrix = first_;
  matrix.data = first_.with_entries([&](const auto* first) -> const void* {
    return first + offset_of_problem(array_, 2, batch, position);
  });
  return matrix;
}

std::optional<std::ptrdiff_t> DenseCosts::even_stride() const {
  const Shape axes = batch();
  if (problems() <= 1) return 0;
  const std::ptrdiff_t stride = offset_of(axes, 1);
  // It is enough to look at the first step along each axis.
  for (std::size_t step = 1, axis = axes.size(); step < problems(); step *= axes[--axis]) {
    if (offset_of(axes, step) != stride * static_cast<std::ptrdiff_t>(step)) return std::nullopt;
  }
  return stride;
}

void DenseCosts::refuse_fault() const {
  const std::vector<double> entries = arrays::entries_of<double>(array_);
  const auto fault =
      std::ranges::find_if(entries, [this](double entry) { return is_fault(entry, first_.sign); });
  if (fault == entries.end()) throw InputError("cost has changed while it was being solved");
  refuse_entry(arrays::index_of(static_cast<std::size_t>(fault - entries.begin()), array_.shape),
               *fault);
}

ListedCosts listed(const SparseMatrix& matrix, bool maximize) {
  require_sides({matrix.rows, matrix.columns});
  arrays::require_well_formed(matrix.values, "cost");
  if (matrix.values.shape.size() != 1 || matrix.values.size() > most_arcs)
    throw InputError(
        fmt::format("a sparse matrix needs a flat array of up to {} values", most_arcs));
  ListedCosts costs{static_cast<Vertex>(matrix.rows), static_cast<Vertex>(matrix.columns)};
  list_indices(matrix, costs);
  if (!arrays::is_float(matrix.values.type)) {
    costs.values = numbers::Column(arrays::entries_of<Amount>(matrix.values));
    return costs;
  }
  std::vector<double> values = arrays::entries_of<double>(matrix.values);
  for (Index row = 0; row < costs.rows; ++row) {
    for (std::size_t at = costs.starts[row]; at < costs.starts[row + 1]; ++at) {
      if (is_fault(values[at], maximize ? -1 : 1))
        refuse_entry(fmt::format("[{}, {}]", row, costs.indices[at]), values[at]);
    }
  }
  costs.values = numbers::Column(std::move(values));
  return costs;
}

}  // namespace pulsegraph::dense
