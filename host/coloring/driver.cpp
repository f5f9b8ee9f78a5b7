// The driver of chapter 4: pick the method and the device, solve, read off the answer, and check
// it.
#include "pulsegraph/coloring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <type_traits>

#include "host/coloring/algorithms.hpp"
#include "host/coloring/cpu/on_lists.hpp"
#include "host/coloring/cpu/rooting.hpp"
#include "host/run/driver.hpp"
#include "host/run/placement.hpp"
#include "host/structures/well_formed.hpp"
#include "kernels/coloring/solve.hpp"

namespace pulsegraph {
namespace coloring {
namespace {

namespace kernel = kernels::coloring;
using kernel::Method;
using Values = sim::cpu::Field<sim::Index>;

static_assert(sizeof(Edge) == sizeof(kernels::Edge) &&
              offsetof(Edge, other) == offsetof(kernels::Edge, other));

/// The CPU solves a smaller graph in about the time that the CUDA runtime takes to start.
constexpr std::size_t fewest_edges_for_a_gpu = 20'000'000;

/// Nothing stands for one of the CPU's own algorithms.
using Kernel = std::optional<Method>;

// On a mesh, the threads of a GPU would mostly wait for each other's priorities.
bool is_worth_a_gpu(const Graph& graph, Kernel method) {
  return graph.edges.size() >= fewest_edges_for_a_gpu && method &&
         method != Method::color_by_priority && method != Method::independent_set_by_priority &&
         method != Method::color_smallest_last;
}

/// Checks the input and the options, and settles `automatic`.
template <class Options, class Algorithms>
auto checked_algorithm(const Graph& graph, const Options& options, Algorithms algorithms) {
  using Choice = decltype(options.algorithm);
  auto row = run::row_of(options.algorithm, algorithms);
  run::require_runs_on(options.device, row, "priority or smallest-last");
  run::require_usable(run::wish_of(options));
  structures::require_well_formed(graph);
  if (row.choice == Choice::automatic) row = run::row_of(Choice::priority, algorithms);
  if constexpr (std::is_same_v<Choice, ColorAlgorithm>) {
    if (options.algorithm == Choice::automatic && options.device != Device::cuda)
      row = run::row_of(Choice::greedy, algorithms);
    if (options.six_colors && row.choice != Choice::tree)
      throw InputError("only the algorithm tree can end at six colors");
    if (options.six_colors) row.entry = Method::six_color_tree;
  }
  return row;
}

// Recoloring can leave a color unused, so those in use are numbered afresh.
void read_off(const Values& values, Coloring& solution) {
  std::vector<Color>& color = solution.color;
  color.reserve(values.size());
  sim::cpu::prefer_huge_pages(color.data(), values.size() * sizeof(Color));
  color.assign(values.data(), values.data() + values.size());

  std::vector<Color> number;
  for (const Color used : color) {
    if (used >= number.size()) number.resize(used + std::size_t{1}, no_color);
    number[used] = 0;
  }
  for (Color& fresh : number)
    fresh = fresh == no_color ? no_color : static_cast<Color>(solution.value++);
  if (solution.value == number.size()) return;
  for (Color& entry : color) entry = number[entry];
}

void read_off(const Values& place, IndependentSet& solution) {
  for (Vertex v = 0; v < place.size(); ++v) {
    if (place[v] == kernel::in_set) solution.vertices.push_back(v);
  }
  solution.value = solution.vertices.size();
}

void read_off(const Values& mate, Matching& solution) {
  for (Vertex v = 0; v < mate.size(); ++v) {
    if (mate[v] != sim::nowhere && v < mate[v]) solution.edges.push_back({v, mate[v]});
  }
  solution.value = solution.edges.size();
}

void record(const kernel::Counters& counters, Kernel ran, Report& report) {
  report.counters["edges"] = counters.edges;
  report.counters["rounds"] = counters.rounds;
  if (!ran) return;
  const Method method = *ran;
  if (method == Method::color_smallest_last) report.counters["degeneracy"] = counters.degeneracy;
  if (kernel::is_planar(method) || method == Method::color_smallest_last)
    report.counters["layers"] = counters.layers;
  const bool is_for_constant_degree =
      method == Method::color_constant_degree || method == Method::independent_set_constant_degree;
  if (kernel::is_planar(method) || is_for_constant_degree)
    report.counters["forests"] = counters.forests;
  if (method != Method::five_color_planar) return;
  report.counters["flips"] = counters.flips;
  report.counters["dependencies"] = counters.dependencies;
}

template <class Result, class Choice>
class GraphDriver : public run::Driver<Result> {
  using Solution = run::Driver<Result>::Solution;
  using run::Driver<Result>::hooks;
  using run::Driver<Result>::report;

