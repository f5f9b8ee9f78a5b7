// 7-coloring a planar graph (Figure 4.5). A returning vertex has at most six colored neighbours.
#pragma once

#include "kernels/coloring/layers.hpp"

namespace pulsegraph::kernels::coloring {

template <class Machine>
Indices<Machine> seven_color_planar(Pram<Machine>& pram, const Adjacency graph) {
  const Layers<Machine> layers = independent_layers(pram, graph);
  Indices<Machine> colors = filled(pram, graph.vertices, uncolored);
  const Upper* const upper = layers.upper.data();
  Index* const color = colors.data();
  for (const Class layer : layers.classes.list) {
    pram.round(layer.size, [=] SIM_FN(Index at) {
      color[layer.member[at]] = least_free_color(upper[layer.member[at]], color);
    });
  }
  return colors;
}

}  // namespace pulsegraph::kernels::coloring
