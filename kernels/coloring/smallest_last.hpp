// Smallest-last coloring (Matula and Beck), by the peeling of Figure 4.5 with a limit that rises.
//
// Each layer is all vertices that have at most `limit` neighbours left. The limit rises only when
// there are none, so it ends as the graph's degeneracy d. The layers are then colored greedily in
// reverse. A vertex has at most d neighbours in its own layer and the later ones, so d + 1 colors
// are enough.
//
// Lists fill in any order, but which layer a vertex is in does not depend on that.
#pragma once

#include <cstdint>

#include "kernels/coloring/priority.hpp"

namespace pulsegraph::kernels::coloring {

/// A program (sim/program.hpp). A step either peels a layer, or sifts the rest for a new one. A
/// vertex is sifted only while the limit is about its degree or less, so the work is O(n + m).
struct Peeling {
  enum Counter : std::uint8_t { layer_edges };
  enum ListName : std::uint8_t { next_layer, next_rest };

  struct State {
    Index limit;
    /// The layers and the vertices that have been peeled.
    Index layers;
    Index peeled;
    /// The layer to peel next.
    Index size;
    Count edges;
    /// The vertices that the last sifting kept. Some may have been peeled since.
    Index rest;
    Index siftings;
  };

  Adjacency graph;
  /// Exact until it falls to the limit.
  Index* degree;
  /// It is `nowhere` until the vertex has one.
  Index* layer;
  /// The layers, one after another.
  Index* members;
  /// Two lists for the rest, used in turn.
  Index* rests;

  SIM_FN bool finished(const State& now) const { return now.peeled == graph.vertices; }
  SIM_FN static sim::Work work(const State& now) {
    return now.size == 0 ? sim::Work{now.rest} : sim::Work{now.size, now.edges};
  }

  template <class Team>
  SIM_FN void step(Team& team, const State& now) const {
    if (now.size == 0) return sift(team, now);
    const Index* const member = members + now.peeled;
    team.for_each_in_ranges(
        now.size, [&](Index at) { return graph.edges(member[at]); },
        [&](auto& worker, Index edge) {
          // Of all who take an edge from w, exactly one brings it down to the limit.
          const Index w = graph.neighbour[edge];
          if (worker.peek(degree[w]) > now.limit &&
              worker.fetch_add(degree[w], ~Index{0}) == now.limit + 1)
            enlist(worker, w, now.layers + 1, now.peeled + now.size);
        },
        [&](Index at, sim::Ahead ahead) { graph.prefetch(member, now.size, at, ahead, degree); });
  }

  SIM_FN void advance(State& now, const sim::Tally& tally) const {
    const bool has_sifted = now.size == 0;
    now.peeled += now.size;
    now.size = tally.listed[next_layer];
    now.edges = tally.count[layer_edges];
    if (has_sifted) {
      now.rest = tally.listed[next_rest];
      ++now.siftings;
      if (now.size == 0) now.limit = ~tally.largest;
    } else {
      ++now.layers;
      if (now.size == 0 && !finished(now)) ++now.limit;
    }
  }

  template <class Team>
  SIM_FN void sift(Team& team, const State& now) const {
    const bool odd = now.siftings % 2 == 1;
    const Index* const rest = rests + (odd ? graph.vertices : 0);
    const sim::List<Index> kept{rests + (odd ? 0 : graph.vertices), next_rest};
    team.for_each(now.rest, [&](auto& worker, Index at) {
      const Index v = rest[at];
      if (layer[v] != nowhere) return;
      if (degree[v] <= now.limit) return enlist(worker, v, now.layers, now.peeled);
      worker.append(kept, v);
      worker.note_largest(~degree[v]);  // This finds the least degree.
    });
  }

  /// Puts v into a layer, which starts at `start` among the members.
  template <class Worker>
  SIM_FN void enlist(Worker& worker, Index v, Index its_layer, Index start) const {
    layer[v] = its_layer;
    worker.append(sim::List<Index>{members + start, next_layer}, v);
    worker.count(layer_edges, graph.degree(v));
  }
};

/// Gives each vertex its layer, and returns how many there are.
template <class Machine>
Index peel_by_least_degree(Pram<Machine>& pram, const Adjacency graph, Index* layer) {
  const Indices<Machine> degrees(graph.vertices);
  const Indices<Machine> members(graph.vertices);
  const Indices<Machine> rests(2 * std::size_t{graph.vertices});
  const Peeling peeling{graph, degrees.data(), layer, members.data(), rests.data()};
  const Index least_degree = ~largest(pram, graph.vertices, [=] SIM_FN(Index v) {
    peeling.degree[v] = graph.degree(v);
    peeling.layer[v] = nowhere;
    peeling.rests[v] = v;
    return ~graph.degree(v);
  });
  Peeling::State start{};
  start.limit = least_degree;
  start.rest = graph.vertices;
  const Peeling::State end = pram.run(peeling, start);
  pram.counters.layers = end.layers;
  pram.counters.degeneracy = end.limit;
  return end.layers;
}

template <class Machine>
Indices<Machine> color_smallest_last(Pram<Machine>& pram, const Adjacency graph) {
  Indices<Machine> words(graph.vertices);
  Index* const word = words.data();
  const Index layers = peel_by_least_degree(pram, graph, word);
  pram.round(graph.vertices, [=] SIM_FN(Index v) { word[v] = layers - 1 - word[v]; });
  decide_by_rank(pram, graph, Goal::few_colors, layers, nowhere, word);
  keep_colors(pram, graph.vertices, word);
  return words;
}

}  // namespace pulsegraph::kernels::coloring
