// What `auto` runs on the CPU: exact reductions, and then the algorithms in turns on what is left.
#pragma once

#include <utility>

#include "host/maxflow/cpu/reductions/core.hpp"
#include "host/maxflow/cpu/reductions/elimination.hpp"
#include "host/maxflow/cpu/shape.hpp"
#include "host/maxflow/cpu/turns.hpp"

namespace pulsegraph::maxflow::cpu {

/// The preparations that take a pass over all edges, and so are made only where samples suggest.
struct Preparations {
  bool merges_parallel_edges = true;
  Numbering numbering = Numbering::as_given;
};

template <class Word>
Preparations preparations_for(const Folded<Word>& graph) {
  if (!Shape<Word>::is_worth_a_look(graph)) return {};
  const Shape<Word> shape(graph);
  // A picture is solved in about one pass, which leaves nothing to gain.
  const bool is_picture =
      graph.terminals() > graph.vertices / 4 * 3 && !shape.is_thin() && shape.is_like_a_grid();
  if (is_picture) return {.merges_parallel_edges = false};
  return {shape.has_needless_edges(),
          shape.is_shuffled() && shape.is_local() ? Numbering::breadth_first : Numbering::as_given};
}

template <class Word>
void solve_on_a_core(Solver<Word>& solver, Index edges, Numbering numbering) {
  const Core<Word> core(solver.graph, edges, numbering);
  const Folded<Word> whole = std::exchange(solver.graph, core.graph());
  Turns<Word>(solver).run();
  solver.graph = whole;
  core.write_back();
  if (solver.tree.size() > 0) solver.tree = core.whole_trees(solver.tree);
}

template <class Word>
void solve_by_what_suits(Solver<Word>& solver) {
  // A copy pays if it leaves out at least one edge in this many.
  constexpr Index edges_per_saved_edge = 4;

  solver.announce(MaxFlowAlgorithm::pseudoflow);
  const auto [merges_parallel_edges, numbering] = preparations_for(solver.graph);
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
    Turns<Word>(solver).run();
  }
  elimination.undo(solver.tree.data());
}

}  // namespace pulsegraph::maxflow::cpu
