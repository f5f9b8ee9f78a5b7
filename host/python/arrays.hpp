// Arrays on their way between Python and the solvers, on the host or on a GPU.
#pragma once

#include "host/python/binding.hpp"
#include "pulsegraph/array.hpp"

namespace pulsegraph::python {

void bind_arrays(nb::module_& module);

/// A solver's result, which Python may then write to: a NumPy array, or a Tensor if it is on a GPU.
/// The entries of a mask become bool.
nb::object to_python(const Array& array, bool is_mask = false);

/// An int or a float, and its error bound.
nb::tuple to_python(const ArraySum& sum);
nb::list to_python(const std::vector<ArraySum>& sums);

}  // namespace pulsegraph::python
