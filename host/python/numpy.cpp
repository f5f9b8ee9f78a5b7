#include "host/python/numpy.hpp"

#include <cstring>
#include <stdexcept>
#include <vector>

#include "host/python/keys.hpp"

namespace pulsegraph::python {
namespace {

namespace nb = nanobind;

struct NumpyType {
  nb::dlpack::dtype type;
  nb::handle dtype;
};

// They are never released, since the interpreter is gone before static objects end.
nb::handle numpy_empty;
std::vector<NumpyType> numpy_types;

nb::handle numpy_dtype(nb::dlpack::dtype type) {
  for (const NumpyType& known : numpy_types) {
    if (known.type == type) return known.dtype;
  }
  throw std::logic_error("a result has a type that NumPy was not asked for");
}

}  // namespace

void find_numpy() {
  const nb::module_ numpy = nb::module_::import_("numpy");
  numpy_empty = nb::object(numpy.attr("empty")).release();
  const auto known = [&](auto number, const char* name) {
    return NumpyType{nb::dtype<decltype(number)>(), numpy.attr("dtype")(name).release()};
  };
  numpy_types = {known(std::int64_t{}, "int64"), known(double{}, "float64"),
                 known(bool{}, "bool"),          known(float{}, "float32"),
                 known(std::int32_t{}, "int32"), known(std::uint32_t{}, "uint32"),
                 known(std::int16_t{}, "int16"), known(std::uint16_t{}, "uint16"),
                 known(std::int8_t{}, "int8"),   known(std::uint8_t{}, "uint8")};
}

nb::object numpy_copy(const void* entries, nb::dlpack::dtype type,
                      std::span<const std::size_t> shape) {
  nb::list lengths;
  for (const std::size_t length : shape) lengths.append(length);
  nb::object array = numpy_empty(lengths, numpy_dtype(type));
  Py_buffer memory;
  if (PyObject_GetBuffer(array.ptr(), &memory, PyBUF_WRITABLE) != 0) throw nb::python_error();
  if (memory.len > 0) std::memcpy(memory.buf, entries, static_cast<std::size_t>(memory.len));
  PyBuffer_Release(&memory);
  return array;
}

nb::object with_usual_dtype(nb::handle array, nb::dlpack::dtype type) {
  return array.attr("view"_key)(numpy_dtype(type));
}

}  // namespace pulsegraph::python
