#include "host/python/arrays.hpp"

#include <memory>

#include "host/arrays/arrays.hpp"

namespace pulsegraph::python {
namespace {

nb::dlpack::dtype dtype_of(Array::Type type) {
  return arrays::with_type(type, []<class Number>(Number) { return nb::dtype<Number>(); });
}

Array::Type type_of(nb::dlpack::dtype dtype) {
  if (dtype == nb::dtype<bool>()) return Array::Type::uint8;
  for (std::size_t nth = 0; nth < std::tuple_size_v<Array::Types>; ++nth) {
    const auto type = static_cast<Array::Type>(nth);
    if (dtype_of(type) == dtype) return type;
  }
  throw InputError("an array has a type that the solvers cannot read");
}

Array view_of(const nb::ndarray<nb::ro, nb::device::cpu>& given) {
  Array array;
  array.data = given.data();
  array.type = type_of(given.dtype());
  for (std::size_t axis = 0; axis < given.ndim(); ++axis) {
    array.shape.push_back(given.shape(axis));
    array.strides.push_back(given.stride(axis));
  }
  array.owner = std::make_shared<const nb::ndarray<nb::ro, nb::device::cpu>>(given);
  return array;
}

}  // namespace

void bind_arrays(nb::module_& module) {
  nb::class_<Array>(module, "Array").def_static("of", view_of);
}

nb::object to_python(const Array& array, bool is_mask) {
  const nb::capsule owner(new Array(array),
                          [](void* pointer) noexcept { delete static_cast<Array*>(pointer); });
  const nb::object found = nb::cast(
      nb::ndarray<nb::numpy>(arrays::writable<void>(array), array.shape.size(), array.shape.data(),
                             owner, nullptr, is_mask ? nb::dtype<bool>() : dtype_of(array.type)));
  // It may come as numpy.longlong, which is a type of its own beside numpy.int64.
  return found.attr("view")(found.attr("dtype").attr("str"));
}

}  // namespace pulsegraph::python
