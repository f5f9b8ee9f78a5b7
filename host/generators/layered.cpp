// Long networks with one way in and one way out, made to be hard for flow algorithms.
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "host/generators/families.hpp"

namespace pulsegraph::generators {
namespace {

constexpr Amount largest_capacity = 10'000;

}  // namespace

// Goldfarb and Grigoriadis: wide square grids, each joined to the next by a narrow permutation.
FlowNetwork rmf(Number side, Number frames, Random random) {
  const Number area = side * side;
  const Amount wide = largest_capacity * area;
  Builder network(Total{area} * frames - 2, Total{area} * frames * 5);
  // The first and the last corner are the terminals, which the builder numbers last.
  const auto vertex = [&](Number place) {
    if (place == 0) return network.source();
    return place == area * frames - 1 ? network.sink() : place - 1;
  };

  std::vector<Number> permutation(static_cast<std::size_t>(area));
  std::iota(permutation.begin(), permutation.end(), 0);
  for (Number place = 0; place < area * frames; ++place) {
    const Number cell = place % area;
    if (cell % side + 1 < side) network.edge(vertex(place), vertex(place + 1), wide);
    if (cell + side < area) network.edge(vertex(place), vertex(place + side), wide);
    if (place / area + 1 == frames) continue;
    if (cell == 0) random.shuffle(permutation);
    const Number across = place - cell + area + permutation[static_cast<std::size_t>(cell)];
    network.arc(vertex(place), vertex(across), random.between(1, largest_capacity));
  }
  return network.finish();
}

// The random level graphs of the first DIMACS challenge.
FlowNetwork levels(Number width, Number length, Random random) {
  constexpr Number degree = 3;
  Builder network(Total{width} * length, Total{width} * (degree * length + 2));
  const Number last_level = width * (length - 1);
  for (Number v = 0; v < width * length; ++v) {
    if (v < width) network.arc(network.source(), v, degree * largest_capacity);
    if (v >= last_level) network.arc(v, network.sink(), degree * largest_capacity);
    for (Number arc = 0; arc < degree && v < last_level; ++arc) {
      const Number head = v - v % width + width + random.below(width);
      network.arc(v, head, random.between(1, largest_capacity));
    }
  }
  return network.finish();
}

// Cherkassky and Goldberg: two modules, which take push-relabel and Dinic's algorithm quadratic
// time.
FlowNetwork ak(Number k) {
  Builder network(4 * k + 4, 6 * k + 7);
  const Number upper = 0;
  const Number lower = k + 1;
  for (Number i = 0; i <= k; ++i) {
    network.arc(upper + i, i < k ? upper + i + 1 : lower + k, k + 1 - i);
    network.arc(upper + i, lower, 1);
  }
  for (Number i = 0; i < k; ++i) network.arc(lower + i, lower + i + 1, k + 1);

  const Number first = 2 * k + 2;
  const Number last = 4 * k + 3;
  for (Number v = first; v < last; ++v) network.arc(v, v + 1, k);
  for (Number i = 0; i < k; ++i) network.arc(first + i, last - i, 1);

  const Amount ample = 2 * k + 3;
  network.arc(network.source(), upper, ample);
  network.arc(network.source(), first, ample);
  network.arc(lower + k, network.sink(), ample);
  network.arc(last, network.sink(), ample);
  return network.finish();
}

FlowNetwork path(Number vertices, Random random) {
  const Number inner = vertices - 2;
  Builder network(inner, inner + 1);
  for (Number v = 0; v <= inner; ++v) {
    network.arc(v == 0 ? network.source() : v - 1, v == inner ? network.sink() : v,
                random.between(1, 100 * largest_capacity));
  }
  return network.finish();
}

}  // namespace pulsegraph::generators
