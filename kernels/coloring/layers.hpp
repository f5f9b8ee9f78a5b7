// The first stage of the planar algorithms (section 4.5): O(log n) independent layers, in which
// each vertex has at most six neighbours in its own layer and those peeled after it.
#pragma once

#include <cstdint>
#include <utility>

#include "kernels/coloring/classes.hpp"
#include "kernels/coloring/constant_degree.hpp"

namespace pulsegraph::kernels::coloring {

inline constexpr Index low_degree = 6;

/// The neighbours that a vertex still had when it was peeled. Each edge is in at least one such
/// list, so no later stage needs the graph, or has to walk a long segment.
struct Upper {
  /// Padded with `nowhere`.
  Index neighbour[low_degree];
};

template <class Machine>
struct Layers {
  FieldOf<Machine, Upper> upper;
  /// In the order in which they return to the graph.
  Classes<Machine> classes;
};

/// By Euler's formula, a seventh of a planar graph's vertices have low degree.
inline Index most_planar_layers(Index vertices) {
  Index layers = 0;
  for (; vertices > 0; ++layers) vertices -= sim::divide_up(vertices, low_degree + 1);
  return layers;
}

/// The first stage of Figure 4.5. Gives each vertex its layer, and returns how many there are.
template <class Machine>
Index peel(Pram<Machine>& pram, const Adjacency graph, std::uint8_t* layer, Upper* upper) {
  constexpr std::uint8_t unpeeled = 255;
  const Indices<Machine> degrees(graph.vertices);
  const Indices<Machine> list(graph.vertices);
  Index* const degree = degrees.data();
  Index* const peeled = list.data();
  pram.round(graph.vertices, [=] SIM_FN(Index v) {
    layer[v] = unpeeled;
    degree[v] = graph.degree(v);
  });

  const auto is_low = [=] SIM_FN(Index v) {
    return layer[v] == unpeeled && degree[v] <= low_degree;
  };
  const Index most_layers = most_planar_layers(graph.vertices);
  std::uint8_t current = 0;
  for (Index left = graph.vertices; left > 0; ++current) {
    const Index size = pram.select(graph.vertices, is_low, peeled);
    if (size == 0) throw NotPlanar("in a part of it, every vertex has more than 6 neighbours");
    if (current == most_layers)
      throw NotPlanar("too few of its vertices have at most 6 neighbours");
    pram.round(size, [=] SIM_FN(Index at) { layer[peeled[at]] = current; });
    pram.round(size, [=] SIM_FN(Index at) {
      const Index v = peeled[at];
      Index found = 0;
      for (Index edge = graph.start[v]; edge < graph.start[v + 1]; ++edge) {
        const Index w = graph.neighbour[edge];
        if (layer[w] >= current) upper[v].neighbour[found++] = w;
        if (layer[w] == unpeeled) sim::atomic_add(degree[w], ~Index{0});
      }
      while (found < low_degree) upper[v].neighbour[found++] = nowhere;
    });
    left -= size;
  }
  return current;
}

/// The edges within layers make one graph of degree 6, so one lg* coloring splits all the layers.
template <class Machine>
Layers<Machine> independent_layers(Pram<Machine>& pram, const Adjacency graph) {
  const FieldOf<Machine, std::uint8_t> layers(graph.vertices);
  FieldOf<Machine, Upper> uppers(graph.vertices);
  const std::uint8_t* const layer = layers.data();
  const Index count = peel(pram, graph, layers.data(), uppers.data());
  pram.counters.layers = sim::max<Count>(pram.counters.layers, count);

  const Upper* const upper = uppers.data();
  const sim::SortKey bound{graph.vertices, graph.vertices};
  const auto within = pram.group(low_degree * graph.vertices, bound, [=] SIM_FN(Index slot) {
    const Index v = slot / low_degree;
    const Index w = upper[v].neighbour[slot % low_degree];
    return sim::SortKey{w != nowhere && layer[w] == layer[v] ? v : nowhere, w};
  });
  const Indices<Machine> colors = color_constant_degree(pram, Adjacency::of(within));
  Index* const color = colors.data();
  pram.round(graph.vertices,
             [=] SIM_FN(Index v) { color[v] += (count - 1 - layer[v]) * (low_degree + 1); });
  return {std::move(uppers), classes_of(pram, graph.vertices, color)};
}

SIM_FN inline Index least_free_color(const Upper& upper, const Index* color) {
  return least_free_color(Range{0, low_degree}, [&](Index slot) {
    return upper.neighbour[slot] == nowhere ? uncolored : color[upper.neighbour[slot]];
  });
}

}  // namespace pulsegraph::kernels::coloring
