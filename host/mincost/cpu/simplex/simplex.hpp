// The primal network simplex method (Dantzig, 1951). It is not in the thesis. It wins on dense
// problems, and it can start from a flow that is nearly optimal, which scaling cannot exploit.
#pragma once

#include "host/mincost/cpu/simplex/candidates.hpp"
#include "host/mincost/cpu/simplex/first_tree.hpp"
#include "host/mincost/cpu/solver.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::mincost::cpu::simplex {

template <class Word>
class Simplex {
 public:
  Simplex(const Problem<Word>& problem, Pseudoflow<Word>& flow)
      : flow_(flow),
        edges_{problem, flow.flow.data()},
        tree_(problem.vertices),
        free_arcs_(FirstTree(edges_, flow, tree_).build()),
        candidates_(edges_, tree_, flow.counters) {
    // The tree has the excesses now, and a feasible flow has none.
    flow.excess = Field<SumOf<Word>>::zeroed(problem.vertices);
    flow.counters.other_work +=
        first_work_for_a_vertex * tree_.root() + first_work_for_an_arc * edges_.arc_count();
    // A sparse problem needs most of its arcs, and optima over some of them would be detours.
    constexpr Count sparse_degree = 24;
    if (flow_.stage == Stage::warm) return;
    if (Stacks::are_worthwhile(problem.arcs)) {
      candidates_.add_stacks();
    } else if (edges_.arc_count() <= sparse_degree * tree_.root()) {
      candidates_.add_all();
    }
  }

  /// Goes on until the counters show this much work. Returns whether it has finished.
  bool run_until(Count work, const kernels::Hooks& hooks) {
    run::Poll poll(hooks);
    for (Count done = 0; (done = work_of(flow_.counters)) < work;) {
      poll(done);
      if (!step()) {
        read_off();
        return true;
      }
    }
    return false;
  }

  bool has_stacks() const { return candidates_.has_stacks(); }

  /// Whether its flow meets all supplies yet.
  bool is_feasible() const {
    for (Index v = 0; v < tree_.root(); ++v) {
      const Branch<Word> branch = tree_.branch(v);
      if (branch.edge == artificial && std::min(branch.up, branch.down) > 0) return false;
    }
    return true;
  }

  /// Leaves the flow that it has come to in the pseudoflow.
  void store_flow() const {
    candidates_.store_flow();
    for (Index v = 0; v < tree_.root(); ++v) edges_.store(tree_.branch(v));
  }

 private:
  static constexpr Count misses_of_a_pivot = 2;
  static constexpr Count pivots_remembered = 256;
  static constexpr Count first_work_for_a_vertex = 200;
  static constexpr Count first_work_for_an_arc = 4;

  /// False if the tree is optimal.
  bool step() {
    if (settled_ < free_arcs_.size()) {
      settle(free_arcs_[settled_++]);
      return true;
    }
    const Index slot = candidates_.find_negative(recent_steps_ / pivots_remembered);
    if (slot == nowhere) return candidates_.sweep();
    pivot(slot, edges_.at_bound(candidates_.edge(slot)));
    return true;
  }

  /// A free arc either enters the tree or moves to a bound.
  void settle(Index arc) {
    if (candidates_.is_known(arc)) return;
    const Index slot = candidates_.add(2 * arc);
    if (candidates_.reduced_cost(slot) > 0) candidates_.replace(slot, 2 * arc + 1);
    pivot(slot, edges_.branch(candidates_.edge(slot)));
  }

  void pivot(Index slot, Branch<Word> entering) {
    const Count steps_before = tree_.steps();
    const Branch<Word> full = tree_.pivot(candidates_[slot].tail, candidates_[slot].head, entering,
                                          candidates_.reduced_cost(slot));
    candidates_.exchange(slot, full.edge);
    recent_steps_ += tree_.steps() - steps_before - recent_steps_ / pivots_remembered;
    if (numbering_is_due()) candidates_.renumber(tree_.renumber());
    ++flow_.counters.pivots;
    if (tree_.root() > vertices_in_cache)
      flow_.counters.other_work += misses_of_a_pivot * work_for_a_cache_miss;
    flow_.counters.tree_steps += tree_.steps() - steps_before;
  }

  /// Whether the jumps between runs have cost about as much as a new numbering would.
  bool numbering_is_due() const {
    constexpr Count jumps_for_a_vertex = 2;
    constexpr Count candidates_for_a_jump = 4;
    return tree_.jumps() >
           jumps_for_a_vertex * tree_.root() + candidates_.size() / candidates_for_a_jump;
  }

  // A deficit that is left keeps its subtree far cheaper than the rest, so no residual edge leads
  // from the rest into it.
  void read_off() {
    const SumOf<Word> low = -2 * dearest_path(edges_.problem);
    store_flow();
    for (Index v = 0; v < tree_.root(); ++v) {
      flow_.price[v] = tree_.price(tree_.number(v));
      if (flow_.price[v] > low) flow_.cut.push_back(v);
    }
    flow_.stage = flow_.cut.size() == tree_.root() ? Stage::optimal : Stage::infeasible;
    if (flow_.stage == Stage::optimal) flow_.cut.clear();
  }

  Pseudoflow<Word>& flow_;
  Edges<Word> edges_;
  SpanningTree<Word> tree_;
  GrowingField<Index> free_arcs_;
  std::size_t settled_ = 0;
  Candidates<Word> candidates_;
  /// The steps of about the last `pivots_remembered` pivots.
  Count recent_steps_ = 0;
};

}  // namespace pulsegraph::mincost::cpu::simplex

namespace pulsegraph::mincost::cpu {

/// Returns false if it gave up, after about `allowance` of work.
template <class Word>
bool solve_by_simplex(Solver<Word>& solver, Count allowance = no_budget / 2) {
  Pseudoflow<Word>& flow = solver.flow;
  // Scaling phases may have moved unimportant prices far away, so they are brought back in range.
  if (flow.stage == Stage::warm) {
    const SumOf<Word> lowest = std::ranges::min(flow.price.span());
    for (SumOf<Word>& price : flow.price.span())
      price = std::min(price - lowest, simplex::dearest_path(solver.problem));
  }
  simplex::Simplex<Word> method(solver.problem, flow);
  solver.hooks.built();
  const Count end = std::min(work_of(flow.counters) + allowance, solver.budget.limit);
  if (method.run_until(end, solver.hooks)) return true;
  solver.budget.check(flow.counters);
  method.store_flow();
  return false;
}

}  // namespace pulsegraph::mincost::cpu
