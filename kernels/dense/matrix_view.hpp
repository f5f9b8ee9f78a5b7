// A matrix of costs as the solvers see it: the caller's own entries, to be minimized, and turned so
// that an assignment has no more rows than columns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "sim/portable.hpp"

namespace pulsegraph::kernels::dense {

using sim::Count;
using sim::Index;
using sim::nowhere;
using sim::Range;

using Amount = std::int64_t;
/// Among those, it marks a forbidden pair.
inline constexpr Amount infinite = std::numeric_limits<Amount>::min();

enum class EntryType : std::uint8_t {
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

/// The cost of a forbidden pair.
inline constexpr double forbidden = std::numeric_limits<double>::infinity();

/// From this size on, not every integer is a double.
inline constexpr double long_integer = 0x1p53;

template <class To, class From>
SIM_FN To same_bits(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

template <class Entry>
SIM_FN double cost_of(Entry entry, double sign) {
  if constexpr (std::is_same_v<Entry, Amount>) {
    if (entry == infinite) return forbidden;
  }
  return sign * static_cast<double>(entry);
}

struct Pair {
  Index row;
  Index column;
};

struct MatrixView {
  const void* data;
  EntryType type;
  Index rows;
  Index columns;
  /// In entries.
  std::ptrdiff_t row_stride;
  std::ptrdiff_t column_stride;
  /// It is -1 if the caller maximizes.
  double sign;

  SIM_FN bool holds_floats() const {
    return type == EntryType::float32 || type == EntryType::float64;
  }

  /// Returns visit(first), where `first` points to the entry [0, 0] in its own type.
  template <class Visit>
  SIM_FN auto with_entries(Visit visit) const {
    switch (type) {
      case EntryType::int8: return visit(static_cast<const std::int8_t*>(data));
      case EntryType::uint8: return visit(static_cast<const std::uint8_t*>(data));
      case EntryType::int16: return visit(static_cast<const std::int16_t*>(data));
      case EntryType::uint16: return visit(static_cast<const std::uint16_t*>(data));
      case EntryType::int32: return visit(static_cast<const std::int32_t*>(data));
      case EntryType::uint32: return visit(static_cast<const std::uint32_t*>(data));
      case EntryType::int64: return visit(static_cast<const std::int64_t*>(data));
      case EntryType::float32: return visit(static_cast<const float*>(data));
      case EntryType::float64: break;
    }
    return visit(static_cast<const double*>(data));
  }

  SIM_FN Index entry_bytes() const {
    using enum EntryType;
    return type <= uint8 ? 1 : type <= uint16 ? 2 : type == int64 || type == float64 ? 8 : 4;
  }

  /// The same shape, so many entries further on in memory.
  SIM_FN MatrixView moved_by(std::ptrdiff_t entries) const {
    MatrixView moved = *this;
    moved.data = static_cast<const std::byte*>(data) + entries * entry_bytes();
    return moved;
  }

  /// Some entries of a row, as a matrix of their own.
  SIM_FN MatrixView part_of_row(Index row, Range part) const {
    return {moved_by(offset(row, part.begin)).data, type, 1, part.size(), 0, column_stride, sign};
  }

  SIM_FN std::ptrdiff_t offset(Index row, Index column) const {
    return row_stride * row + column_stride * column;
  }

  /// It is exact, unless the entry is a long integer.
  SIM_FN double cost(Index row, Index column) const {
    const std::ptrdiff_t at = offset(row, column);
    return with_entries([at, by = sign](const auto* first) { return cost_of(first[at], by); });
  }

  /// For an entry of int64 that is not forbidden.
  SIM_FN Amount long_cost(Index row, Index column) const {
    const Amount entry = static_cast<const Amount*>(data)[offset(row, column)];
    return sign < 0 ? -entry : entry;
  }

  SIM_FN MatrixView transposed() const {
    return {data, type, columns, rows, column_stride, row_stride, sign};
  }
};

}  // namespace pulsegraph::kernels::dense
