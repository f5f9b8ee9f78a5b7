#include "host/grids/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/grids/by_arcs.hpp"
#include "host/grids/cpu/engine.hpp"
#include "host/grids/scales.hpp"
#include "host/maxflow/plan.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph::grids {
namespace {

bool has_an_engine(MaxFlowAlgorithm algorithm) {
  using enum MaxFlowAlgorithm;
  return algorithm == automatic || algorithm == two_trees || algorithm == pseudoflow ||
         algorithm == pulse;
}

/// With more offsets, a tile no longer fits on the chip. In a thinner grid, flow may have to go
/// very far, one cell in each pulse.
bool suits_a_gpu(const Problem& problem) {
  constexpr std::size_t most_links = 4;
  constexpr std::size_t least_cross_section = 256;
  const auto is_thin_along = [&](const Link& link) {
    for (std::size_t axis = 0; axis < problem.shape.size(); ++axis) {
      if (link.offset[axis] != 0 && problem.cells < least_cross_section * problem.shape[axis])
        return true;
    }
    return false;
  };
  return problem.links.size() <= most_links && std::ranges::none_of(problem.links, is_thin_along);
}

/// Arrays on a GPU are solved on that one.
MaxFlowOptions placed_with(const Problem& problem, MaxFlowOptions options) {
  if (problem.gpu && options.gpu && options.gpu != problem.gpu && options.device != Device::cpu) {
    throw InputError(fmt::format("the arrays are on GPU {}, but the solve is to run on GPU {}",
                                 *problem.gpu, *options.gpu));
  }
  if (problem.gpu) options.gpu = problem.gpu;
  maxflow::require_usable(options);
  return options;
}

class GridDriver : public run::Driver<ExactCutResult> {
 public:
  GridDriver(const Problem& problem, const MaxFlowOptions& options, Workshop& workshop)
      : Driver(options),
        problem_(problem),
        options_(options),
        workshop_(workshop),
        plan_(maxflow::plan_max_flow({.arcs = arcs(),
                                      .terminal_arcs = suits_a_gpu(problem) ? problem.cells : 0,
                                      .lies_on_a_gpu = problem.gpu.has_value()},
                                     options, report)) {}

  /// Nothing if no scale serves.
  std::optional<ExactCutResult> cut() && {
    ExactCutResult result = std::move(*this).run();
    if (needs_arcs_) return std::nullopt;
    // The proof decides whether a scale has served, so it is checked during the solve.
    result.report.seconds.solve -= check_seconds_;
    result.report.seconds.verify += check_seconds_;
    return result;
  }

 private:
  /// With more cells in doubt than one in this many, finer steps are quicker than a list of arcs.
  static constexpr Index fewest_cells_for_a_doubt = 32;

  std::size_t arcs() const { return (2 * problem_.links.size() + 1) * problem_.cells; }

  ExactCut solve() override {
    std::optional<ExactCut> found = plan_.placement.run(
        [&] {
          try {
            if (!workshop_.engine) workshop_.engine = pulse_engine_on_gpu(plan_.placement.gpu());
            return climb_scales(problem_);
          } catch (const sim::DeviceFailure&) {
            workshop_.drop_engine();
            throw;
          }
        },
        [&](int threads) {
          if (!workshop_.engine) workshop_.engine = engine_on_the_cpu(threads);
          return problem_.gpu ? climb_scales(on_the_host(problem_)) : climb_scales(problem_);
        });
    needs_arcs_ = !found;
    return std::move(found).value_or(ExactCut{});
  }

  Verdict check(ExactCut& /*solution*/) override { return {proof_.fault}; }

  std::unique_ptr<Engine> engine_on_the_cpu(int threads) const {
    if (options_.algorithm == MaxFlowAlgorithm::pulse) return pulse_engine_on_threads(threads);
    return cpu::lattice_engine({options_.algorithm,
                                maxflow::threads_worth_starting(arcs(), threads), options_.verify,
                                workshop_.is_lasting});
  }

  std::optional<ExactCut> climb_scales(const Problem& problem) {
    // Much doubt that was settled before is mostly still settled.
    const Index little_doubt =
        std::max(problem.cells / fewest_cells_for_a_doubt, 2 * workshop_.doubt.size());
    if (workshop_.scale) {
      if (auto found = cut_in_steps(problem, *workshop_.scale, little_doubt)) return found;
    }
    const Survey survey = workshop_.engine->survey(problem);
    if (survey.has_fault) require_usable_weights(problem);
    for (Scale scale : scales_for(problem, survey, workshop_.is_lasting)) {
      if (auto found = cut_in_steps(problem, scale, little_doubt)) return found;
      if (!scale.is_wide || proof_.pays_a_ceiling) continue;
      // The steps were made for the largest weights, which the cut may well have no use for.
      while (const std::optional<Scale> finer = finer_than(scale)) {
        if (auto found = cut_in_steps(problem, *finer, little_doubt)) return found;
        if (proof_.pays_a_ceiling) break;
        scale = *finer;
      }
      if (auto found = cut_in_steps(problem, scale, problem.cells)) return found;
    }
    return std::nullopt;
  }

