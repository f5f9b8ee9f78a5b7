// A cut of the rounded grid leaves only a few cells in doubt, and often none. They are cut again as
// an exact network of their own, in which the other cells are part of the source or of the sink.
#include "host/grids/exact_cut.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <optional>
#include <utility>

#include "host/grids/rounded_grid.hpp"
#include "host/grids/whole_grid.hpp"
#include "host/numbers/double_sum.hpp"
#include "host/numbers/exact/maxflow/refine_cut.hpp"
#include "host/numbers/exact/rounds.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::grids {
namespace {

using numbers::Column;
using numbers::Dyadic;

std::vector<Vertex> cells_on(Side wanted, const std::vector<Side>& side) {
  // The spare place spares the loop a branch.
  std::vector<Vertex> cells(static_cast<std::size_t>(std::ranges::count(side, wanted)) + 1);
  for (Vertex v = 0, found = 0; v < side.size(); ++v) {
    cells[found] = v;
    found += static_cast<Vertex>(side[v] == wanted);
  }
  cells.pop_back();
  return cells;
}

/// The cells in doubt, and after them a source and a sink.
exact::Network network_of(const ExactGrid& grid, const std::vector<Side>& side,
                          const std::vector<Vertex>& doubtful) {
  const auto source = static_cast<Vertex>(doubtful.size());
  const Vertex sink = source + 1;
  const auto place = [&](Vertex v) {
    return source == grid.cells()
               ? v
               : static_cast<Vertex>(std::ranges::lower_bound(doubtful, v) - doubtful.begin());
  };
  std::vector<exact::Ends> arcs;
  std::vector<Dyadic> capacities;
  const auto add = [&](Vertex tail, Vertex head, Dyadic capacity) {
    if (capacity.is_zero()) return;
    arcs.push_back({tail, head});
    capacities.push_back(std::move(capacity));
  };

  for (const Vertex v : doubtful) {
    Dyadic pulled_in = grid.from_source[v];
    Dyadic pulled_out = grid.to_sink[v];
    const auto link = [&](Vertex w, const Dyadic& outward, const Dyadic& inward) {
      if (side[w] == Side::source) pulled_in += inward;
      if (side[w] == Side::sink) pulled_out += outward;
      if (side[w] == Side::doubtful) add(place(v), place(w), outward);
    };
    for (const ExactGrid::Links& links : grid.links) {
      const Vertex before = grid.before(v, links);
      link(grid.after(v, links), links.forth[v], links.back[v]);
      link(before, links.back[before], links.forth[before]);
    }
    // A cell always pays one of its two weights, so only their difference decides.
    const Dyadic common = std::min(pulled_in, pulled_out);
    add(source, place(v), common.is_infinite() ? common : pulled_in - common);
    add(place(v), sink, common.is_infinite() ? common : pulled_out - common);
  }
  return {sink + 1, exact::Arcs(std::move(arcs)), Column(std::move(capacities)),
          Terminals{source, sink}};
}

Dyadic weight_of(const ExactGrid& grid, const std::vector<Side>& side, int threads) {
  Dyadic weight;
  std::mutex adding;
  sim::cpu::for_each_share(threads, grid.cells(), [&](sim::Range cells) {
    numbers::DoubleSum doubles;
    Dyadic others;
    const auto pay = [&](const Column& weights, Vertex v) {
      if (weights.kind() == Column::Kind::doubles) return doubles.add(weights.stored<double>(v));
      others += weights[v];
    };
    const std::array terminal_weights{&grid.from_source, &grid.to_sink};
    for (Vertex v = cells.begin; v < cells.end; ++v)
      pay(*terminal_weights[side[v] == Side::source ? 1 : 0], v);
    for (const ExactGrid::Links& links : grid.links) {
      for (Vertex v = cells.begin; v < cells.end; ++v) {
        if (side[grid.after(v, links)] != side[v])
          pay(side[v] == Side::source ? links.forth : links.back, v);
      }
    }
    const std::scoped_lock lock(adding);
    weight += doubles.total() + others;
  });
  return weight;
}

/// Gives the cells in doubt their sides. The result has only a status, a report and any path.
exact::Result cut_doubtful(const ExactGrid& grid, std::vector<Side>& side,
                           const MaxFlowOptions& options) {
  const std::vector<Vertex> doubtful = cells_on(Side::doubtful, side);
  auto [rest, report, reached] = exact::refine_cut(network_of(grid, side, doubtful), options);
  for (const Vertex v : doubtful) side[v] = Side::sink;
  for (const Vertex v : rest.cut) {
    if (v < doubtful.size()) side[doubtful[v]] = Side::source;
  }
  exact::Result result{{.status = rest.status}, std::move(report)};
  for (const Vertex v : rest.unbounded_path) {
    if (v < doubtful.size()) result.solution.unbounded_path.push_back(doubtful[v]);
  }
  return result;
}

}  // namespace

exact::Result exact_cut(const ExactGrid& grid, MaxFlowOptions options) {
  options.cut_only = true;
  if (std::optional<exact::Result> whole = cut_whole_grid(grid, options)) return std::move(*whole);
  std::optional<RoundedCut> rounded = cut_rounded_grid(grid, options);
  if (rounded && rounded->sides.empty()) return {{.status = Status::stopped}, rounded->report};
  std::vector<Side> side =
      rounded ? std::move(rounded->sides) : std::vector(grid.cells(), Side::doubtful);

  exact::Result result;
  const bool has_doubt = !rounded || std::ranges::count(side, Side::doubtful) > 0;
  if (has_doubt) result = cut_doubtful(grid, side, options);
  if (rounded) {
    if (has_doubt) exact::add_work(rounded->report, result.report);
    result.report = std::move(rounded->report);
  }
  if (result.solution.status != Status::optimal) return result;
  result.solution.value = weight_of(grid, side, threads_for(grid, options));
  result.solution.cut = cells_on(Side::source, side);
  return result;
}

}  // namespace pulsegraph::grids
