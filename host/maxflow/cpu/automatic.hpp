// What `auto` runs on the CPU: exact reductions, and then the algorithms in turns on what is left.
#pragma once

#include <utility>

#include "host/maxflow/cpu/reductions/core.hpp"
#include "host/maxflow/cpu/reductions/elimination.hpp"
#include "host/maxflow/cpu/shape.hpp"
#include "host/maxflow/cpu/turns.hpp"

namespace pulsegraph::maxflow::cpu {

/// The reductions that take a pass over all edges, and so are made only where the shape suggests.
struct Passes {
  bool merges_parallel_edges = false;
  Numbering numbering = Numbering::as_given;
};

template <class Word>
Passes passes_for(const Folded<Word>& graph, const Shape& shape) {
  // A picture is solved in about one pass, which leaves nothing to gain.
  const bool is_picture =
      shape.is_like_a_grid && !shape.is_thin && count_terminals(graph) > graph.vertices / 4 * 3;
  if (is_picture) return {};
  // In a random network each merge misses the cache, which pays only if it uncovers chains.
  const bool merging_pays = shape.has_needless_edges && (shape.has_chains || !shape.is_like_a_tree);
  return {merging_pays || !shape.is_sampled,
          shape.is_shuffled ? Numbering::breadth_first : Numbering::as_given};
}

template <class Word>
void solve_on_a_core(Solver<Word>& solver, Index edges, Numbering numbering) {
  const Core<Word> core(solver.graph, edges, numbering);
  const Folded<Word> whole = std::exchange(solver.graph, core.graph());
  Turns(solver).run(shape_of(solver.graph));
  solver.graph = whole;
  core.write_back();
  if (solver.tree.size() > 0) solver.tree = core.whole_trees(solver.tree);
}

template <class Word>
void reduce_and_solve(Solver<Word>& solver, const Shape& shape) {
  // A copy pays if it leaves out at least one edge in this many.
  constexpr Index edges_per_saved_edge = 4;

  const auto [merges_parallel_edges, numbering] = passes_for(solver.graph, shape);
  Elimination<Word> elimination(solver);
  if (merges_parallel_edges) elimination.merge_parallel_edges();
  elimination.eliminate_vertices();

  const Index edges = solver.graph.edge_count();
  const Index left = elimination.edges_left();
  if (left == 0) {
    solver.tree = roots_alone(solver.graph);
  } else if (numbering != Numbering::as_given || edges - left > edges / edges_per_saved_edge) {
    solve_on_a_core(solver, left, numbering);
  } else {
    Turns(solver).run(shape);
  }
  elimination.undo(solver.tree.data());
}

template <class Word>
void solve_by_what_suits(Solver<Word>& solver) {
  solver.announce(MaxFlowAlgorithm::pseudoflow);
  const Shape shape = shape_of(solver.graph);
  // Between a few terminals, the narrowest cut is often just around one of them. A search or two
  // will find it, for less than it costs to reduce a network that has much to reduce.
  constexpr Index few_terminals = 100;
  const bool has_much_to_reduce = shape.has_needless_edges || shape.has_chains || shape.is_shuffled;
  const bool may_be_easy = has_much_to_reduce && count_terminals(solver.graph) <= few_terminals;
  if (!may_be_easy || !Turns(solver).glance()) reduce_and_solve(solver, shape);
}

}  // namespace pulsegraph::maxflow::cpu
