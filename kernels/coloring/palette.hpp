// Finds a color that no neighbour has, a word of 64 colors at a time.
#pragma once

#include <cstdint>

#include "kernels/layout/layout.hpp"

namespace pulsegraph::kernels::coloring {

inline constexpr Index uncolored = nowhere;

/// A set of the colors from some base on.
using Palette = std::uint64_t;
inline constexpr Index palette_size = 64;
inline constexpr Palette all_taken = ~Palette{0};

/// The color's bit, or none if it lies outside the palette.
SIM_FN inline Palette bit_of(Index color, Index base) {
  return Palette{color - base < palette_size} << (color % palette_size);
}

template <class ColorAt>
SIM_FN Index least_free_color(Range edges, ColorAt color_at) {
  for (Index base = 0;; base += palette_size) {
    Palette taken = 0;
    for (Index edge = edges.begin; edge < edges.end; ++edge) taken |= bit_of(color_at(edge), base);
    if (taken != all_taken) return base + sim::lowest_bit(~taken);
  }
}

}  // namespace pulsegraph::kernels::coloring