  // Rounding has taken at most some loss from the cut that is found, and any other cut is heavier
  // in steps by the residual capacities that it crosses. So an exact minimum cut crosses none that
  // is wider than the loss.
  std::optional<ExactCut> cut_in_steps(const Problem& problem, Scale scale, Index most_doubt) {
    Engine& engine = *workshop_.engine;
    if (std::exchange(workshop_.scale, std::nullopt) != scale) engine.load(problem, scale, nullptr);
    workshop_.scale = scale;
    hooks.built();
    find_flow(problem);
    const run::Stopwatch clock;
    proof_ = engine.check(problem);
    check_seconds_ += clock.seconds();
    report.counters["checked_cells"] += proof_.checked_cells.value_or(problem.cells);
    if (!proof_.fault.empty() && options_.verify) return ExactCut{};
    if (proof_.pays_a_ceiling) return std::nullopt;
    std::vector<Vertex> moved;
    if (const Steps loss = Scale::most_loss * static_cast<Steps>(proof_.rounded_payments);
        loss > 0) {
      Doubt doubt = engine.find_doubt(problem, loss, most_doubt);
      if (doubt.is_too_much) return std::nullopt;
      workshop_.doubt = {problem, std::move(doubt), workshop_.doubt, options_, report};
      moved = workshop_.doubt.cells_to_move();
    }
    auto [source_side, values] = engine.answer(problem, moved);
    return ExactCut{.values = std::move(values), .source_side = std::move(source_side)};
  }

  void find_flow(const Problem& problem) {
    const kernels::ScopedBounds bounds_shown(hooks,
                                             [&] { return workshop_.engine->bounds(problem); });
    kernels::Hooks without_progress = hooks;
    without_progress.progress = nullptr;
    hooks.poll();
    Report of_solve;
    workshop_.engine->solve(options_.cut, without_progress, of_solve);
    report.algorithm = of_solve.algorithm;
    for (const auto& [name, count] : of_solve.counters) report.counters[name] += count;
  }

  const Problem& problem_;
  const MaxFlowOptions& options_;
  Workshop& workshop_;
  maxflow::MaxFlowPlan plan_;
  Proof proof_;
  double check_seconds_ = 0;
  bool needs_arcs_ = false;
};

ExactCutResult cut_anywhere(const Problem& problem, const MaxFlowOptions& options,
                            Workshop& workshop) {
  if (has_an_engine(options.algorithm)) {
    if (auto found = GridDriver(problem, options, workshop).cut()) return std::move(*found);
    workshop.drop_engine();
  }
  require_usable_weights(problem);
  return cut_by_arcs(on_the_host(problem), options);
}

}  // namespace

std::optional<int> resident_gpu(const Problem& problem, const MaxFlowOptions& options) {
  const bool takes_the_pulse = options.algorithm == MaxFlowAlgorithm::automatic ||
                               options.algorithm == MaxFlowAlgorithm::pulse;
  const bool stays = takes_the_pulse && options.device != Device::cpu && problem.cells > 0;
  return stays ? problem.gpu : std::nullopt;
}

ExactCutResult cut_exactly(const Problem& problem, const MaxFlowOptions& options,
                           Workshop& workshop) {
  return run::with_device_errors([&] {
    ExactCutResult result = cut_anywhere(problem, placed_with(problem, options), workshop);
    Array& source_side = result.solution.source_side;
    if (result.solution.status == Status::optimal)
      source_side = arrays::moved_to(problem.gpu, source_side);
    result.report.notes.insert(result.report.notes.end(), problem.notes.begin(),
                               problem.notes.end());
    return result;
  });
}

void require_usable_weights(const Problem& problem) {
  for (const Weights* const weights : {&problem.source, &problem.sink})
    arrays::require_entries(weights->as_given(), weights->name,
                            {.negative = true, .infinite = !weights->is_negated});
  for (const Link& link : problem.links) link.require_weights(true);
}

GridCutResult rounded(ExactCutResult exact, const Problem& problem, bool is_batch) {
  auto& [status, values, source_side, unbounded_path] = exact.solution;
  GridCut cut{.status = status,
              .source_side = std::move(source_side),
              .unbounded_path = std::move(unbounded_path)};
  const auto round = [&](const numbers::Dyadic& value) {
    return arrays::rounded_sum(value, problem.has_floats, "the cut");
  };
  if (status == Status::optimal)
    cut.value = round(std::accumulate(values.begin(), values.end(), numbers::Dyadic()));
  if (is_batch) std::ranges::transform(values, std::back_inserter(cut.values), round);
  return {std::move(cut), std::move(exact.report)};
}

}  // namespace pulsegraph::grids
