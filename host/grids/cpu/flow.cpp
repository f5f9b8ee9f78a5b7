#include "host/grids/cpu/flow.hpp"

#include <utility>

#include "host/grids/cpu/doubtful.hpp"
#include "host/maxflow/algorithms.hpp"
#include "host/maxflow/cpu/turns.hpp"

namespace pulsegraph::grids::cpu {
namespace {

using maxflow::cpu::SolverOn;
using maxflow::cpu::Turns;
using maxflow::cpu::TwoTrees;
using maxflow::cpu::unlimited;
using sim::Count;

template <class Word, Index fixed_degree>
class FlowIn final : public Flow {
  using Graph = Lattice<Word, fixed_degree>;
  /// Only the search trees gain enough from a fixed degree to be compiled for it.
  using AnyGraph = Lattice<Word>;

 public:
  FlowIn(const Tiling& tiling, Index links, const Task& task)
      : Flow(tiling.places()),
        task_(task),
        residuals_(sim::cpu::Field<Word>::zeroed(std::size_t{tiling.places()} * 2 * links)),
        any_graph_{
            tiling.places(),        2 * links,         tiling.moves(), tiling.moves_of_a_tile(),
            tiling.tile_size() - 1, residuals_.data(), excess(),       news().data()},
        doubtful_(any_graph_, tiling) {}

  void set_residuals(std::span<const Index> vertices, Index link, const Steps* forth,
                     const Steps* back) override {
    Word* const first = residuals_.data() + 2 * std::size_t{link};
    const std::size_t degree = graph().degree();
    for (const Index v : vertices) {
      first[v * degree] = static_cast<Word>(*forth++);
      first[v * degree + 1] = static_cast<Word>(*back++);
    }
  }

  void get_residuals(std::span<const Index> vertices, Index link, Steps* forth) const override {
    const Word* const first = residuals_.data() + 2 * std::size_t{link};
    const std::size_t degree = graph().degree();
    for (const Index v : vertices) *forth++ = static_cast<Steps>(first[v * degree]);
  }

  Index neighbour(Index v, Index link) const override { return any_graph_.head(v, 2 * link); }

  void revise(std::span<const Index> changed) override {
    // Mending takes one thread, and several times as long for a vertex as planting does.
    constexpr Index fewest_vertices_for_a_change = 8;
    if (!has_grown_trees_ || changed.size() > any_graph_.vertices / fewest_vertices_for_a_change)
      return start_over();
    for (const Index v : changed) any_graph_.note_change(v);
    trees_->revise(changed);
  }

  void start_over() override {
    has_grown_trees_ = false;
    std::ranges::fill(news(), news_for_all);
  }

  void solve(bool is_closure, const kernels::Hooks& hooks, Report& report) override {
    const auto announce = [&](MaxFlowAlgorithm begun) {
      report.algorithm = run::name_of(begun, maxflow::algorithms());
    };
    SolverOn<AnyGraph> solver{any_graph_, task_.threads, hooks, announce};
    announce(MaxFlowAlgorithm::two_trees);
    if (!opens_with_trees(is_closure) || !grow_trees(solver, opening_budget())) {
      trees_.reset();
      start_over();
      finish_without_trees(solver);
      // The flow is a maximum one now, so they only find its cuts.
      grow_trees(solver, unlimited);
    }
    report.counters = solver.counters.by_name();
  }

  const Tree* trees() const override { return trees_->forest().tree.data(); }

  std::vector<Index> find_doubtful(Steps loss) override {
    return doubtful_.find(trees_->forest(), loss);
  }

 private:
  Graph graph() const {
    const auto& [vertices, degree, moves, of_a_tile, mask, residuals, excesses, of_tiles] =
        any_graph_;
    return {vertices, degree, moves, of_a_tile, mask, residuals, excesses, of_tiles};
  }

  bool opens_with_trees(bool is_closure) const {
    if (task_.algorithm != MaxFlowAlgorithm::automatic)
      return task_.algorithm == MaxFlowAlgorithm::two_trees;
    return has_grown_trees_ || (!is_closure && Turns<AnyGraph>::has_enough_seeds(any_graph_));
  }

  Count opening_budget() const {
    return task_.algorithm == MaxFlowAlgorithm::two_trees
               ? unlimited
               : Turns<AnyGraph>::opening_of_two_trees * (any_graph_.edge_count() + Count{1});
  }

  /// Goes on from the trees of the last solve, if it still has them.
  bool grow_trees(SolverOn<AnyGraph>& solver, Count budget) {
    if (!std::exchange(has_grown_trees_, false)) {
      start_over();
      if (trees_) trees_->plant();
      if (!trees_) trees_ = std::make_unique<TwoTrees<Graph>>(graph(), task_.threads);
    }
    has_grown_trees_ = trees_->run(budget, solver.hooks);
    solver.counters += trees_->take_counters();
    return has_grown_trees_;
  }

  void finish_without_trees(SolverOn<AnyGraph>& solver) const {
    if (task_.algorithm == MaxFlowAlgorithm::automatic) return Turns<AnyGraph>(solver).rotate();
    solver.announce(MaxFlowAlgorithm::pseudoflow);
    solve_by_pseudoflow(solver);
  }

  Task task_;
  sim::cpu::Field<Word> residuals_;
  AnyGraph any_graph_;
  Doubtful<AnyGraph> doubtful_;
  std::unique_ptr<TwoTrees<Graph>> trees_;
  /// Whether `trees_` belong to the present flow, and are one region.
  bool has_grown_trees_ = false;
};

}  // namespace

std::unique_ptr<Flow> Flow::on(const Tiling& tiling, Index links, bool is_wide, const Task& task) {
  if (is_wide) return std::make_unique<FlowIn<std::uint64_t, 0>>(tiling, links, task);
  if (links == 2) return std::make_unique<FlowIn<std::uint32_t, 4>>(tiling, links, task);
  if (links == 3) return std::make_unique<FlowIn<std::uint32_t, 6>>(tiling, links, task);
  return std::make_unique<FlowIn<std::uint32_t, 0>>(tiling, links, task);
}

}  // namespace pulsegraph::grids::cpu
