// Makes NumPy's arrays for results, without NumPy's headers.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstddef>
#include <span>

namespace pulsegraph::python {

/// Called once, when the module is imported.
void find_numpy();

/// Lending memory to NumPy has a fixed cost, which is that of copying several pages.
inline bool is_cheaper_to_copy(std::size_t bytes) {
  constexpr std::size_t most_bytes_to_copy = 16'384;
  return bytes <= most_bytes_to_copy;
}

/// A new array with these entries, which lie side by side.
nanobind::object numpy_copy(const void* entries, nanobind::dlpack::dtype type,
                            std::span<const std::size_t> shape);

/// An array from nanobind may hold numpy.longlong, which is a type of its own beside numpy.int64.
nanobind::object with_usual_dtype(nanobind::handle array, nanobind::dlpack::dtype type);

}  // namespace pulsegraph::python
