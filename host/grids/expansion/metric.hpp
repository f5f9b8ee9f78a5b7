// The costs between labels, which must be a metric for every move to be a cut.
#pragma once

#include <cstddef>
#include <vector>

#include "pulsegraph/array.hpp"

namespace pulsegraph::grids {

/// Throws InputError, with the labels at fault. Floats may miss by the noise of their type.
void require_metric(const Array& pairwise, std::size_t labels);

/// The entries of such a metric, with 0 for any noise that is negative or on the diagonal.
template <class Number>
std::vector<Number> distances_of(const Array& pairwise);

}  // namespace pulsegraph::grids
