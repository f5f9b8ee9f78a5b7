// What an algorithm for the CPU is given, and what it leaves. Each leaves a preflow in the graph
// that any other can go on from.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "host/maxflow/cpu/folded.hpp"
#include "kernels/hooks.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::maxflow::cpu {

enum class Tree : std::uint8_t { none, source, sink };

template <class Sum>
Tree tree_of_root(Sum excess) {
  const Tree without_excess = excess < 0 ? Tree::sink : Tree::none;
  return excess > 0 ? Tree::source : without_excess;
}

/// The trees of a graph in which no edge has a capacity.
template <class Word>
Field<Tree> roots_alone(const Folded<Word>& graph) {
  Field<Tree> tree(graph.vertices);
  std::transform(graph.excess, graph.excess + graph.vertices, tree.data(),
                 tree_of_root<SumOf<Word>>);
  return tree;
}

template <class Graph>
struct SolverOn {
  Graph graph;
  int threads;
  const kernels::Hooks& hooks;
  /// For `auto`, to tell the report of each algorithm that it begins.
  std::function<void(MaxFlowAlgorithm)> announce;
  /// Of all the algorithms that ran.
  Counters counters{};
  /// Which terminal each vertex has a residual path from or to, if the algorithm has found that
  /// out. It saves the search for the cut.
  Field<Tree> tree{};

  /// Lets the driver bound the value, by what each vertex may yet add to it if that is positive.
  template <class UnderWayAt>
  kernels::ScopedBounds show_bounds(UnderWayAt under_way_at) const {
    if constexpr (Graph::has_edge_lists) {
      return {hooks, [this, under_way_at] {
                const Total arrived = graph.value();
                Total under_way = 0;
                for (Index v = 0; v < graph.vertices; ++v)
                  under_way += std::max<Total>(under_way_at(v), 0);
                return kernels::ValueBounds{arrived, arrived + under_way};
              }};
    }
    // A lattice does not know what has arrived, so its engine measures the bounds.
    return {hooks, nullptr};
  }
};

template <class Word>
using Solver = SolverOn<Folded<Word>>;

}  // namespace pulsegraph::maxflow::cpu
