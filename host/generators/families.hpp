// The families of networks. docs/generators.md describes them, and catalog.cpp checks their ranges.
#pragma once

#include "host/generators/builder.hpp"
#include "sim/random.hpp"

namespace pulsegraph::generators {

using sim::Random;

/// More would let the flow through the largest pipes overflow 64 bits.
inline constexpr Number most_pipe_bits = 50;

/// `bits` is 0 for the thesis's scale. `full_ring` lets edges reach as far around as along.
FlowNetwork pipe(Number side, Number bits, bool full_ring, Random random);

FlowNetwork rmf(Number side, Number frames, Random random);
FlowNetwork levels(Number width, Number length, Random random);
FlowNetwork ak(Number k);
FlowNetwork path(Number vertices, Random random);

/// A picture has one slice.
FlowNetwork segmentation(Number side, Number slices, Number noise, Number smoothness,
                         Random random);
FlowNetwork pit(Number side, Number depth, Random random);

FlowNetwork matching(Number side, Number degree, Random random);
FlowNetwork power_law(Number vertices, Number links, Random random);

}  // namespace pulsegraph::generators
