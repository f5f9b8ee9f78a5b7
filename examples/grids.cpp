// Cuts a tiny picture, changes it, gives it three labels, and plans a tiny pit.
#include <iostream>
#include <pulsegraph/closure.hpp>
#include <pulsegraph/expansion.hpp>
#include <pulsegraph/grid_cut.hpp>
#include <vector>

int main() try {
  using namespace pulsegraph;
  const std::vector<int> source{9, 1, 0};
  const std::vector<int> sink{0, 2, 9};
  const Grid grid{.shape = {3}, .source = source, .sink = sink, .neighbours = {{{1}, 3}}};
  std::cout << "the cut weighs " << grid_cut(grid).solution.value.nearest << '\n';

  GridSolver solver(grid);
  solver.solve();
  solver.set_terminals(std::vector<Vertex>{1}, infinite, 0);
  const GridCut tied = solver.solve().solution;
  std::cout << "the middle cell is now on side " << int{tied.source_side.entries<std::uint8_t>()[1]}
            << '\n';

  const std::vector<int> unary{0, 5, 5, 3, 2, 3, 0, 5, 5};
  const std::vector<int> potts{0, 2, 2, 2, 0, 2, 2, 2, 0};
  const LabelProblem labels{.unary = {unary, {3, 3}}, .pairwise = {potts, {3, 3}}};
  std::cout << "the labels cost " << alpha_expansion(labels).solution.value.nearest << '\n';

  const std::vector<double> blocks{-1, -1, -1, 0, 5.5, 0};
  const Closure pit = max_closure({blocks, {2, 1, 3}}, slope_offsets(45, 1)).solution;
  std::cout << "the pit is worth " << pit.value.nearest << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
