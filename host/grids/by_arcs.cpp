#include "host/grids/by_arcs.hpp"

#include <algorithm>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/grids/cell_network.hpp"

namespace pulsegraph::grids {
namespace {

using numbers::Dyadic;

void read_from_arrays(const Weights& weights, const Run& run, Dyadic* exact) {
  if (arrays::is_float(weights.array.type)) {
    Buffer<double> numbers;
    read(weights, run, numbers.data());
    std::transform(numbers.begin(), numbers.begin() + run.size, exact, Dyadic::of_double);
    return;
  }
  Buffer<Amount> numbers;
  read(weights, run, numbers.data());
  std::transform(numbers.begin(), numbers.begin() + run.size, exact,
                 [](Amount weight) { return weight == infinite ? Dyadic::infinity() : weight; });
}

/// Adds to `values` what the cells of each grid pay on either side.
CellNetwork network_of(const Problem& problem, const ReadExactly& read_exactly,
                       std::vector<Dyadic>& values) {
  CellNetwork network(problem.cells);
  std::vector<Dyadic> one(longest_run);
  std::vector<Dyadic> other(longest_run);
  Run pairs;
  const auto add_run = [&](const Run& run) {
    read_exactly(problem.source, run, one.data());
    read_exactly(problem.sink, run, other.data());
    for (Index at = 0; at < run.size; ++at)
      values[problem.grid_of(run.first)] +=
          network.add_terminals(run.first + at, one[at], other[at]);
    for (const Link& link : problem.links) {
      run.find_pairs(link, End::cell, pairs);
      read_exactly(link.forth, pairs, one.data());
      read_exactly(link.back, pairs, other.data());
      for (Index at = 0, v = pairs.first; at < pairs.size; ++at, ++v) {
        network.add(v, static_cast<Vertex>(v + link.step), std::move(one[at]));
        network.add(static_cast<Vertex>(v + link.step), v, std::move(other[at]));
      }
    }
  };
  Runs(problem, longest_run).share_out(1, [&](auto for_each_run) { for_each_run(add_run); });
  return network;
}

}  // namespace

ExactCutResult cut_by_arcs(const Problem& problem, const MaxFlowOptions& options,
                           const ReadExactly& read_exactly) {
  std::vector<Dyadic> values(problem.grids);
  const CellNetwork network =
      network_of(problem, read_exactly ? read_exactly : read_from_arrays, values);
  auto [found, report, reached] = network.cut(options);
  // They would be those of the network, which leaves a part of the value out.
  report.reached = {};
  if (found.status != Status::optimal) {
    std::erase_if(found.unbounded_path, [&](Vertex v) { return v >= problem.cells; });
    return {{.status = found.status, .unbounded_path = std::move(found.unbounded_path)},
            std::move(report)};
  }
  const std::vector<bool> inside = exact::members(found.cut, problem.cells + 2);
  network.for_each_cut_arc(
      inside, [&](Vertex v, const Dyadic& weight) { values[problem.grid_of(v)] += weight; });
  const Array mask = arrays::allocate(Array::Type::uint8, problem.shape);
  std::copy_n(inside.begin(), problem.cells, arrays::writable<std::uint8_t>(mask));
  return {{.values = std::move(values), .source_side = mask}, std::move(report)};
}

}  // namespace pulsegraph::grids
