#include "host/python/arrays.hpp"

#include <climits>
#include <memory>

#include "host/arrays/arrays.hpp"
#include "host/python/numbers.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph::python {
namespace {

using nb::dlpack::dtype;

/// Any array that DLPack can describe. Unlike an Array, it may have a type that no solver reads.
struct Tensor {
  nb::ndarray<nb::ro> entries;
};

dtype dtype_of(Array::Type type) {
  return arrays::with_type(type, []<class Number>(Number) { return nb::dtype<Number>(); });
}

/// The first of the solvers' types that suits.
template <class Suits>
Array::Type find_type(Suits suits) {
  for (std::size_t nth = 0; nth < std::tuple_size_v<Array::Types>; ++nth) {
    const auto type = static_cast<Array::Type>(nth);
    if (suits(dtype_of(type))) return type;
  }
  throw InputError("an array has a type that the solvers cannot read");
}

/// As NumPy and PyTorch spell it.
std::string name_of_type(const Tensor& tensor) {
  using Code = nb::dlpack::dtype_code;
  const dtype type = tensor.entries.dtype();
  const std::string bits = std::to_string(type.bits);
  if (type.lanes != 1) return "vectors";
  switch (static_cast<Code>(type.code)) {
    case Code::Bool: return "bool";
    case Code::Int: return "int" + bits;
    case Code::UInt: return "uint" + bits;
    case Code::Float: return "float" + bits;
    case Code::Bfloat: return "bfloat" + bits;
    case Code::Complex: return "complex" + bits;
    default: return "another type of " + bits + " bits";
  }
}

Shape shape_of(const Tensor& tensor) {
  return {tensor.entries.shape_ptr(), tensor.entries.shape_ptr() + tensor.entries.ndim()};
}

std::optional<int> gpu_of(const Tensor& tensor) {
  const int device = tensor.entries.device_type();
  if (device != nb::device::cuda::value && device != nb::device::cuda_managed::value) return {};
  return tensor.entries.device_id();
}

/// CuPy divides a negative stride by the size of an entry as if it were unsigned, and so exports
/// 2^62 - 1 for -1. Multiplying by that size wraps back to the true number of bytes.
std::ptrdiff_t stride_of(const Tensor& tensor, std::size_t axis) {
  const std::size_t entry_bytes = tensor.entries.dtype().bits / CHAR_BIT;
  const std::size_t bytes = static_cast<std::size_t>(tensor.entries.stride(axis)) * entry_bytes;
  return static_cast<std::ptrdiff_t>(bytes) / static_cast<std::ptrdiff_t>(entry_bytes);
}

Array view_as(Array::Type type, const Tensor& tensor) {
  Array array;
  array.data = tensor.entries.data();
  array.type = type;
  array.shape = shape_of(tensor);
  array.strides.resize(array.shape.size());
  for (std::size_t axis = 0; axis < array.shape.size(); ++axis)
    array.strides[axis] = stride_of(tensor, axis);
  array.gpu = gpu_of(tensor);
  array.owner = std::make_shared<const Tensor>(tensor);
  return array;
}

Array numbers_of(const Tensor& tensor) {
  const dtype given = tensor.entries.dtype();
  if (given == nb::dtype<bool>()) return view_as(Array::Type::uint8, tensor);
  return view_as(find_type([&](dtype type) { return type == given; }), tensor);
}

/// The entries as integers of the same width, which is enough for copying them.
Array bits_of(const Tensor& tensor) {
  const dtype given = tensor.entries.dtype();
  return view_as(find_type([&](dtype type) { return type.bits == given.bits; }), tensor);
}

/// The result shares the entries, and keeps them alive.
template <class Framework>
nb::ndarray<Framework> shared(const Array& array, dtype type) {
  const nb::capsule owner(new Array(array),
                          [](void* pointer) noexcept { delete static_cast<Array*>(pointer); });
  return {arrays::writable<void>(array),
          array.shape.size(),
          array.shape.data(),
          owner,
          array.strides.empty() ? nullptr : array.strides.data(),
          type,
          array.gpu ? nb::device::cuda::value : nb::device::cpu::value,
          array.gpu.value_or(0)};
}

Tensor tensor_of(const Array& array, dtype type) {
  return {nb::ndarray<nb::ro>(shared<nb::array_api>(array, type))};
}

Array bits_moved_to(std::optional<int> gpu, const Tensor& tensor) {
  const Array bits = bits_of(tensor);
  Array moved;
  without_the_lock([&] { moved = arrays::moved_to(gpu, bits); });
  return moved;
}

}  // namespace

void bind_arrays(nb::module_& module) {
  nb::class_<Tensor>(module, "Tensor")
      .def(nb::init<nb::ndarray<nb::ro>>())
      .def_prop_ro("type", name_of_type)
      .def_prop_ro("shape",
                   [](const Tensor& tensor) { return nb::tuple(nb::cast(shape_of(tensor))); })
      .def_prop_ro("ndim", [](const Tensor& tensor) { return tensor.entries.ndim(); })
      .def_prop_ro("gpu", gpu_of)
      .def("bits_on_host",
           [](const Tensor& tensor) { return to_python(bits_moved_to(std::nullopt, tensor)); })
      .def(
          "export",
          [](const Tensor& tensor, std::optional<int> gpu) {
            return shared<nb::array_api>(bits_moved_to(gpu, tensor), tensor.entries.dtype());
          },
          nb::arg("gpu").none());
  nb::class_<Array>(module, "Array")
      .def_static("of", numbers_of)
      .def_static("of", [](const nb::ndarray<nb::ro, nb::device::cpu>& entries) {
        return numbers_of({nb::ndarray<nb::ro>(entries)});
      });
  module.def("wait_for_default_stream",
             [](int gpu) { without_the_lock([gpu] { sim::cuda::wait_for_default_stream(gpu); }); });
}

nb::object to_python(const Array& array, bool is_mask) {
  const dtype type = is_mask ? nb::dtype<bool>() : dtype_of(array.type);
  if (array.gpu) return nb::cast(tensor_of(array, type));
  if (array.strides.empty() && is_cheaper_to_copy(array.size() * arrays::bytes_of(array.type)))
    return numpy_copy(array.data, type, array.shape);
  return with_usual_dtype(nb::cast(shared<nb::numpy>(array, type)), type);
}

nb::tuple to_python(const ArraySum& sum) {
  if (!sum.exact) return nb::make_tuple(sum.nearest, sum.error_bound);
  return nb::make_tuple(to_number(numbers::Dyadic::of_total(*sum.exact), 1, Form::integers, {}),
                        0.0);
}

nb::list to_python(const std::vector<ArraySum>& sums) {
  nb::list all;
  for (const ArraySum& sum : sums) all.append(to_python(sum));
  return all;
}

}  // namespace pulsegraph::python
