#include "pulsegraph/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/grids/cpu/survey.hpp"
#include "host/grids/driver.hpp"
#include "host/grids/expansion/labels.hpp"
#include "host/grids/expansion/metric.hpp"
#include "host/grids/pulse/gpu_arrays.hpp"
#include "host/grids/scales.hpp"
#include "host/run/driver.hpp"
#include "host/run/placement.hpp"
#include "kernels/grids/expansion.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph {
namespace grids {
namespace {

Problem pairs_of(const LabelProblem& problem) {
  Grid grid{.shape = {problem.unary.shape.begin(), problem.unary.shape.end() - 1},
            .source = 0,
            .sink = 0};
  for (const auto& [offset, weights] : problem.weights)
    grid.neighbours.push_back({offset, weights});
  for (std::size_t axis = 0; axis < grid.shape.size() && problem.weights.empty(); ++axis) {
    grid.neighbours.push_back({Offset(grid.shape.size()), 1});
    grid.neighbours.back().offset[axis] = 1;
  }
  Problem pairs = problem_of(grid, {.neighbours = "weights"});
  pairs.take_note_of(problem.unary, "unary");
  pairs.take_note_of(problem.pairwise, "pairwise");
  return pairs;
}

/// The most that a pair can cost.
double dearest_of(const LabelCosts& costs, const Survey& of_pairs) {
  if (of_pairs.has_fault || of_pairs.has_infinite_link) {
    for (const Link& link : costs.pairs.links) link.require_weights(false);
  }
  return of_pairs.widest_link * std::ranges::max(distances_of<double>(costs.pairwise));
}

/// The finest steps in which a pair may cost so much.
Scale scale_for(const LabelCosts& costs, double dearest) {
  Scale scale = whole_scale(costs.pairs, true);
  double limit = static_cast<double>(scale.link_ceiling) / 2;
  if (costs.pairs.has_floats && std::isnormal(dearest)) {
    limit = std::min(limit, kernels::grids::dearest_pair);
    // A distance in steps must not overflow.
    constexpr int most_exponent = 1000;
    const int of_distances =
        std::max(std::ilogb(std::ranges::max(distances_of<double>(costs.pairwise))), 0);
    scale.steps_per_unit = std::ldexp(
        1, std::min(std::ilogb(limit) - 1 - std::ilogb(dearest), most_exponent - of_distances));
  }
  if (dearest * scale.steps_per_unit >= limit)
    throw InputError(
        fmt::format("a weight times an entry of pairwise is {}, which is too large", dearest));
  return scale;
}

LabelCosts costs_of(const LabelProblem& problem) {
  const Array& unary = problem.unary;
  arrays::require_well_formed(unary, "unary");
  if (unary.shape.size() < 2 || unary.shape.back() == 0) {
    throw InputError(
        "unary needs the axes of a grid and then one with some labels, but has the shape " +
        arrays::in_brackets(unary.shape));
  }
  require_metric(problem.pairwise, unary.shape.back());
  LabelCosts costs{pairs_of(problem),
                   unary,
                   arrays::moved_to({}, problem.pairwise),
                   static_cast<Label>(unary.shape.back()),
                   {}};
  if (costs.pairs.has_floats) {
    pulse::require_exact_as_doubles(unary, "unary");
    arrays::require_exact_as_doubles(costs.pairwise, "pairwise");
    for (const Link& link : costs.pairs.links)
      pulse::require_exact_as_doubles(link.forth.as_given(), link.forth.name);
  }
  return costs;
}

[[noreturn]] void refuse_unary(const LabelCosts& costs) {
  arrays::require_entries(costs.unary, "unary", {.negative = true, .infinite = true});
  const std::vector<double> entries = arrays::entries_of<double>(costs.unary);
  std::size_t cell = 0;
  for (auto first = entries.begin(); !std::isinf(*std::min_element(first, first + costs.labels));
       first += costs.labels)
    ++cell;
  throw InputError(fmt::format("unary{} is infinite for every label",
                               arrays::index_of(cell, costs.pairs.shape)));
}

/// Each label's move starts from the flow of its last one (Alahari, Kohli and Torr, 2008).
class Moves {
 public:
  Moves(Labels& labels, Label count, MaxFlowOptions options)
      : labels_(labels), flows_(static_cast<std::size_t>(count)), options_(std::move(options)) {
    // Cells that would gain nothing keep their labels.
    options_.cut = Cut::smallest;
    options_.progress = nullptr;
  }

  /// Ends once every label's move has been proved to gain nothing. Returns false if it was stopped.
  bool run(std::size_t most_cycles) {
    const std::size_t count = flows_.size();
    for (std::size_t move = 0, settled = 0; settled < count && move / count < most_cycles; ++move) {
      const auto label = static_cast<Label>(move % count);
      const ExactCut found = cut(label, move >= count);
      if (found.status == Status::stopped) return false;
      // The same move again would gain nothing.
      settled = labels_.take(label, found.source_side) ? 1 : settled + 1;
      report.counters["moves"] = move + 1;
      report.counters["cycles"] = move / count + 1;
    }
    return true;
  }

