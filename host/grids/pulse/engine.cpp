// The engine that runs the kernels of kernels/grids/, on a GPU or on threads.
#include "host/grids/engine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/grids/pulse/exact_sums.hpp"
#include "host/grids/pulse/tiled_grid.hpp"
#include "kernels/grids/passes.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph::grids {
namespace pulse {
namespace {

using kernels::grids::Findings;
using numbers::Dyadic;

std::string fault_of(const kernels::grids::Audit& audit) {
  const auto at = [](Index cell, const char* what) {
    return fmt::format("at cell {}, {}", cell, what);
  };
  if (audit.overfull_link != sim::nowhere)
    return at(audit.overfull_link, "a link carries more than its weight");
  if (audit.slack_in_cut != sim::nowhere)
    return at(audit.slack_in_cut, "a link is cut and not full");
  if (audit.unbalanced_cell != sim::nowhere)
    return at(audit.unbalanced_cell, "the source's side has a deficit, or the sink's an excess");
  return {};
}

Doubt in_order(const kernels::grids::DoubtfulCells& found, Index degree) {
  std::vector<std::size_t> order(found.cells.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t nth) { return found.cells[nth]; });
  Doubt doubt;
  for (const std::size_t nth : order) {
    const auto own = std::span(found.weights).subspan(nth * (degree + 1), degree + 1);
    for (const auto [outward, inward, side] : own.first(degree))
      doubt.neighbours.push_back({outward, inward, side});
    const auto [sink, source, side] = own.back();
    doubt.cells.push_back({found.cells[nth], side, source, sink});
  }
  return doubt;
}

/// A grid without cells has no tiles, so each member answers for it first.
class PulseEngine final : public Engine {
 public:
  PulseEngine(std::unique_ptr<kernels::grids::Passes> passes, std::optional<int> gpu)
      : passes_(std::move(passes)), gpu_(gpu) {}

  Survey survey(const Problem& problem) override {
    if (problem.cells == 0) return {};
    tiled(problem).forget_copies();
    const Findings found = passes_->survey(weights(problem));
    has_fresh_copies_ = true;
    const auto has = [&](sim::Count mark) { return (found.marks & mark) != 0; };
    return {.has_fault = has(Findings::fault),
            .defies_steps = has(Findings::defiance),
            .has_infinite_link = has(Findings::infinite_link),
            .has_infinite_pull = has(Findings::infinite_pull),
            .has_fractions = has(Findings::fraction),
            .widest_link = found.widest_link,
            .strongest_pull = found.strongest_pull};
  }

  void load(const Problem& problem, const Scale& scale, const Array* start) override {
    scale_ = scale;
    if (problem.cells == 0) return;
    tiled(problem).make_room(scale.is_wide);
    if (!std::exchange(has_fresh_copies_, false)) tiled(problem).forget_copies();
    const Array flows = start != nullptr ? arrays::moved_to(gpu_, *start) : Array();
    passes_->load(weights(problem), tiled(problem).flow(),
                  {.listed = {arrays::writable<void>(flows)}});
  }

  void change(const Problem& problem, std::span<const Vertex> /*cells*/,
              const std::function<void()>& write) override {
    if (problem.cells == 0) return write();
    passes_->keep_flow(weights(problem), tiled(problem).flow());
    write();
    tiled(problem).forget_copies();
    passes_->load(weights(problem), tiled(problem).flow(), {.is_in_place = true});
  }

  void solve(Cut cut, const kernels::Hooks& hooks, Report& report) override {
    has_fresh_copies_ = false;
    report.algorithm = "pulse";
    kernels::grids::PulseCounters counters{};
    if (grid_) {
      counters = passes_->solve(grid_->cells(), grid_->flow(), cut == Cut::smallest, grid_->side(),
                                hooks.poller());
    }
    report.counters["sweeps"] = counters.sweeps;
    report.counters["tile_visits"] = counters.tile_visits;
    report.counters["global_relabels"] = counters.global_relabels;
  }

  Proof check(const Problem& problem) override {
    if (problem.cells == 0) return {};
    const auto audit =
        passes_->check(weights(problem), tiled(problem).flow(), tiled(problem).side());
    return {fault_of(audit), audit.ceilings_paid > 0, audit.rounded_payments};
  }

  Doubt find_doubt(const Problem& problem, Steps loss, Index most_cells) override {
    if (problem.cells == 0) return {};
    const kernels::grids::WeightedGrid grid = weights(problem);
    const auto found =
        passes_->find_doubt(grid, tiled(problem).flow(), tiled(problem).side(), loss, most_cells);
    return found ? in_order(*found, grid.degree) : Doubt{.is_too_much = true};
  }

  Answer answer(const Problem& problem, std::span<const Vertex> moved) override {
    const Array mask = arrays::allocate(Array::Type::uint8, problem.shape, gpu_);
    if (problem.cells == 0) return {mask, std::vector<Dyadic>(problem.grids)};
    const auto sums = passes_->answer(weights(problem), problem.grids, tiled(problem).side(), moved,
                                      arrays::writable<std::uint8_t>(mask));
    return {mask, values_of(sums)};
  }

  Array flows(const Problem& problem) override {
    Array listed = arrays::allocate(scale_.is_wide ? Array::Type::int64 : Array::Type::int32,
                                    {problem.links.size(), problem.cells}, gpu_);
    if (listed.size() > 0)
      passes_->list_flows(weights(problem), tiled(problem).flow(),
                          {arrays::writable<void>(listed)});
    return listed;
  }

 private:
  TiledGrid& tiled(const Problem& problem) { return grid_ ? *grid_ : grid_.emplace(problem, gpu_); }

  kernels::grids::WeightedGrid weights(const Problem& problem) {
    return tiled(problem).weights(problem, scale_);
  }

  std::unique_ptr<kernels::grids::Passes> passes_;
  std::optional<int> gpu_;
  std::optional<TiledGrid> grid_;
  Scale scale_;
  /// Whether the survey has just copied the host's arrays, so that the load need not.
  bool has_fresh_copies_ = false;
};

}  // namespace
}  // namespace pulse

std::unique_ptr<Engine> pulse_engine_on_gpu(int gpu) {
  const sim::cuda::Device device = sim::cuda::device(gpu);
  if (!device.usable()) throw sim::DeviceFailure(device.obstacle);
  return std::make_unique<pulse::PulseEngine>(kernels::grids::passes_on_cuda(device.ordinal),
                                              device.ordinal);
}

std::unique_ptr<Engine> pulse_engine_on_threads(int threads) {
  return std::make_unique<pulse::PulseEngine>(kernels::grids::passes_on_cpu(threads), std::nullopt);
}

}  // namespace pulsegraph::grids
