// Numbers in any number of dimensions, in the memory of the host or of a GPU.
//
//   const std::vector<std::int32_t> pixels{1, 2, 3, 4, 5, 6};
//   const Array picture(pixels, {2, 3});  // It reads the vector in place.
//   const Array everywhere(0.5);          // A single number, which stands for all entries.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "pulsegraph/errors.hpp"
#include "pulsegraph/network.hpp"

namespace pulsegraph {

/// The length of each axis.
using Shape = std::vector<std::size_t>;

/// Copies of an Array share its numbers. Solvers never change an array that they are given.
struct Array {
  /// Among `int64`, the value `infinite` stands for infinity. A mask holds 0 and 1 as `uint8`.
  enum class Type : std::uint8_t {
    int8,
    uint8,
    int16,
    uint16,
    int32,
    uint32,
    int64,
    float32,
    float64
  };
  /// The C++ types, in the same order.
  using Types = std::tuple<std::int8_t, std::uint8_t, std::int16_t, std::uint16_t, std::int32_t,
                           std::uint32_t, std::int64_t, float, double>;

  template <class Number, std::size_t nth = 0>
  static constexpr Type type_of() {
    if constexpr (std::same_as<Number, std::tuple_element_t<nth, Types>>) {
      return static_cast<Type>(nth);
    } else {
      return type_of<Number, nth + 1>();
    }
  }

  /// The entry whose indices are all 0.
  const void* data = nullptr;
  Type type = Type::int64;
  /// It is empty for a single number.
  Shape shape{};
  /// The distance between neighbouring entries along each axis, counted in entries. It may be 0 or
  /// negative. If this is empty, the entries lie side by side and the last index runs fastest.
  std::vector<std::ptrdiff_t> strides{};
  /// The GPU whose memory holds the entries, as CUDA numbers them, or nothing for the host's. The
  /// work that writes them must have ended before a solver is called.
  std::optional<int> gpu{};
  /// It keeps the entries alive. If it is null, that is up to the caller.
  std::shared_ptr<const void> owner{};

  Array() = default;

  /// A single number.
  template <class Number>
  requires std::is_arithmetic_v<Number> Array(Number number)
      : type(type_of<Number>()), owner(std::make_shared<const Number>(number)) {
    data = owner.get();
  }

  /// Reads a vector or a span in place, or takes over a vector that is about to end. Without a
  /// shape, it has one axis. Throws InputError if the shape has another number of entries.
  template <std::ranges::contiguous_range Numbers>
  Array(Numbers&& numbers, Shape lengths = {})
      : data(std::ranges::data(numbers)),
        type(type_of<std::ranges::range_value_t<Numbers>>()),
        shape(lengths.empty() ? Shape{std::ranges::size(numbers)} : std::move(lengths)) {
    if (size() != std::ranges::size(numbers)) throw InputError("an array does not fill its shape");
    if constexpr (!std::ranges::borrowed_range<Numbers>) {
      const auto kept =
          std::make_shared<const std::remove_cvref_t<Numbers>>(std::forward<Numbers>(numbers));
      data = std::ranges::data(*kept);
      owner = kept;
    }
  }

  /// The number of entries.
  std::size_t size() const {
    std::size_t entries = 1;
    for (const std::size_t length : shape) entries *= length;
    return entries;
  }

  /// The entries of a solver's result. Throws InputError unless they have this type, and lie side
  /// by side in the host's memory.
  template <class Number>
  std::span<const Number> entries() const {
    if (type != type_of<Number>() || !strides.empty() || gpu)
      throw InputError("the array has another type, has strides, or is on a GPU");
    return {static_cast<const Number*>(data), data == nullptr ? 0 : size()};
  }
};

/// A sum of entries, such as the weight of a cut. It is worked out exactly, and rounded only here.
struct ArraySum {
  /// The sum itself, if all the arrays hold integers.
  std::optional<Total> exact{};
  /// The double that is nearest to the sum.
  double nearest = 0;
  /// The most by which the sum differs from `nearest`.
  double error_bound = 0;

  friend bool operator==(const ArraySum&, const ArraySum&) = default;
};

}  // namespace pulsegraph
