// Cost scaling until the flow is nearly a spanning tree, and then the simplex method. The last
// phases of scaling change little, yet each costs as much as the first.
#pragma once

#include <algorithm>
#include <cmath>

#include "host/mincost/cpu/algorithms/auction.hpp"
#include "host/mincost/cpu/algorithms/fifo.hpp"
#include "host/mincost/cpu/algorithms/out_of_kilter.hpp"
#include "host/mincost/cpu/simplex/simplex.hpp"

namespace pulsegraph::mincost::cpu {

/// A fine first ε saves phases if the flow stays local, and is slow if it must go far. So the first
/// phase settles for a coarser ε once it has used up its global updates.
template <class Word>
class AdaptivePartialAugment {
 public:
  explicit AdaptivePartialAugment(PushUpdate<Word>& flow) : flow_(flow), method_(flow) {}

  bool improve_approximation(int& log_epsilon) {
    constexpr Count patience = 24;
    constexpr int log_coarsening = 4;
    if (flow_.counters().phases > 1) return method_.improve_approximation(log_epsilon);
    method_.begin(log_epsilon);
    if (!method_.go_on(patience)) return false;
    if (!method_.has_ended()) flow_.raise_epsilon(log_epsilon += log_coarsening);
    return method_.go_on(no_budget);
  }

 private:
  PushUpdate<Word>& flow_;
  PartialAugment<Word> method_;
};

/// The arcs whose flow ε leaves in doubt.
template <class Word>
Count count_tight_arcs(const Residual<Word>& graph, SumOf<Word> epsilon) {
  Count edges = 0;
  for (Index v = 0; v < graph.vertices; ++v) {
    const Range leaving = graph.edges(v);
    for (Index edge = leaving.begin; edge < leaving.end; ++edge) {
      const SumOf<Word> reduced_cost = graph.break_even(edge) - graph.price[v];
      edges += reduced_cost >= -epsilon && reduced_cost <= epsilon ? 1U : 0U;
    }
  }
  return edges / 2;
}

template <class Word>
class Hybrid {
  using Sum = SumOf<Word>;

 public:
  /// The simplex method may do this share of the work that scaling seems still to need. It is over
  /// the whole, because later phases tend to be dearer than the first.
  explicit Hybrid(Solver<Word>& solver, Count percent_for_pivots = 200)
      : solver_(solver),
        percent_for_pivots_(percent_for_pivots),
        flow_(solver.flow),
        schedule_(schedule_for(solver.problem, Stage::cold)),
        log_scale_(scale_bits(solver.problem.vertices)) {}

  void run() {
    do {
      phase_start_ = work_of(flow_.counters);
      solver_.template scale_until<AdaptivePartialAugment<Word>>(
          schedule_, [this](const auto& graph, int log) { return end_phase(graph, log); });
    } while (flow_.stage == Stage::warm && !try_simplex());
  }

 private:
  /// Returns whether the simplex method is to have a try.
  bool end_phase(const Residual<Word>& graph, int log_epsilon) {
    dearest_phase_ = std::max(dearest_phase_, work_of(flow_.counters) - phase_start_);
    phase_start_ = work_of(flow_.counters);
    if (log_epsilon == 0) return false;
    const Sum epsilon = Sum{1} << log_epsilon;
    const Count tight_arcs = count_tight_arcs(graph, epsilon);
    flow_.counters.other_work += graph.processors;
    if (tight_arcs > most_tight_arcs_ || !are_few(tight_arcs)) return false;

    // Should it fail, the next try waits until there is clearly less to do.
    most_tight_arcs_ = tight_arcs * 3 / 4;
    schedule_.first_log_epsilon = std::max(log_epsilon - schedule_.log_factor, 0);
    // Prices are rounded to whole costs, which matters only if ε is not far below one.
    flow_.tolerance = epsilon / graph.scale + (4 * epsilon > graph.scale ? 1 : 0);
    return true;
  }

  /// Whether they are not many more than a tree has, or pivots on them all cost less than a phase.
  bool are_few(Count tight_arcs) const {
    constexpr Count most_for_each_vertex = 2;
    // A pivot's work grows about as the square root of the vertices.
    constexpr double work_over_root = 48;
    const Index vertices = solver_.problem.vertices;
    const auto work_for_an_arc = static_cast<Count>(work_over_root * std::sqrt(vertices));
    return tight_arcs <= most_for_each_vertex * vertices ||
           tight_arcs * work_for_an_arc <= dearest_phase_;
  }

  /// If it fails, scaling goes on from the flow that it has left, and from the prices of before.
  bool try_simplex() {
    // Scaling usually ends with the second phase whose ε is not above one unit of cost.
    const int phases_left =
        std::max(schedule_.first_log_epsilon - log_scale_, 0) / schedule_.log_factor + 2;
    const GrowingField<Sum> prices(flow_.price.data(), flow_.price.data() + flow_.price.size());
    const Count scaling_left = static_cast<Count>(phases_left) * dearest_phase_;
    if (solve_by_simplex(solver_, scaling_left / 100 * percent_for_pivots_)) return true;
    std::ranges::copy(prices, flow_.price.data());
    ++flow_.counters.returns;
    return false;
  }

  Solver<Word>& solver_;
  Count percent_for_pivots_;
  Pseudoflow<Word>& flow_;
  Schedule schedule_;
  int log_scale_;
  Count phase_start_ = 0;
  Count dearest_phase_ = 0;
  Count most_tight_arcs_ = no_budget;
};

template <class Word>
void solve_by_auction(Solver<Word>& solver) {
  Schedule schedule = schedule_for(solver.problem, Stage::cold);
  // Its phases are cheaper than attempts to skip them, unless costs are so small that many are
  // tied, and the first phase may well find an optimum.
  schedule.refines = schedule.first_log_epsilon < scale_bits(solver.problem.vertices);
  solver.template scale<Auction<Word>>(schedule);
}

/// Whether a warm start is a circulation in which nearly every flow is at a bound, as in an
/// assignment. The simplex method would waste most of its pivots there.
template <class Word>
bool suits_out_of_kilter(const Problem<Word>& problem, const Pseudoflow<Word>& start) {
  constexpr Index vertices_for_each_free_arc = 256;
  if (std::ranges::any_of(start.excess.span(), [](SumOf<Word> excess) { return excess != 0; }))
    return false;
  const Count too_many = problem.vertices / vertices_for_each_free_arc;
  Count free_arcs = 0;
  for (std::size_t a = 0; a < problem.arcs.size() && free_arcs < too_many; ++a) {
    const Word flow = start.flow[a];
    free_arcs += flow > 0 && flow < capacity(problem.arcs[a], problem.ceiling) ? 1U : 0U;
  }
  return free_arcs < too_many;
}

template <class Word>
void try_out_of_kilter(Solver<Word>& solver) {
  // A cold start scans each edge about as often.
  constexpr Count passes = 32;
  solver.on_residual_graph([&](const auto& state) {
    OutOfKilter<Word> method(state.graph(), solver.flow.counters, solver.hooks);
    if (method.run(passes * state.graph().processors)) solver.flow.stage = Stage::optimal;
  });
}

template <class Word>
void solve_by_hybrid(Solver<Word>& solver) {
  Pseudoflow<Word>& flow = solver.flow;
  if (flow.stage == Stage::cold)
    return is_assignment(solver.problem, flow) ? solve_by_auction(solver) : Hybrid(solver).run();
  if (suits_out_of_kilter(solver.problem, flow)) try_out_of_kilter(solver);
  if (flow.stage == Stage::warm) solve_by_simplex(solver);
}

}  // namespace pulsegraph::mincost::cpu