 public:
  /// `parents` is for the tree methods. Without it, they root the graph.
  template <class Options, class Algorithms>
  GraphDriver(const Graph& graph, const Options& options, Algorithms algorithms,
              std::span<const Vertex> parents = {})
      : run::Driver<Result>(options),
        graph_(graph),
        parents_(parents),
        algorithm_(checked_algorithm(graph, options, algorithms)),
        placement_(run::wish_of(options), is_worth_a_gpu(graph, algorithm_.entry), report) {
    report.algorithm = algorithm_.name;
    if (algorithm_.devices == run::Devices::one_thread) report.threads = 1;
  }

 private:
  Solution solve() override {
    kernel::Problem problem{
        graph_.vertices,
        {reinterpret_cast<const kernels::Edge*>(graph_.edges.data()), graph_.edges.size()},
        parents_};
    const bool is_for_trees = algorithm_.entry && kernel::is_for_trees(*algorithm_.entry);
    std::vector<Vertex> rooted;
    if (is_for_trees && parents_.empty()) {
      rooted = cpu::root_forest(problem.vertices, problem.edges, placement_.threads());
      problem.parents = rooted;
    }

    kernel::Answer answer = find_answer(problem);
    if (is_for_trees) answer.counters.edges = cpu::count_edges(problem.parents);
    record(answer.counters, algorithm_.entry, report);
    Solution solution;
    read_off(answer.values, solution);
    return solution;
  }

  Verdict check(Solution& solution) override { return pulsegraph::verify(graph_, solution); }

  kernel::Answer find_answer(const kernel::Problem& problem) {
    hooks.poll();
    if (problem.vertices == 0) return {};
    if (algorithm_.entry) return run_kernel(problem, *algorithm_.entry);
    if constexpr (std::is_same_v<Choice, ColorAlgorithm>)
      return cpu::color_on_lists(problem, algorithm_.choice, hooks, placement_.cpu_threads());
    throw std::logic_error("only colorings have algorithms that are no kernels");
  }

  kernel::Answer run_kernel(const kernel::Problem& problem, Method method) {
    if (kernel::is_planar(method) && problem.vertices > kernel::most_planar_vertices) {
      throw InputError(fmt::format("{} takes at most {} vertices", report.algorithm,
                                   kernel::most_planar_vertices));
    }
    try {
      return placement_.run(
          [&] { return solve_on_cuda(problem, method, hooks, {placement_.gpu()}); },
          [&](int threads) { return solve_on_cpu(problem, method, hooks, threads); });
    } catch (const kernel::NotPlanar& reason) {
      throw InputError(
          fmt::format("the graph is not planar: {}; auto takes any graph", reason.what()));
    }
  }

  const Graph& graph_;
  std::span<const Vertex> parents_;
  Algorithm<Choice> algorithm_;
  run::Placement placement_;
};

}  // namespace
}  // namespace coloring

ColorResult color(const Graph& graph, const ColorOptions& options) {
  return coloring::GraphDriver<ColorResult, ColorAlgorithm>(graph, options,
                                                            coloring::color_algorithms())
      .run();
}

ColorResult color_tree(const std::vector<Vertex>& parent, const ColorOptions& options) {
  if (options.algorithm != ColorAlgorithm::automatic && options.algorithm != ColorAlgorithm::tree) {
    throw InputError("a parent array is for the algorithm tree");
  }
  ColorOptions for_trees = options;
  for_trees.algorithm = ColorAlgorithm::tree;
  return coloring::GraphDriver<ColorResult, ColorAlgorithm>(
             structures::graph_of_parents(parent), for_trees, coloring::color_algorithms(), parent)
      .run();
}

IndependentSetResult independent_set(const Graph& graph, const IndependentSetOptions& options) {
  return coloring::GraphDriver<IndependentSetResult, IndependentSetAlgorithm>(
             graph, options, coloring::independent_set_algorithms())
      .run();
}

MatchingResult maximal_matching(const Graph& graph, const MatchingOptions& options) {
  return coloring::GraphDriver<MatchingResult, MatchingAlgorithm>(graph, options,
                                                                  coloring::matching_algorithms())
      .run();
}

}  // namespace pulsegraph
