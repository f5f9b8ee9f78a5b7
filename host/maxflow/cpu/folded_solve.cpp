#include "host/maxflow/cpu/folded_solve.hpp"

#include <utility>

#include "host/maxflow/cpu/cuts.hpp"

namespace pulsegraph::maxflow::cpu {

template <class Word>
FoldedSolve<Word>::FoldedSolve(const Folded<Word>& graph, const Algorithm& algorithm, int threads,
                               const kernels::Hooks& hooks, Report& report)
    : graph_(graph), threads_(threads) {
  hooks.built();
  const auto announce = [&](MaxFlowAlgorithm begun) {
    report.algorithm = run::name_of(begun, algorithms());
  };
  Solver<Word> solver{graph, threads, hooks, announce};
  std::get<Entry>(algorithm.entry)(solver);
  tree_ = std::move(solver.tree);
  report.counters = solver.counters.by_name();
}

template <class Word>
std::vector<Vertex> FoldedSolve<Word>::source_side(Cut cut, Vertex source, Vertex sink) const {
  if (const Tree* const tree = tree_.data()) {
    return list_vertices(graph_.vertices, [=](Index v) {
      return cut == Cut::largest ? v != sink && tree[v] != Tree::sink
                                 : v == source || tree[v] == Tree::source;
    });
  }
  const auto* const excess = graph_.excess;
  const auto drains = [=](Index v) { return v == sink || excess[v] < 0; };
  const auto has_excess = [=](Index v) { return v == source || excess[v] > 0; };
  return cut == Cut::largest ? largest_source_side(graph_, drains, threads_)
                             : smallest_source_side(graph_, has_excess, threads_);
}

template class FoldedSolve<std::uint32_t>;
template class FoldedSolve<std::uint64_t>;
template class FoldedSolve<sim::Wide>;

}  // namespace pulsegraph::maxflow::cpu
