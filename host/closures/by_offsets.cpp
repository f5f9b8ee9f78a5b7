// Closures as cuts of a grid. A chosen block pays minus its value, and no finite cut has a block
// without one that it needs.
#include <algorithm>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/closures/closures.hpp"
#include "host/closures/parametric.hpp"
#include "host/grids/driver.hpp"
#include "host/grids/pulse/gpu_arrays.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph::closures {
namespace {

grids::Problem problem_of(const Array& values, const Offsets& offsets) {
  Grid grid{.shape = values.shape, .source = 0, .sink = values};
  for (const Offset& offset : offsets) grid.neighbours.push_back({offset, infinite, 0});
  grids::Problem problem = grids::problem_of(grid, {.sink = "values", .neighbours = "needs"});
  problem.sink.is_negated = true;
  return problem;
}

/// Gives `k` to the chosen blocks that no earlier closure has.
void note_first(const Array& chosen, std::int32_t k, const Array& first) {
  if (first.gpu) return grids::pulse::note_first_on_gpu(chosen, k, first);
  const std::span<std::int32_t> first_of(arrays::writable<std::int32_t>(first), first.size());
  if (k == 0) std::ranges::fill(first_of, -1);
  std::ranges::transform(first_of, chosen.entries<std::uint8_t>(), first_of.begin(),
                         [=](std::int32_t so_far, std::uint8_t is_chosen) {
                           return so_far < 0 && is_chosen != 0 ? k : so_far;
                         });
}

/// The CPU has a quicker way than a lattice, with its weights for every pair.
std::optional<Found> find_by_pseudoflow(const Array& values, const Offsets& offsets,
                                        const MaxFlowOptions& options) {
  const bool is_for_the_cpu =
      options.device == Device::cpu || (options.device == Device::automatic && !values.gpu);
  const bool may_be_pseudoflow = options.algorithm == MaxFlowAlgorithm::automatic ||
                                 options.algorithm == MaxFlowAlgorithm::pseudoflow;
  if (!is_for_the_cpu || !may_be_pseudoflow) return std::nullopt;
  const Array on_the_host = arrays::moved_to({}, values);
  return find_parametric(problem_of(arrays::slice(on_the_host, 0), offsets), on_the_host, options);
}

Array as_the_only_set(Array values) {
  values.shape.insert(values.shape.begin(), 1);
  if (!values.strides.empty()) values.strides.insert(values.strides.begin(), 0);
  return values;
}

Array mask_of_chosen(const Array& first) {
  Array mask = arrays::allocate(Array::Type::uint8, first.shape);
  std::ranges::transform(first.entries<std::int32_t>(), arrays::writable<std::uint8_t>(mask),
                         [](std::int32_t k) { return k >= 0; });
  return mask;
}

}  // namespace

Found find_one(const Array& values, const Offsets& offsets, const MaxFlowOptions& options) {
  if (std::optional<Found> found = find_by_pseudoflow(as_the_only_set(values), offsets, options)) {
    if (found->status == Status::optimal)
      found->blocks = arrays::moved_to(values.gpu, mask_of_chosen(found->blocks));
    return std::move(*found);
  }
  grids::Workshop workshop;
  auto [cut, report] = cut_exactly(problem_of(values, offsets), options, workshop);
  report.reached = {};
  if (cut.status == Status::stopped)
    return {.status = Status::stopped, .report = std::move(report)};
  return {.values = {-cut.values.front()}, .blocks = cut.source_side, .report = std::move(report)};
}

// Each closure goes on from the flow of the last.
Found find_nested(const Array& values, const Offsets& offsets, const MaxFlowOptions& options) {
  if (std::optional<Found> found = find_by_pseudoflow(values, offsets, options)) {
    if (found->status == Status::optimal)
      found->blocks = arrays::moved_to(values.gpu, found->blocks);
    return std::move(*found);
  }
  const Array first =
      arrays::allocate(Array::Type::int32, arrays::slice(values, 0).shape, values.gpu);
  Found found;
  MaxFlowOptions on_one_device = options;
  grids::Workshop workshop;
  grids::Problem earlier;
  for (std::size_t k = 0; k < values.shape.front(); ++k) {
    grids::Problem problem = problem_of(arrays::slice(values, k), offsets);
    if (workshop.scale)
      workshop.engine->raise_pulls(as_read_on(options.device, earlier),
                                   as_read_on(options.device, problem), *workshop.scale);
    const auto [cut, report] = cut_exactly(problem, on_one_device, workshop);
    run::add_report(found.report, report);
    if (cut.status == Status::stopped)
      return {.status = Status::stopped, .report = std::move(found.report)};
    on_one_device.device = run::device_of(report);
    found.values.push_back(-cut.values.front());
    note_first(cut.source_side, static_cast<std::int32_t>(k), first);
    earlier = std::move(problem);
  }
  found.blocks = first;
  return found;
}

}  // namespace pulsegraph::closures
