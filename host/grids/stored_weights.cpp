#include "host/grids/stored_weights.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/grids/pulse/gpu_arrays.hpp"
#include "host/problems/grid_runs.hpp"

namespace pulsegraph::grids {
namespace {

template <class Number>
Array flat_copy(const Problem& problem, const Weights& weights, const Link* link) {
  Array copy = arrays::allocate(Array::type_of<Number>(), problem.shape);
  Runs(problem, longest_run).share_out(1, [&](auto for_each_run) {
    Run pairs;
    for_each_run([&](const Run& run) {
      Number* const first = arrays::writable<Number>(copy) + run.first;
      if (link == nullptr) return read(weights, run, first);
      std::fill_n(first, run.size, 0);
      const Index position = run.find_pairs(*link, End::cell, pairs);
      read(weights, pairs, first + position);
    });
  });
  return copy;
}

template <class Number>
Weights copy_as(const Problem& problem, Weights weights, const Link* link, bool expands) {
  if (weights.given_shape.empty() && !expands) {
    weights.array = Array(arrays::entries_of<Number>(weights.as_given()).front());
    weights.array.strides.resize(problem.shape.size());
    weights.array.shape = problem.shape;
    return weights;
  }
  if (!problem.gpu) weights.array = arrays::moved_to({}, weights.array);
  Weights copy = weights_in(problem.gpu ? pulse::copy_on_gpu(*problem.gpu, problem, weights, link,
                                                             std::is_floating_point_v<Number>)
                                        : flat_copy<Number>(problem, weights, link));
  copy.name = weights.name;
  return copy;
}

template <class Number>
void overwrite_as(const Weights& stored, std::span<const Vertex> cells, const Array& entries) {
  const std::vector<Number> numbers = arrays::entries_of<Number>(entries);
  for (std::size_t at = 0; at < cells.size(); ++at)
    arrays::writable<Number>(stored.array)[cells[at]] = numbers[entries.shape.empty() ? 0 : at];
}

}  // namespace

Weights stored_copy(const Problem& problem, const Weights& weights, const Link* link,
                    bool as_doubles, bool expands) {
  if (!as_doubles && !arrays::is_float(weights.array.type))
    return copy_as<Amount>(problem, weights, link, expands);
  pulse::require_exact_as_doubles(weights.as_given(), weights.name);
  return copy_as<double>(problem, weights, link, expands);
}

bool can_take(const Weights& stored, const Array& entries) {
  return !stored.given_shape.empty() &&
         (arrays::is_float(stored.array.type) || !arrays::is_float(entries.type));
}

void overwrite(const Weights& stored, std::span<const Vertex> cells, const Array& entries) {
  if (stored.array.gpu) return pulse::overwrite_on_gpu(stored.array, cells, entries);
  (arrays::is_float(stored.array.type) ? overwrite_as<double> : overwrite_as<Amount>)(stored, cells,
                                                                                      entries);
}

}  // namespace pulsegraph::grids
