#include "host/grids/grid_solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/grids/cpu/survey.hpp"
#include "host/grids/pulse/gpu_arrays.hpp"
#include "host/grids/stored_weights.hpp"
#include "host/maxflow/plan.hpp"
#include "host/problems/grid_runs.hpp"

namespace pulsegraph {
namespace grids {
namespace {

/// The changes of a user are small, and those are quick only where the weights are.
MaxFlowOptions settled(MaxFlowOptions options, const Problem& problem) {
  const bool may_use_a_gpu = options.algorithm == MaxFlowAlgorithm::automatic ||
                             options.algorithm == MaxFlowAlgorithm::pulse;
  if (options.device == Device::automatic)
    options.device = problem.gpu && may_use_a_gpu ? Device::cuda : Device::cpu;
  if (problem.gpu && !options.gpu) options.gpu = problem.gpu;
  maxflow::require_usable(options);
  return options;
}

template <class Number>
Array in_units(const Array& steps, const Shape& shape, Number unit) {
  std::vector<Number> flows = arrays::entries_of<Number>(steps);
  for (Number& flow : flows) flow *= unit;
  return {std::move(flows), shape};
}

Array in_shape(Array flat, const Shape& shape) {
  flat.shape = shape;
  flat.strides.clear();
  return flat;
}

}  // namespace

LastingGrid::LastingGrid(const Grid& grid, const MaxFlowOptions& given)
    : problem_(problem_of(grid)),
      is_batch_(grid.is_batch),
      home_(problem_.gpu),
      options_(settled(given, problem_)) {
  for (const Neighbours& neighbours : grid.neighbours) offsets_.push_back(neighbours.offset);
  const auto store = [&](Weights& weights, const Link* link) {
    weights = stored_copy(problem_, weights, link, false, false);
  };
  const Problem given_problem = problem_;
  problem_.gpu = resident_gpu(problem_, options_);
  store(problem_.source, nullptr);
  store(problem_.sink, nullptr);
  for (Link& link : problem_.links) {
    store(link.forth, &link);
    if (link.is_symmetric) link.back = link.forth;
    if (!link.is_symmetric) store(link.back, &link);
  }
  const Survey survey =
      problem_.gpu ? pulse_engine_on_gpu(*problem_.gpu)->survey(problem_)
                   : cpu::survey_of(problem_, sim::cpu::threads_or_default(options_.threads));
  if (survey.has_fault) require_usable_weights(given_problem);
}

GridCutResult LastingGrid::solve() {
  has_cut_ = false;
  ExactCutResult found = cut_exactly(problem_, options_, workshop_);
  has_cut_ = found.solution.status == Status::optimal;
  if (has_cut_) found.solution.source_side = arrays::moved_to(home_, found.solution.source_side);
  return rounded(std::move(found), problem_, is_batch_);
}

void LastingGrid::set_terminals(std::span<const Vertex> cells, const Array& source,
                                const Array& sink) {
  replace(cells,
          {{&problem_.source, nullptr, source, "source"}, {&problem_.sink, nullptr, sink, "sink"}});
}

void LastingGrid::set_neighbours(std::span<const Vertex> cells,
                                 const std::vector<Neighbours>& neighbours) {
  std::vector<Replacement> replacements;
  for (const auto& [offset, forth, back] : neighbours) {
    const std::string name = "for the offset " + arrays::in_brackets(offset);
    if (const auto count = std::ranges::count(offsets_, offset); count != 1)
      throw InputError(
          fmt::format("the grid has {} weights {}", count == 0 ? "no" : "several sets of", name));
    for (Link& link : problem_.links) {
      if (offsets_[link.number] != offset) continue;
      replacements.push_back({&link.forth, &link, forth, "neighbours " + name});
      if (back || !link.is_symmetric)
        replacements.push_back({&link.back, &link, back.value_or(forth), "backward " + name});
    }
  }
  replace(cells, std::move(replacements));
}

void LastingGrid::require_usable(std::span<const Vertex> cells,
                                 const Replacement& replacement) const {
  const auto& [weights, link, entries, name] = replacement;
  arrays::require_well_formed(entries, name);
  if (!entries.shape.empty() && entries.size() != cells.size()) {
    throw InputError(fmt::format("{} has the shape {}, but there are {} cells to change", name,
                                 arrays::in_brackets(entries.shape), cells.size()));
  }
  arrays::require_entries(entries, name, {.negative = link == nullptr, .infinite = true});
  if (arrays::is_float(weights->array.type)) arrays::require_exact_as_doubles(entries, name);
}

void LastingGrid::replace(std::span<const Vertex> cells, std::vector<Replacement> replacements) {
  std::vector<Vertex> distinct(cells.begin(), cells.end());
  sort_and_drop_repeats(distinct);
  if (!distinct.empty() && distinct.back() >= problem_.cells)
    throw InputError(
        fmt::format("there is no cell {}, since the grid has {}", distinct.back(), problem_.cells));
  // All that can fail comes first.
  std::vector<Weights> writable;
  for (Replacement& each : replacements) {
    require_usable(cells, each);
    each.entries = arrays::moved_to({}, each.entries);
    const bool is_shared =
        each.link != nullptr && each.link->is_symmetric && each.weights == &each.link->back;
    writable.push_back(can_take(*each.weights, each.entries) && !is_shared
                           ? *each.weights
                           : stored_copy(problem_, *each.weights, each.link,
                                         arrays::is_float(each.entries.type), true));
  }

  has_cut_ = false;
  for (std::size_t nth = 0; nth < replacements.size(); ++nth)
    adopt(replacements[nth], writable[nth]);
  const auto write = [&] {
    for (const Replacement& each : replacements) overwrite(*each.weights, cells, each.entries);
  };
  if (!workshop_.scale || defies_steps(replacements)) {
    workshop_.drop_engine();
    return write();
  }
  try {
    workshop_.engine->change(problem_, distinct, write);
  } catch (const sim::DeviceFailure&) {
    workshop_.drop_engine();
    throw;
  }
}

/// The new array has the same weights as the old one.
void LastingGrid::adopt(const Replacement& replacement, const Weights& writable) {
  *replacement.weights = writable;
  if (Link* const link = replacement.link; link != nullptr && link->is_symmetric) {
    link->is_symmetric = replacement.weights == &link->forth;
    if (link->is_symmetric) link->back = writable;
  }
  if (arrays::is_float(writable.array.type) && !std::exchange(problem_.has_floats, true))
    workshop_.drop_engine();
}

/// Whether the new weights are such as Survey::defies_steps describes.
bool LastingGrid::defies_steps(const std::vector<Replacement>& replacements) const {
  const auto is_too_long = [](const Replacement& each) {
    return !arrays::is_exact_as_doubles(each.entries);
  };
  if (problem_.has_floats && std::ranges::any_of(replacements, is_too_long)) return true;
  if (replacements.empty() || replacements.front().link != nullptr) return false;
  const std::vector<double> source = arrays::entries_of<double>(replacements[0].entries);
  const std::vector<double> sink = arrays::entries_of<double>(replacements[1].entries);
  for (std::size_t at = 0;
       at < std::max(source.size(), sink.size()) && !source.empty() && !sink.empty(); ++at) {
    if (std::isinf(source[at % source.size()]) && std::isinf(sink[at % sink.size()])) return true;
  }
  return false;
}

std::vector<Array> LastingGrid::flows() {
  if (!has_cut_)
    throw InputError("there are no flows, unless the last call was a solve that found a cut");
  if (!workshop_.scale)
    throw InputError(
        "there are no flows, because these weights or this algorithm took a list of arcs");
  const Array steps = workshop_.engine->flows(problem_);
  const auto convert = [&](const Array& of_link) {
    if (problem_.gpu) {
      const Weights in_steps = weights_in(in_shape(of_link, problem_.shape));
      return pulse::copy_on_gpu(*problem_.gpu, problem_, in_steps, nullptr, problem_.has_floats,
                                1 / workshop_.scale->steps_per_unit);
    }
    return arrays::moved_to(
        home_, problem_.has_floats
                   ? in_units(of_link, problem_.shape, 1 / workshop_.scale->steps_per_unit)
                   : in_units(of_link, problem_.shape, Amount{1}));
  };
  std::vector<Array> flows(offsets_.size());
  for (std::size_t nth = 0; nth < problem_.links.size(); ++nth)
    flows[problem_.links[nth].number] = convert(arrays::slice(steps, nth));
  for (Array& of_offset : flows) {
    if (of_offset.shape.empty()) of_offset = convert(std::vector<Amount>(problem_.cells));
  }
  return flows;
}

}  // namespace grids

class GridSolver::State : public grids::LastingGrid {
  using LastingGrid::LastingGrid;
};

GridSolver::GridSolver(const Grid& grid, const MaxFlowOptions& options)
    : state_(run::with_device_errors([&] { return std::make_unique<State>(grid, options); })) {}
GridSolver::GridSolver(GridSolver&&) noexcept = default;
GridSolver& GridSolver::operator=(GridSolver&&) noexcept = default;
GridSolver::~GridSolver() = default;

GridCutResult GridSolver::solve() {
  return run::with_device_errors([&] { return state_->solve(); });
}

void GridSolver::set_terminals(std::span<const Vertex> cells, const Array& source,
                               const Array& sink) {
  run::with_device_errors([&] { state_->set_terminals(cells, source, sink); });
}

void GridSolver::set_neighbours(std::span<const Vertex> cells,
                                const std::vector<Neighbours>& neighbours) {
  run::with_device_errors([&] { state_->set_neighbours(cells, neighbours); });
}

std::vector<Array> GridSolver::flows() {
  return run::with_device_errors([&] { return state_->flows(); });
}

}  // namespace pulsegraph
