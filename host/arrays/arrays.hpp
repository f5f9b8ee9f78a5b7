// What the solvers do with an Array, wherever its entries lie.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "pulsegraph/array.hpp"

namespace pulsegraph::arrays {

/// Returns visit(Number{}) for the C++ type of the entries.
template <class Visit>
decltype(auto) with_type(Array::Type type, Visit visit) {
  switch (type) {
    case Array::Type::int8: return visit(std::int8_t{});
    case Array::Type::uint8: return visit(std::uint8_t{});
    case Array::Type::int16: return visit(std::int16_t{});
    case Array::Type::uint16: return visit(std::uint16_t{});
    case Array::Type::int32: return visit(std::int32_t{});
    case Array::Type::uint32: return visit(std::uint32_t{});
    case Array::Type::int64: return visit(std::int64_t{});
    case Array::Type::float32: return visit(float{});
    case Array::Type::float64: break;
  }
  return visit(double{});
}

inline std::size_t bytes_of(Array::Type type) {
  return with_type(type, [](auto number) { return sizeof number; });
}

inline bool is_float(Array::Type type) {
  return type == Array::Type::float32 || type == Array::Type::float64;
}

/// The strides, also of an array that leaves them out.
std::vector<std::ptrdiff_t> strides_of(const Array& array);

/// A new array without strides, whose entries start undefined. On a GPU, it throws
/// sim::DeviceFailure.
Array allocate(Array::Type type, Shape shape, std::optional<int> gpu = {});

/// For filling what allocate() has returned.
template <class Number>
Number* writable(const Array& array) {
  return const_cast<Number*>(static_cast<const Number*>(array.data));
}

/// The array itself if it is there already, and otherwise a copy with the same strides. Throws
/// sim::DeviceFailure.
Array moved_to(std::optional<int> gpu, const Array& array);

/// The part of an array that has this first index.
Array slice(const Array& array, std::size_t first);

/// As Python writes a shape or an offset: "(3,)" or "(2, 5)".
template <class Integer>
std::string in_brackets(const std::vector<Integer>& numbers) {
  std::string text;
  for (const Integer number : numbers) text += (text.empty() ? "" : ", ") + std::to_string(number);
  return "(" + text + (numbers.size() == 1 ? ",)" : ")");
}

}  // namespace pulsegraph::arrays
