// The values of blocks as whole multiples of one power of two, which is exact for floats too.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "host/arrays/arrays.hpp"
#include "host/problems/grid_runs.hpp"

namespace pulsegraph::closures {

struct ValueBits {
  /// No closure can pay for a block below this, so any lower value is raised to it. Users write
  /// such values for blocks that must stay.
  double floor = 0;
  /// Every value is a whole multiple of 2^lowest.
  int lowest = 0;
  /// So many bits hold any sum of one set's values in that unit, and its sign.
  int for_sums = 0;
};

/// Returns nothing if a value is not finite. The first axis counts the sets.
std::optional<ValueBits> bits_of(const grids::Problem& model, const Array& values);

template <class Sum>
void read_whole(const grids::Weights& values, const grids::Run& run, const ValueBits& bits,
                Sum* whole) {
  if (!arrays::is_float(values.array.type)) {
    grids::Buffer<Amount> integers;
    read(values, run, integers.data());
    const auto floor = static_cast<Amount>(std::max(bits.floor, -0x1p63));
    for (sim::Index at = 0; at < run.size; ++at) whole[at] = std::max(integers[at], floor);
    return;
  }
  grids::Buffer<double> floats;
  read(values, run, floats.data());
  // In two factors, since one might be beyond all doubles.
  const double half = std::ldexp(1, -bits.lowest / 2);
  const double rest = std::ldexp(1, bits.lowest / 2 - bits.lowest);
  for (sim::Index at = 0; at < run.size; ++at)
    whole[at] = static_cast<Sum>(std::max(floats[at], bits.floor) * half * rest);
}

}  // namespace pulsegraph::closures
