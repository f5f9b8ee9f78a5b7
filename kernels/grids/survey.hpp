// The pass that looks at a grid's weights before a scale is chosen for them.
#pragma once

#include <cmath>
#include <cstdint>
#include <type_traits>

#include "kernels/grids/weights.hpp"

namespace pulsegraph::kernels::grids {

/// grids::Survey says what these mean.
struct Findings {
  static constexpr Count fault = 1;
  static constexpr Count defiance = 2;
  static constexpr Count infinite_link = 4;
  static constexpr Count infinite_pull = 8;
  static constexpr Count fraction = 16;

  Count marks = 0;
  double widest_link = 0;
  double strongest_pull = 0;

  SIM_FN void mark_if(bool holds, Count mark) { marks |= holds ? mark : 0; }

  SIM_FN void add(const Findings& other) {
    marks |= other.marks;
    widest_link = sim::max(widest_link, other.widest_link);
    strongest_pull = sim::max(strongest_pull, other.strongest_pull);
  }
};

template <class Number>
struct SurveyCell {
  WeightedGrid grid;

  SIM_FN Findings operator()(Index number) const {
    Findings found;
    const Cell cell = grid.cells.at(number);
    const Entry source = grid.entry(grid.source(), cell);
    const Entry sink = grid.entry(grid.sink(), cell);
    note_pull(examine(source, found), examine(sink, found), found);
    grid.for_each_link(cell, [&](Index /*number*/, const Direction& link) {
      note_link(examine(grid.entry(link.outward, cell), found), found);
      if (!link.is_symmetric) note_link(examine(grid.entry(link.inward, cell), found), found);
    });
    return found;
  }

 private:
  SIM_FN static Number examine(Entry entry, Findings& found) {
    const auto weight = entry.weight<Number>();
    if constexpr (std::is_integral_v<Number>) {
      found.mark_if(entry.is_negated && is_infinite(weight), Findings::fault);
    } else {
      const bool is_a_number = weight > -infinity;
      found.mark_if(!is_a_number || (entry.is_negated && is_infinite(weight)), Findings::fault);
      found.mark_if(is_a_number && std::trunc(weight) != weight, Findings::fraction);
      found.mark_if(!entry.is_float && !fits_a_double(entry.bits), Findings::defiance);
    }
    return weight;
  }

  SIM_FN static bool fits_a_double(std::int64_t whole) {
    const auto rounded = static_cast<double>(whole);
    return rounded < 0x1p63 && static_cast<std::int64_t>(rounded) == whole;
  }

  SIM_FN static void note_link(Number weight, Findings& found) {
    if (is_infinite(weight)) {
      found.marks |= Findings::infinite_link;
      return;
    }
    found.mark_if(weight < 0, Findings::fault);
    found.widest_link = sim::max(found.widest_link, static_cast<double>(weight));
  }

  SIM_FN static void note_pull(Number source, Number sink, Findings& found) {
    found.mark_if(is_infinite(source) && is_infinite(sink), Findings::defiance);
    if (is_infinite(source) || is_infinite(sink)) {
      found.marks |= Findings::infinite_pull;
      return;
    }
    // The difference of two integers needs all 64 bits.
    using Size = std::conditional_t<std::is_integral_v<Number>, std::uint64_t, double>;
    const Size size =
        static_cast<Size>(sim::max(source, sink)) - static_cast<Size>(sim::min(source, sink));
    found.strongest_pull = sim::max(found.strongest_pull, static_cast<double>(size));
  }
};

}  // namespace pulsegraph::kernels::grids
