// A grid's weights, read from the caller's arrays whatever their types and strides.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "kernels/grids/cells.hpp"
#include "kernels/grids/scale.hpp"

namespace pulsegraph::kernels::grids {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

template <class To, class From>
SIM_FN To with_same_bits(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

SIM_FN inline bool is_infinite(std::int64_t weight) { return weight == infinite_weight; }
SIM_FN inline bool is_infinite(double weight) { return weight == infinity; }

/// One number of an array, widened to an int64 or a double.
struct Entry {
  std::int64_t bits;
  bool is_float;
  bool is_negated;

  /// Number is double if any of the grid's arrays holds floats, and otherwise int64.
  template <class Number>
  SIM_FN Number weight() const {
    if constexpr (std::is_integral_v<Number>) {
      return is_negated && !is_infinite(bits) ? -bits : bits;
    } else {
      const double entry = is_float            ? with_same_bits<double>(bits)
                           : is_infinite(bits) ? infinity
                                               : static_cast<double>(bits);
      return is_negated ? -entry : entry;
    }
  }
};

struct alignas(16) Encoding {
  /// The address of the entry for the indices 0, which may lie outside the array. If `bytes` is 0,
  /// these are the bits of one Entry that stands for all.
  std::int64_t origin;
  std::uint16_t bytes;
  bool is_float;
  bool is_signed;
  bool is_negated;

  bool operator==(const Encoding&) const = default;

  SIM_FN std::int64_t bits_at(std::int64_t address) const {
    if (bytes == sizeof(std::uint32_t)) {
      const auto word = load<std::uint32_t>(address);
      if (is_float) return with_same_bits<std::int64_t>(double{with_same_bits<float>(word)});
      return widened(word);
    }
    if (bytes > sizeof(std::uint32_t)) return load<std::int64_t>(address);
    return bytes == 1 ? widened(load<std::uint8_t>(address))
                      : widened(load<std::uint16_t>(address));
  }

 private:
  template <class Word>
  SIM_FN static Word load(std::int64_t address) {
    using AnyType [[gnu::may_alias]] = Word;
    return *reinterpret_cast<const AnyType*>(address);  // NOLINT(performance-no-int-to-ptr)
  }

  template <class Word>
  SIM_FN std::int64_t widened(Word word) const {
    return is_signed ? std::int64_t{static_cast<std::make_signed_t<Word>>(word)} : word;
  }
};

struct ArrayView {
  Encoding encoding;
  /// In bytes.
  std::int64_t strides[most_axes];

  bool operator==(const ArrayView&) const = default;
};

/// The edges from each cell to one neighbour, and those back. Both are listed under the cell.
/// Direction 2k follows the offset of link k, and direction 2k + 1 goes against it.
struct Direction {
  ArrayView outward;
  ArrayView inward;
  Move move;
  bool is_symmetric;

  bool operator==(const Direction&) const = default;
};

SIM_FN inline Index opposite(Index direction) { return direction ^ 1U; }

struct WeightedGrid {
  Cells cells;
  Index degree;
  /// After the `degree` directions, one more leads out to the sink and in from the source.
  const Direction* directions;
  bool has_floats;
  Scale scale;

  SIM_FN const ArrayView& source() const { return directions[degree].inward; }
  SIM_FN const ArrayView& sink() const { return directions[degree].outward; }

  /// With a `shift`, it is the entry that lies so many bytes further on.
  SIM_FN Entry entry(const ArrayView& array, const Cell& cell, std::int64_t shift = 0) const {
    const Encoding encoding = array.encoding;
    std::int64_t bits = encoding.origin;
    if (encoding.bytes > 0) {
      std::int64_t address = encoding.origin + shift;
      cells.for_each_index(cell, [&](Index nth, const Axis& /*axis*/, Index index) {
        address += array.strides[nth] * index;
      });
      bits = encoding.bits_at(address);
    }
    return {bits, encoding.is_float, encoding.is_negated};
  }

  template <class Number>
  SIM_FN Number weight(const ArrayView& array, const Cell& cell) const {
    return entry(array, cell).weight<Number>();
  }

  SIM_FN Steps link_steps(const ArrayView& array, const Cell& cell) const {
    const Entry link = entry(array, cell);
    return has_floats ? scale.link(link.weight<double>()) : scale.link(link.weight<std::int64_t>());
  }

  SIM_FN Steps pull_steps(const Cell& cell) const {
    const Entry from = entry(source(), cell);
    const Entry to = entry(sink(), cell);
    return has_floats ? scale.pull(from.weight<double>(), to.weight<double>())
                      : scale.pull(from.weight<std::int64_t>(), to.weight<std::int64_t>());
  }

  /// Calls visit(number, direction) for each direction in which the cell has a neighbour.
  template <class Visit>
  SIM_FN void for_each_direction(const Cell& cell, Visit visit) const {
    visit_every<1>(cell, visit);
  }

  /// The same for the directions that follow an offset, so that each pair of cells comes up once.
  template <class Visit>
  SIM_FN void for_each_link(const Cell& cell, Visit visit) const {
    visit_every<2>(cell, visit);
  }

 private:
  template <Index stride, class Visit>
  SIM_FN void visit_every(const Cell& cell, Visit visit) const {
    SIM_NO_UNROLL
    for (Index number = 0; number < degree; number += stride) {
      if (cells.has_neighbour(cell, directions[number].move)) visit(number, directions[number]);
    }
  }
};

}  // namespace pulsegraph::kernels::grids
