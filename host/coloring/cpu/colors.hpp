// What the CPU's own colorings share.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "kernels/coloring/palette.hpp"
#include "kernels/coloring/solve.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::coloring::cpu {

using kernels::coloring::all_taken;
using kernels::coloring::Palette;
using kernels::coloring::palette_size;
using kernels::coloring::uncolored;
using sim::Count;
using sim::Index;
using Indices = sim::cpu::Field<Index>;

/// A greedy coloring has a second color only if there is an edge, so it is then the best there is.
inline constexpr Index fewest_for_an_edge = 2;

/// A coloring that uses every color below `count`.
struct Colors {
  Indices color;
  Index count = 0;
};

/// For colors that were given one at a time, so that each vertex took a round.
inline kernels::coloring::Answer serial_answer(Colors colors) {
  kernels::coloring::Counters counters{};
  counters.rounds = colors.color.size();
  return {std::move(colors.color), counters};
}

/// The numbers below `count` by descending key(number), with ties in ascending order. It takes time
/// and memory in proportion to the largest key as well.
template <class Key>
Indices by_descending(Index count, Key key) {
  Index largest = 0;
  for (Index item = 0; item < count; ++item) largest = std::max(largest, key(item));
  std::vector<Index> next(std::size_t{largest} + 2);
  for (Index item = 0; item < count; ++item) ++next[largest - key(item) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  Indices order(count);
  for (Index item = 0; item < count; ++item) order[next[largest - key(item)]++] = item;
  return order;
}

}  // namespace pulsegraph::coloring::cpu