  Report report;

 private:
  /// The flows of the first cycle are not worth keeping, since most labels change in the second.
  ExactCut cut(Label label, bool keeps_flow) {
    const Problem move = labels_.move_to(label);
    Array& flows = flows_[static_cast<std::size_t>(label)];
    const std::optional<Scale> earlier = workshop_.scale;
    if (earlier)
      workshop_.engine->load(as_read_on(options_.device, move), *earlier,
                             flows.shape.empty() ? nullptr : &flows);
    auto [found, of_move] = cut_exactly(move, options_, workshop_);
    run::add_report(report, of_move);
    // The engine stays on the device that the first move has got.
    options_.device = run::device_of(of_move);
    if (workshop_.scale != earlier) std::ranges::fill(flows_, Array());
    if (keeps_flow && workshop_.scale && found.status == Status::optimal)
      flows = workshop_.engine->flows(as_read_on(options_.device, move));
    return std::move(found);
  }

  Labels& labels_;
  std::vector<Array> flows_;
  MaxFlowOptions options_;
  Workshop workshop_;
};

class Expansion {
 public:
  Expansion(const LabelProblem& problem, const MaxFlowOptions& options)
      : options_(options),
        most_cycles_(problem.cycles.value_or(std::numeric_limits<std::size_t>::max())),
        costs_(costs_of(problem)),
        home_(costs_.pairs.gpu),
        gpu_(resident_gpu(costs_.pairs, options)),
        threads_(sim::cpu::threads_or_default(options.threads)) {
    if (gpu_) return;
    costs_.pairs = on_the_host(costs_.pairs);
    costs_.unary = arrays::moved_to({}, costs_.unary);
  }

  LabellingResult run() && {
    double dearest = dearest_of(costs_, gpu_ ? pulse_engine_on_gpu(*gpu_)->survey(costs_.pairs)
                                             : cpu::survey_of(costs_.pairs, threads_));
    std::optional<Found> best = expand(dearest);
    // A huge weight, as for a pair that must not part, makes the steps too coarse for all others.
    // But no better labels have a pair that costs more than is left to gain.
    while (best && may_cut_off_pairs()) {
      const double left_to_gain = (best->value - least_unary()).approximate();
      if (!std::isnormal(left_to_gain) || dearest <= most_coarseness * left_to_gain) break;
      dearest = room_for_worse_starts * left_to_gain;
      std::optional<Found> finer = expand(dearest);
      if (!finer || finer->value < best->value) best = std::move(finer);
    }
    if (!best) return {{.status = Status::stopped}, std::move(report_)};
    return {{.value = arrays::rounded_sum(best->value, costs_.pairs.has_floats, "the value"),
             .labels = arrays::moved_to(home_, best->labels)},
            std::move(report_)};
  }

 private:
  struct Found {
    numbers::Dyadic value;
    Array labels;
  };

  static constexpr double most_coarseness = 256;
  static constexpr double room_for_worse_starts = 16;

  /// All pairs of a cell together must stay below what a forbidden label costs.
  bool may_cut_off_pairs() const {
    const double all_pairs =
        2 * static_cast<double>(costs_.pairs.links.size()) * kernels::grids::dearest_pair;
    return costs_.pairs.has_floats && all_pairs < static_cast<double>(costs_.scale.pull_ceiling);
  }

  std::unique_ptr<Labels> started(const LabelCosts& costs) const {
    std::unique_ptr<Labels> labels =
        gpu_ ? labels_on_a_gpu(costs, *gpu_) : labels_on_the_cpu(costs, threads_);
    if (!labels->start()) refuse_unary(costs);
    return labels;
  }

  numbers::Dyadic least_unary() const {
    LabelCosts without_pairs = costs_;
    without_pairs.pairs.links.clear();
    return started(without_pairs)->value();
  }

  /// Returns nothing if it was stopped.
  std::optional<Found> expand(double dearest) {
    costs_.scale = scale_for(costs_, dearest);
    const std::unique_ptr<Labels> labels = started(costs_);
    Moves moves(*labels, costs_.labels, options_);
    const bool has_ended = moves.run(most_cycles_);
    run::add_report(report_, moves.report);
    return has_ended ? std::optional(Found{labels->value(), labels->labels()}) : std::nullopt;
  }

  const MaxFlowOptions& options_;
  std::size_t most_cycles_;
  LabelCosts costs_;
  /// Where the caller's arrays are, and where the moves are made.
  std::optional<int> home_;
  std::optional<int> gpu_;
  int threads_;
  Report report_;
};

}  // namespace
}  // namespace grids

LabellingResult alpha_expansion(const LabelProblem& problem, const MaxFlowOptions& options) {
  if (problem.cycles == 0) throw InputError("cycles is 0, but must be at least 1");
  run::require_usable(run::wish_of(options));
  return run::with_device_errors([&] { return grids::Expansion(problem, options).run(); });
}

}  // namespace pulsegraph
