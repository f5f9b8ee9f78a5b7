// Arrays on their way between Python and the solvers that read them in place.
#pragma once

#include "host/python/binding.hpp"
#include "pulsegraph/array.hpp"

namespace pulsegraph::python {

void bind_arrays(nb::module_& module);

/// A solver's result, which Python may then write to. The entries of a mask become bool.
nb::object to_python(const Array& array, bool is_mask = false);

}  // namespace pulsegraph::python
