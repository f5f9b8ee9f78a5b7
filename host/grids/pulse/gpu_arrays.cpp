#include "host/grids/pulse/gpu_arrays.hpp"

#include <bit>
#include <unordered_set>
#include <vector>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/grids/engine.hpp"
#include "host/grids/pulse/tiled_grid.hpp"
#include "kernels/grids/layer_passes.hpp"

namespace pulsegraph::grids::pulse {
namespace {

using kernels::grids::layer_passes_on_cuda;
using kernels::grids::NewWeight;

template <class Number>
std::vector<NewWeight> last_for_each_cell(std::span<const Vertex> cells, const Array& entries) {
  const std::vector<Number> numbers = arrays::entries_of<Number>(entries);
  std::vector<NewWeight> weights;
  std::unordered_set<Vertex> seen;
  for (std::size_t at = cells.size(); at-- > 0;) {
    const Number number = numbers[entries.shape.empty() ? 0 : at];
    if (seen.insert(cells[at]).second)
      weights.push_back({std::bit_cast<std::int64_t>(number), cells[at]});
  }
  return weights;
}

}  // namespace

Array copy_on_gpu(int gpu, const Problem& problem, const Weights& weights, const Link* link,
                  bool as_doubles, double unit) {
  Array copy =
      arrays::allocate(as_doubles ? Array::Type::float64 : Array::Type::int64, problem.shape, gpu);
  if (problem.cells == 0) return copy;
  // A grid with nothing but these weights, in its first direction.
  Problem alone = problem_of({.shape = problem.shape, .source = 0, .sink = 0});
  alone.has_floats = as_doubles;
  if (link == nullptr) {
    alone.sink = weights;
  } else {
    alone.links = {*link};
    alone.links.front().forth = alone.links.front().back = weights;
  }
  TiledGrid tiled(alone, gpu);
  layer_passes_on_cuda(gpu)->copy_weights(
      {tiled.weights(alone, {}), unit, arrays::writable<void>(copy)});
  return copy;
}

void overwrite_on_gpu(const Array& array, std::span<const Vertex> cells, const Array& entries) {
  const std::vector<NewWeight> weights = arrays::is_float(array.type)
                                             ? last_for_each_cell<double>(cells, entries)
                                             : last_for_each_cell<Amount>(cells, entries);
  layer_passes_on_cuda(array.gpu.value_or(0))
      ->write_weights(weights, arrays::writable<std::int64_t>(array));
}

void require_exact_as_doubles(const Array& array, const std::string& name) {
  if (array.gpu && array.type == Array::Type::int64 && !array.shape.empty() &&
      array.size() + 2 <= most_vertices) {
    const Problem as_pulls = problem_of({.shape = array.shape, .source = array, .sink = 0});
    if (pulse_engine_on_gpu(*array.gpu)->survey(as_pulls).strongest_pull < 0x1p53) return;
  }
  arrays::require_exact_as_doubles(array, name);
}

bool is_finite_and_rising_on_gpu(const Array& values) {
  const int gpu = values.gpu.value_or(0);
  const auto step_to = [&](std::size_t k) {
    const Array now = arrays::slice(values, k);
    return problem_of({now.shape, now, k > 0 ? arrays::slice(values, k - 1) : now});
  };
  if (values.size() == 0) return true;
  TiledGrid tiled(step_to(0), gpu);
  for (std::size_t k = 0; k < values.shape.front(); ++k) {
    if (layer_passes_on_cuda(gpu)->count_falls(tiled.weights(step_to(k), {})) > 0) return false;
  }
  return true;
}

void note_first_on_gpu(const Array& chosen, std::int32_t k, const Array& first) {
  layer_passes_on_cuda(first.gpu.value_or(0))
      ->note_first(static_cast<Index>(first.size()), {static_cast<const std::uint8_t*>(chosen.data),
                                                      k, arrays::writable<std::int32_t>(first)});
}

}  // namespace pulsegraph::grids::pulse
