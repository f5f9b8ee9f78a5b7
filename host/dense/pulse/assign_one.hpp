// One assignment whose matrix the kernels scan, while the host's solver works on the shortlists.
#pragma once

#include <cstddef>

#include "host/dense/batch.hpp"
#include "host/dense/inputs.hpp"
#include "host/dense/pulse/machine_matrix.hpp"

namespace pulsegraph::dense::pulse {

/// Solves and checks this problem of the batch, by `automatic` or by `pulse`. The costs are on the
/// device of the passes, and the solution is in the caller's terms.
ExactAssignment assign_one(const DenseCosts& costs, std::size_t problem, const Passes& passes,
                           const MatrixOptions& options, Shift& shift);

}  // namespace pulsegraph::dense::pulse
