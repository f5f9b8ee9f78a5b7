// The pipe of thesis section 3.4: a square mesh rolled into a pipe, where short edges are wide and
// long ones narrow. The edges that would run past either end go to the source or the sink.
#include <algorithm>

#include "host/generators/families.hpp"

namespace pulsegraph::generators {
namespace {

Amount draw_capacity(Random& random, Number bits, Number shortest, Number longest) {
  Amount capacity = 0;
  for (Number length = shortest; length <= std::min(longest, bits); ++length) {
    capacity += random.below(Number{1} << (bits - length));
  }
  return capacity;
}

}  // namespace

FlowNetwork pipe(Number side, Number bits, bool full_ring, Random random) {
  const Number reach = (side - 1) / 2;
  const Number ring_reach = full_ring ? reach : reach / 2;
  if (bits == 0) bits = std::min(reach, most_pipe_bits);
  Builder network(side * side, 2 * side * (side * (reach + ring_reach) + 2 * reach));

  // One edge that stands for all those of the given lengths, drawn anew for each direction.
  const auto join = [&](Number one, Number other, Number shortest, Number longest) {
    network.arc(one, other, draw_capacity(random, bits, shortest, longest));
    network.arc(other, one, draw_capacity(random, bits, shortest, longest));
  };

  for (Number along = 0; along < side; ++along) {
    for (Number around = 0; around < side; ++around) {
      const Number v = along * side + around;
      if (along < reach) join(network.source(), v, along + 1, reach);
      for (Number length = 1; length <= ring_reach; ++length) {
        join(v, along * side + (around + length) % side, length, length);
      }
      for (Number length = 1; length <= reach && along + length < side; ++length) {
        join(v, v + length * side, length, length);
      }
      if (side - along <= reach) join(v, network.sink(), side - along, reach);
    }
  }
  return network.finish();
}

}  // namespace pulsegraph::generators
