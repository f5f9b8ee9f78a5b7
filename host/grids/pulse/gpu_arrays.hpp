// Work on arrays that leaves them on their GPU. All of it throws sim::DeviceFailure.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "host/problems/grid_problem.hpp"

namespace pulsegraph::grids::pulse {

/// A new array of int64, or of doubles times `unit`, in the grid's shape. `link` is the one that
/// the weights belong to, if any, and cells without that neighbour get 0.
Array copy_on_gpu(int gpu, const Problem& problem, const Weights& weights, const Link* link,
                  bool as_doubles, double unit = 1);

/// Replaces entries of such an array. `entries` is a single number, or has one for each of the
/// cells. If a cell is listed twice, its last entry counts.
void overwrite_on_gpu(const Array& array, std::span<const Vertex> cells, const Array& entries);

/// As in host/arrays/entries.hpp, but an array on a GPU is only fetched to name a fault.
void require_exact_as_doubles(const Array& array, const std::string& name);

/// Whether all values are finite, and none is less than the one before it along the first axis.
bool is_finite_and_rising_on_gpu(const Array& values);

/// Gives `k` to the chosen entries of `first` that are negative. The call for 0 sets all entries.
void note_first_on_gpu(const Array& chosen, std::int32_t k, const Array& first);

}  // namespace pulsegraph::grids::pulse
