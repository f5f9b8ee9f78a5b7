// What `auto` runs on the CPU. Scaling and the simplex method are each far ahead on some networks,
// and nothing that is cheap to measure tells on which. So they race.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "host/mincost/cpu/algorithms/hybrid.hpp"
#include "host/mincost/cpu/race.hpp"
#include "host/mincost/feasibility.hpp"

namespace pulsegraph::mincost::cpu {

/// The rival of scaling: the simplex method, on a pseudoflow of its own.
template <class Word>
class SimplexRival {
 public:
  SimplexRival(const Problem<Word>& problem, const Pseudoflow<Word>& start)
      : problem_(problem),
        flow_{Field<Word>::zeroed(problem.arcs.size()), Field<SumOf<Word>>(problem.vertices),
              Field<SumOf<Word>>::zeroed(problem.vertices)} {
    std::ranges::copy(start.excess.span(), flow_.excess.data());
  }

  /// Runs before the race, whose work is counted from then on. Returns whether it has finished.
  bool take_head_start(const kernels::Hooks& hooks) {
    constexpr Count short_start_for_each_arc = 60;
    constexpr Count long_start_for_each_arc = 300;
    const Count arcs = problem_.arcs.size();
    bool has_finished = simplex().run_until(short_start_for_each_arc * arcs, hooks);
    // A feasible flow is a good way to the end, and in stacks each arc takes one cheap pivot.
    if (!has_finished && (simplex().is_feasible() || simplex().has_stacks()))
      has_finished = simplex().run_until(long_start_for_each_arc * arcs, hooks);
    head_start_ = work_of(flow_.counters);
    return has_finished;
  }

  bool has_feasible_flow() const { return simplex_ && simplex_->is_feasible(); }

  Race::Standing advance() {
    constexpr Count stretch = Count{1} << 17U;
    const bool has_finished = simplex().run_until(work_of(flow_.counters) + stretch, {});
    return {work_of(flow_.counters) - head_start_, has_finished};
  }

  Pseudoflow<Word> result() && { return std::move(flow_); }

 private:
  simplex::Simplex<Word>& simplex() {
    return simplex_ ? *simplex_ : simplex_.emplace(problem_, flow_);
  }

  const Problem<Word>& problem_;
  Pseudoflow<Word> flow_;
  std::optional<simplex::Simplex<Word>> simplex_;
  Count head_start_ = 0;
};

/// Leaves the flow infeasible, with its cut, or else as it was.
template <class Word>
void test_feasibility(Solver<Word>& solver) {
  // In a smaller problem, the first phase of scaling finds it out soon enough.
  constexpr Count fewest_arcs = 4096;
  // A maximum flow has counters of its own, so it is charged its usual cost.
  constexpr Count work_for_an_arc = 30;
  if (solver.problem.arcs.size() < fewest_arcs) return;
  Pseudoflow<Word>& flow = solver.flow;
  flow.counters.other_work += work_for_an_arc * solver.problem.arcs.size();
  const auto excess = [&](Vertex v) { return Total{flow.excess[v]}; };
  if (auto cut =
          find_overfull_set(solver.problem.vertices, solver.problem.arcs, excess, solver.hooks)) {
    flow.stage = Stage::infeasible;
    flow.cut = std::move(*cut);
  }
}

/// Runs `hybrid` against the rival. Returns whether it has won.
template <class Word>
bool hybrid_wins_against(SimplexRival<Word>& rival, Solver<Word>& solver) {
  // A smaller problem is solved before a rival could be set up.
  constexpr Count least_handicap = 100'000;
  // An auction is seldom beaten, so it is left alone for about as long as it usually takes.
  constexpr Count auction_work_for_each_arc = 300;
  const bool is_auction = is_assignment(solver.problem, solver.flow);
  const Count handicap =
      least_handicap + (is_auction ? auction_work_for_each_arc * solver.problem.arcs.size() : 0);
  const bool is_known_feasible = rival.has_feasible_flow();
  Race race([&] { return rival.advance(); }, handicap, solver.threads, solver.hooks);
  const Counters& counters = solver.flow.counters;
  kernels::Hooks paced = solver.hooks;
  paced.stop = [&] {
    race.keep_pace(work_of(counters));
    return solver.hooks.stop && solver.hooks.stop();
  };
  try {
    Solver<Word> leader(solver.problem, solver.flow, paced);
    if (!is_known_feasible) test_feasibility(leader);
    if (solver.flow.stage == Stage::cold) solve_by_hybrid(leader);
  } catch (const Race::Lost&) {
    return false;
  } catch (const PriceOverflow&) {
    if (race.is_won_with(work_of(counters))) throw;
    return false;
  }
  return race.is_won_with(work_of(counters));
}

template <class Word>
void solve_by_what_is_faster(Solver<Word>& solver) {
  // With more arcs for each vertex, the simplex method often needs only a few passes over them, and
  // is done before scaling would have laid out its graph.
  constexpr Count dense_degree = 64;
  const Count arcs = solver.problem.arcs.size();
  const bool is_dense = arcs > dense_degree * solver.problem.vertices;
  // A warm start has a budget of its own, after which a cold one follows.
  if (solver.flow.stage == Stage::warm) {
    if (!is_dense) return solve_by_hybrid(solver);
    solver.winner = MinCostAlgorithm::simplex;
    solve_by_simplex(solver);
    return;
  }

  SimplexRival<Word> rival(solver.problem, solver.flow);
  if (is_dense) solver.hooks.built();
  const bool has_finished = is_dense && rival.take_head_start(solver.hooks);
  if (!has_finished && hybrid_wins_against(rival, solver)) return;
  solver.flow = std::move(rival).result();
  solver.winner = MinCostAlgorithm::simplex;
}

}  // namespace pulsegraph::mincost::cpu
