// A cut of the rounded grid leaves only a few cells in doubt, and often none. They are cut again as
// an exact network of their own, in which the other cells are part of the source or of the sink.
#include "host/grids/exact_cut.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "host/grids/driver.hpp"
#include "host/grids/rounded_grid.hpp"
#include "host/numbers/double_sum.hpp"
#include "host/numbers/exact/rounds.hpp"
#include "host/numbers/exact/whole.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::grids {
namespace {

using numbers::Column;
using numbers::Dyadic;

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
    for (Vertex v = cells.begin; v < cells.end; ++v) {
      const bool is_inside = side[v] == Side::source;
      pay(is_inside ? grid.to_sink : grid.from_source, v);
      for (const ExactGrid::Links& links : grid.links) {
        if (side[grid.after(v, links)] != side[v]) pay(is_inside ? links.forth : links.back, v);
      }
    }
    const std::scoped_lock lock(adding);
    weight += doubles.total() + others;
  });
  return weight;
}

/// Solves a grid of 64-bit integers as it is. Returns nothing for any other grid.
std::optional<exact::Result> cut_whole_grid(const ExactGrid& grid, const MaxFlowOptions& options) {
  bool is_whole = true;
  const auto integers = [&](const Column& weights) {
    is_whole = is_whole && weights.kind() == Column::Kind::integers && weights.is_contiguous();
    return std::span(static_cast<const Amount*>(weights.data()), is_whole ? weights.size() : 0);
  };
  GridNetwork whole{integers(grid.from_source), integers(grid.to_sink), {}};
  for (const ExactGrid::Links& links : grid.links)
    whole.links.push_back({links.step, integers(links.forth), integers(links.back)});
  if (!is_whole) return std::nullopt;

  // A cell always pays one of its two weights, so raising both changes every cut alike.
  const auto is_negative = [](Amount weight) { return weight < 0 && weight != infinite; };
  std::array<std::vector<Amount>, 2> raised;
  Total raised_by = 0;
  if (std::ranges::any_of(whole.from_source, is_negative) ||
      std::ranges::any_of(whole.to_sink, is_negative)) {
    raised = {std::vector(whole.from_source.begin(), whole.from_source.end()),
              std::vector(whole.to_sink.begin(), whole.to_sink.end())};
    for (Vertex v = 0; v < grid.cells(); ++v) {
      Amount rise = 0;
      for (const std::vector<Amount>& weights : raised)
        rise = is_negative(weights[v]) ? std::max(rise, -weights[v]) : rise;
      raised_by += rise;
      for (std::vector<Amount>& weights : raised) {
        if (weights[v] != infinite && __builtin_add_overflow(weights[v], rise, &weights[v]))
          return std::nullopt;
      }
    }
    whole.from_source = raised[0];
    whole.to_sink = raised[1];
  }

  auto [solution, report] = grid_cut(whole, options);
  solution.value -= raised_by;
  for (std::optional<Total>* const bound : {&report.reached.lower, &report.reached.upper}) {
    if (*bound) **bound -= raised_by;
  }
  for (std::vector<Vertex>* const vertices : {&solution.source_side, &solution.unbounded_path})
    std::erase_if(*vertices, [&](Vertex v) { return v >= grid.cells(); });
  exact::Reached reached = exact::to_exact(report.reached);
  return exact::Result{exact::to_exact(std::move(solution)), std::move(report), std::move(reached)};
}

}  // namespace

exact::Result exact_cut(const ExactGrid& grid, MaxFlowOptions options) {
  options.cut_only = true;
  if (std::optional<exact::Result> whole = cut_whole_grid(grid, options)) return std::move(*whole);
  const int threads = threads_for(grid, options);
  std::optional<RoundedCut> rounded = cut_rounded_grid(grid, options);
  if (rounded && rounded->sides.empty()) return {{.status = Status::stopped}, rounded->report};
  std::vector<Side> side =
      rounded ? std::move(rounded->sides) : std::vector(grid.cells(), Side::doubtful);
  exact::Result result{{}, rounded ? std::move(rounded->report) : Report{}};

  std::vector<Vertex> doubtful;
  for (Vertex v = 0; v < grid.cells(); ++v) {
    if (side[v] == Side::doubtful) doubtful.push_back(v);
  }
  if (!rounded || !doubtful.empty()) {
    const auto [rest, report, reached] = exact::max_flow(network_of(grid, side, doubtful), options);
    if (rounded) exact::add_work(result.report, report);
    if (!rounded) result.report = report;
    result.solution.status = rest.status;
    for (const Vertex v : rest.unbounded_path) {
      if (v < doubtful.size()) result.solution.unbounded_path.push_back(doubtful[v]);
    }
    if (rest.status != Status::optimal) return result;
    const std::vector<bool> inside =
        exact::members(rest.cut, static_cast<Vertex>(doubtful.size() + 2));
    for (Vertex index = 0; index < doubtful.size(); ++index)
      side[doubtful[index]] = inside[index] ? Side::source : Side::sink;
  }
  result.solution.value = weight_of(grid, side, threads);
  for (Vertex v = 0; v < grid.cells(); ++v) {
    if (side[v] == Side::source) result.solution.cut.push_back(v);
  }
  return result;
}

}  // namespace pulsegraph::grids
