#include "host/grids/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <variant>

#include "host/certificates/grid_cut.hpp"
#include "host/grids/cpu/grid_folding.hpp"
#include "host/maxflow/cpu/folded_solve.hpp"
#include "host/maxflow/plan.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph::grids {
namespace {

using maxflow::NetworkSize;

struct GridBounds {
  /// No link is wider.
  Amount widest;
  Amount excess_limit;
  /// No less than the flow, or than any sum of excesses.
  Amount total;
};

/// Nothing if a link is infinite, or if 64 bits may not do.
std::optional<GridBounds> bound_grid(const GridNetwork& grid) {
  // The union of the bits has the same length as the maximum, and is quicker to find.
  Amount widest = 0;
  for (const GridNetwork::Links& links : grid.links) {
    for (Vertex v = 0; v < grid.cells(); ++v) widest |= links.forth[v] | links.back[v];
  }
  const Total limit = Total{2} * grid.links.size() * widest + 1;
  if (widest < 0 || limit > largest_amount) return {};

  Total total = 0;
  for (Vertex v = 0; v < grid.cells(); ++v) {
    const cpu::CellBalance cell(grid, v, static_cast<Amount>(limit));
    total += cell.through + static_cast<std::uint64_t>(std::abs(cell.excess));
  }
  if (total > largest_amount) return {};
  return GridBounds{widest, static_cast<Amount>(limit), static_cast<Amount>(total)};
}

std::size_t pairs_of(const GridNetwork& grid) { return grid.links.size() * grid.cells(); }

NetworkSize size_of(const GridNetwork& grid) {
  const auto absent = std::ranges::count(grid.from_source, 0) + std::ranges::count(grid.to_sink, 0);
  const std::size_t terminal_arcs = 2 * grid.from_source.size() - static_cast<std::size_t>(absent);
  return {2 * pairs_of(grid) + terminal_arcs, terminal_arcs};
}

class GridDriver : public run::Driver<MaxFlowResult> {
 public:
  GridDriver(const GridNetwork& grid, const MaxFlowOptions& options, GridFlows& flows)
      : Driver(options),
        grid_(grid),
        cut_(options.cut),
        plan_(maxflow::plan_max_flow(size_, options, report)),
        flows_(flows) {}

  /// False if it is a task for the general driver. It must be asked before run().
  bool can_solve() {
    if (plan_.placement.is_on_gpu()) return false;
    if (!std::holds_alternative<maxflow::cpu::Entry>(plan_.algorithm.entry)) return false;
    const std::optional<GridBounds> bounds = bound_grid(grid_);
    if (bounds) bounds_ = *bounds;
    return bounds.has_value();
  }

 private:
  MaxFlowSolution solve() override {
    monitor.narrow({0, bounds_.total});
    hooks.poll();
    // Two opposite arcs share an edge.
    const bool is_narrow = 2 * bounds_.widest <= std::numeric_limits<std::uint32_t>::max();
    return is_narrow ? solve_with<std::uint32_t>() : solve_with<std::uint64_t>();
  }

  template <class Word>
  MaxFlowSolution solve_with() {
    const auto folding =
        std::make_shared<const cpu::GridFolding<Word>>(grid_, bounds_.excess_limit, threads());
    flows_ = folding;
    const maxflow::cpu::FoldedSolve<Word> solved(folding->graph(), plan_.algorithm, threads(),
                                                 hooks, report);
    return {.value = solved.value(),
            .source_side = solved.source_side(cut_, grid_.source(), grid_.sink())};
  }

  Verdict check(MaxFlowSolution& solution) override {
    const auto check_with = [&](const auto& folding) {
      const auto flow_at = [&flows = *folding](Vertex v, sim::Index nth) {
        return flows.flow(v, nth);
      };
      return certificates::check_grid_cut(grid_, solution, flow_at, threads());
    };
    return std::visit(check_with, flows_);
  }

  int threads() const {
    return maxflow::threads_worth_starting(size_.arcs, plan_.placement.threads());
  }

  const GridNetwork& grid_;
  Cut cut_;
  NetworkSize size_ = size_of(grid_);
  maxflow::MaxFlowPlan plan_;
  GridBounds bounds_{};
  GridFlows& flows_;
};

}  // namespace

FlowNetwork as_arcs(const GridNetwork& grid) {
  FlowNetwork network{grid.cells() + 2, grid.source(), grid.sink()};
  std::vector<Arc>& arcs = network.arcs;
  arcs.reserve(size_of(grid).arcs);
  sim::cpu::prefer_huge_pages(arcs.data(), arcs.capacity() * sizeof(Arc));
  for (Vertex v = 0; v < grid.cells(); ++v) {
    if (grid.from_source[v] != 0) arcs.push_back({grid.source(), v, grid.from_source[v]});
    if (grid.to_sink[v] != 0) arcs.push_back({v, grid.sink(), grid.to_sink[v]});
    for (const GridNetwork::Links& links : grid.links) {
      if (links.forth[v] == 0 && links.back[v] == 0) continue;
      arcs.push_back({v, grid.after(v, links), links.forth[v]});
      arcs.push_back({grid.after(v, links), v, links.back[v]});
    }
  }
  return network;
}

std::optional<DirectCut> cut_without_arcs(const GridNetwork& grid, MaxFlowOptions options) {
  options.cut_only = true;
  maxflow::require_usable(options);
  if (pairs_of(grid) > most_arcs) {
    throw InputError(fmt::format("the grid has {} pairs of neighbours, and the limit is {}",
                                 pairs_of(grid), most_arcs));
  }
  GridFlows flows;
  GridDriver direct(grid, options, flows);
  if (!direct.can_solve()) return std::nullopt;
  MaxFlowResult result = std::move(direct).run();
  return DirectCut{std::move(result), std::move(flows)};
}

MaxFlowResult grid_cut(const GridNetwork& grid, MaxFlowOptions options) {
  options.cut_only = true;
  if (std::optional<DirectCut> found = cut_without_arcs(grid, options))
    return std::move(found->result);
  return max_flow(as_arcs(grid), options);
}

}  // namespace pulsegraph::grids
