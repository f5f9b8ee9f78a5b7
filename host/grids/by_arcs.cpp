#include "host/grids/by_arcs.hpp"

#include <algorithm>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/numbers/exact/rounds.hpp"
#include "host/numbers/exact/solve.hpp"

namespace pulsegraph::grids {
namespace {

using numbers::Dyadic;

/// Some cells, and after them a source and a sink.
class CellNetwork {
 public:
  explicit CellNetwork(Vertex cells) : source_(cells), sink_(cells + 1) {}

  void add(Vertex tail, Vertex head, Dyadic capacity) {
    if (capacity.is_zero()) return;
    arcs_.push_back({tail, head});
    capacities_.push_back(std::move(capacity));
  }

  /// A cell always pays one of its two weights, so only their difference decides. Returns the rest.
  Dyadic add_terminals(Vertex v, const Dyadic& from_source, const Dyadic& to_sink) {
    const Dyadic common = std::min(from_source, to_sink);
    add(source_, v, common.is_infinite() ? common : from_source - common);
    add(v, sink_, common.is_infinite() ? common : to_sink - common);
    return common.is_infinite() ? 0 : common;
  }

  exact::Result cut(MaxFlowOptions options) const {
    options.cut_only = true;
    options.progress = nullptr;
    const auto capacities =
        numbers::Column::of(arcs_.size(), [&](std::size_t a) { return capacities_[a]; });
    return exact::max_flow({sink_ + 1, exact::Arcs(arcs_), capacities, Terminals{source_, sink_}},
                           options);
  }

  /// Calls pay(a cell at one of its ends, capacity) for each arc that leaves the source side.
  template <class Pay>
  void for_each_cut_arc(const std::vector<bool>& inside, Pay pay) const {
    for (std::size_t a = 0; a < arcs_.size(); ++a) {
      const auto [tail, head] = arcs_[a];
      if (inside[tail] && !inside[head]) pay(std::min(tail, head), capacities_[a]);
    }
  }

 private:
  Vertex source_;
  Vertex sink_;
  std::vector<exact::Ends> arcs_;
  std::vector<Dyadic> capacities_;
};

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

CellNetwork network_of(const Problem& problem, const Doubt& doubt) {
  const auto cells = static_cast<Vertex>(doubt.cells.size());
  CellNetwork network(cells);
  const Doubt::Neighbour* neighbour = doubt.neighbours.data();
  // Along each offset, the neighbours ascend as the cells do.
  std::vector<Vertex> passed(2 * problem.links.size());
  for (Vertex v = 0; v < cells; ++v) {
    Dyadic pulled_in = Dyadic::of_double(doubt.cells[v].source);
    Dyadic pulled_out = Dyadic::of_double(doubt.cells[v].sink);
    for (std::size_t way = 0; way < passed.size(); ++way, ++neighbour) {
      const std::int64_t step = problem.links[way / 2].step;
      const std::int64_t beyond = doubt.cells[v].number + (way % 2 == 0 ? step : -step);
      Vertex& w = passed[way];
      while (w < cells && doubt.cells[w].number < beyond) ++w;
      if (w < cells && doubt.cells[w].number == beyond) {
        network.add(v, w, Dyadic::of_double(neighbour->outward));
      } else if (neighbour->is_on_source_side) {
        pulled_in += Dyadic::of_double(neighbour->inward);
      } else {
        pulled_out += Dyadic::of_double(neighbour->outward);
      }
    }
    network.add_terminals(v, pulled_in, pulled_out);
  }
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

std::vector<Vertex> cells_to_move(const Problem& problem, const Doubt& doubt,
                                  MaxFlowOptions options, Report& report) {
  if (doubt.cells.empty()) return {};
  options.algorithm = MaxFlowAlgorithm::automatic;
  options.device = Device::cpu;
  const auto cells = static_cast<Vertex>(doubt.cells.size());
  const exact::Result found = network_of(problem, doubt).cut(options);
  if (found.solution.status == Status::stopped) throw sim::Stopped();
  report.counters["cells_in_doubt"] += cells;
  const std::vector<bool> inside = exact::members(found.solution.cut, cells + 2);
  std::vector<Vertex> moved;
  for (Vertex v = 0; v < cells; ++v) {
    if (inside[v] != doubt.cells[v].is_on_source_side) moved.push_back(doubt.cells[v].number);
  }
  return moved;
}

}  // namespace pulsegraph::grids
