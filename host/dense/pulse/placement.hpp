// Whether a dense problem runs on a GPU, and on which.
#pragma once

#include <cstddef>

#include "host/dense/algorithms.hpp"
#include "host/run/placement.hpp"

namespace pulsegraph::dense::pulse {

/// A matrix on a GPU is solved on no other. Throws InputError if the options name one.
run::Wish wish_for(const Array& costs, const MatrixOptions& options);

/// Whether `Device::automatic` takes a GPU. The array may be malformed.
bool is_worth_a_gpu(const Array& costs, Task task, MatrixAlgorithm algorithm);

/// Whether a part of a warp can solve an assignment of this shape.
bool suits_a_group(std::size_t rows, std::size_t columns);

}  // namespace pulsegraph::dense::pulse
