// Maximal matching in a planar graph (Theorem 4.5.3), layer by layer in O(log n) rounds.
//
// The proof takes the line graph to have constant degree, but a vertex that is already there may
// have any number of neighbours in the returning layer. So the layer's vertices propose, and each
// neighbour accepts one. A refusal means that the neighbour is matched, so six tries are enough.
#pragma once

#include "kernels/coloring/layers.hpp"

namespace pulsegraph::kernels::coloring {

template <class Machine>
Indices<Machine> match_planar(Pram<Machine>& pram, const Adjacency graph) {
  const Layers<Machine> layers = independent_layers(pram, graph);
  Indices<Machine> mates = filled(pram, graph.vertices, nowhere);
  const Indices<Machine> suitors = filled(pram, graph.vertices, nowhere);
  const Upper* const upper = layers.upper.data();
  Index* const mate = mates.data();
  Index* const suitor = suitors.data();

  for (const Class layer : layers.classes.list) {
    for (Index slot = 0; slot < low_degree; ++slot) {
      pram.round(layer.size, [=] SIM_FN(Index at) {
        const Index v = layer.member[at];
        const Index w = mate[v] == nowhere ? upper[v].neighbour[slot] : nowhere;
        if (w != nowhere && mate[w] == nowhere) sim::atomic_min(suitor[w], v);
      });
      pram.round(layer.size, [=] SIM_FN(Index at) {
        const Index v = layer.member[at];
        const Index w = mate[v] == nowhere ? upper[v].neighbour[slot] : nowhere;
        if (w == nowhere || suitor[w] != v) return;
        mate[v] = w;
        mate[w] = v;
      });
    }
  }
  return mates;
}

}  // namespace pulsegraph::kernels::coloring
