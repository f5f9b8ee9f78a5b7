// The residual graph as the simplex method sees it: the caller's arcs and their flows, in no
// layout.
#pragma once

#include "host/mincost/cpu/simplex/spanning_tree.hpp"

namespace pulsegraph::mincost::cpu::simplex {

template <class Word>
struct Edges {
  const Problem<Word>& problem;
  /// Out of date on the arcs of the tree and the candidates, which keep track of their own flows.
  Word* flow;

  Index arc_count() const { return static_cast<Index>(problem.arcs.size()); }
  const InputArc& arc(EdgeId edge) const { return problem.arcs[edge / 2]; }
  Index tail(EdgeId edge) const { return edge % 2 == 0 ? arc(edge).tail : arc(edge).head; }
  Index head(EdgeId edge) const { return tail(opposite(edge)); }
  Word cost(EdgeId edge) const {
    return static_cast<Word>(edge % 2 == 0 ? arc(edge).cost : -arc(edge).cost);
  }

  Branch<Word> branch(EdgeId edge) const {
    const Word used = flow[edge / 2];
    const Word left = capacity(arc(edge), problem.ceiling) - used;
    return edge % 2 == 0 ? Branch<Word>{edge, left, used} : Branch<Word>{edge, used, left};
  }

  /// For an edge whose opposite is full.
  Branch<Word> at_bound(EdgeId edge) const {
    return {edge, capacity(arc(edge), problem.ceiling), 0};
  }

  void store(const Branch<Word>& branch) const {
    if (branch.edge != artificial)
      flow[branch.edge / 2] = branch.edge % 2 == 0 ? branch.down : branch.up;
  }
};

}  // namespace pulsegraph::mincost::cpu::simplex
