// The colors that each row of a matrix holds so far, as bits. A column then finds a free color by
// looking at its rows, and never at the other columns in them. So a dense row costs only its
// length.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "host/coloring/columns/conflicts.hpp"

namespace pulsegraph::coloring::columns {

using cpu::all_taken;
using cpu::Palette;
using cpu::palette_size;

/// A set of colors beyond the first palette. It keeps only the palettes that have one of them, so
/// its memory is in proportion to its size.
class FurtherColors {
 public:
  /// The palettes before this one are full.
  Index first_open() const { return full_ + 1; }
  /// The palettes after this one are empty.
  Index last_used() const { return parts_.empty() ? 0 : parts_.back().nth; }

  /// Adds its colors to `window`, which stands for the palettes from the `first` on.
  void mark(Index first, std::span<Palette> window) const {
    for (const Part& part : std::span(parts_).subspan(place_of(first))) {
      if (part.nth - first >= window.size()) return;
      window[part.nth - first] |= part.taken;
    }
  }

  void add(Index color) {
    const Index nth = color / palette_size;
    const std::size_t at = place_of(nth);
    if (at == parts_.size() || parts_[at].nth != nth)
      parts_.insert(parts_.begin() + static_cast<std::ptrdiff_t>(at), {0, nth});
    parts_[at].taken |= Palette{1} << (color % palette_size);
    while (full_ < parts_.size() && parts_[full_].nth == first_open() &&
           parts_[full_].taken == all_taken)
      ++full_;
  }

 private:
  struct Part {
    Palette taken;
    Index nth;
  };

  std::size_t place_of(Index nth) const {
    // Most long rows have no gaps between their palettes.
    if (nth == 1) return 0;
    if (nth <= parts_.size() && parts_[nth - 1].nth == nth) return nth - 1;
    return sim::partition_point(static_cast<Index>(parts_.size()),
                                [&](Index at) { return parts_[at].nth < nth; });
  }

  std::vector<Part> parts_;
  Index full_ = 0;
};

class RowColors {
 public:
  explicit RowColors(Index rows) : first_(rows, 0) {}

  /// Finds a color that none of these rows holds, and adds it to them.
  Index take_free_color(std::span<const Index> rows) {
    Palette taken = 0;
    for (const Index row : rows) taken |= first_[row];
    if (taken == all_taken) return take_further_color(rows);
    const Index color = sim::lowest_bit(~taken);
    for (const Index row : rows) first_[row] |= Palette{1} << color;
    return color;
  }

 private:
  Index take_further_color(std::span<const Index> rows) {
    // A row is read for 2,048 colors at once, since finding the place in it costs the most.
    constexpr Index palettes_per_window = 32;
    // Dense rows can fill each other's gaps, and searching them all would take quadratic time. So
    // after this many windows the search skips to the end, and may miss a free color.
    constexpr Index most_windows = 4;
    further_.resize(first_.size());
    Index nth = 0;
    Index last = 0;
    for (const Index row : rows) {
      nth = std::max(nth, further_[row].first_open());
      last = std::max(last, further_[row].last_used());
    }
    std::array<Palette, palettes_per_window> room;
    for (Index searched = 0;; ++searched, nth += palettes_per_window) {
      if (searched == most_windows) nth = std::max(nth, last);
      // The palette after the last is empty, so no window need go further.
      const std::span<Palette> window(room.data(), std::min(palettes_per_window, last + 2 - nth));
      std::ranges::fill(window, 0);
      for (const Index row : rows) further_[row].mark(nth, window);
      const auto open =
          std::ranges::find_if(window, [](Palette taken) { return taken != all_taken; });
      if (open == window.end()) continue;
      const Index color = (nth + static_cast<Index>(open - window.begin())) * palette_size +
                          sim::lowest_bit(~*open);
      for (const Index row : rows) further_[row].add(color);
      return color;
    }
  }

  sim::cpu::Field<Palette> first_;
  /// It stays empty while one palette holds all colors.
  std::vector<FurtherColors> further_;
};

}  // namespace pulsegraph::coloring::columns
