#include "host/arrays/checked_pattern.hpp"

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/run/placement.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::arrays {
namespace {

void require_flat_integers(const Array& array, const std::string& name) {
  require_well_formed(array, name);
  if (array.shape.size() != 1 || is_float(array.type))
    throw InputError(name + " must be a flat array of integers");
}

void require_shapes(const SparseMatrix& matrix) {
  if (std::max(matrix.rows, matrix.columns) > most_vertices)
    throw InputError(fmt::format("the matrix has more than {} rows or columns", most_vertices));
  require_flat_integers(matrix.starts, "starts");
  require_flat_integers(matrix.indices, "indices");
  if (matrix.starts.size() != matrix.rows + 1) {
    throw InputError(fmt::format("{} rows need {} starts, but there are {}", matrix.rows,
                                 matrix.rows + 1, matrix.starts.size()));
  }
}

bool is_read_in_place_as(Array::Type type, const Array& array) {
  return array.type == type && !array.gpu && (array.strides.empty() || array.strides[0] == 1);
}

Array as_int64(const Array& array) {
  if (is_read_in_place_as(Array::Type::int64, array)) return array;
  return run::with_device_errors([&] { return entries_of<std::int64_t>(array); });
}

Array narrowed(const std::int64_t* values, std::size_t count) {
  return sim::cpu::collect(count, [=](std::size_t at) { return static_cast<Vertex>(values[at]); });
}

}  // namespace

SparseMatrix with_plain_indices(const SparseMatrix& matrix) {
  require_shapes(matrix);
  if (is_read_in_place_as(Array::Type::int32, matrix.starts) &&
      is_read_in_place_as(Array::Type::int32, matrix.indices))
    return matrix;
  return {matrix.rows, matrix.columns, as_int64(matrix.starts), as_int64(matrix.indices)};
}

NarrowPattern::NarrowPattern(const SparseMatrix& matrix, int threads)
    : kept_(with_plain_indices(matrix)) {
  if (kept_.indices.type == Array::Type::int32) {
    checked_pattern<std::int32_t>(kept_, threads);
  } else {
    const auto wide = checked_pattern<std::int64_t>(kept_, threads);
    kept_ = {kept_.rows, kept_.columns, narrowed(wide.starts, kept_.rows + 1),
             narrowed(wide.indices, wide.entries())};
  }
  // No index is negative, so an int32 can be read as unsigned.
  pattern_ = {static_cast<Vertex>(kept_.rows), static_cast<Vertex>(kept_.columns),
              static_cast<const Vertex*>(kept_.starts.data),
              static_cast<const Vertex*>(kept_.indices.data)};
}

}  // namespace pulsegraph::arrays
