// The algorithm `pulse`: it plans the kernels' auction from the widths of a few shortlists.
#pragma once

#include <vector>

#include "host/dense/counters.hpp"
#include "host/dense/pulse/machine_matrix.hpp"
#include "kernels/hooks.hpp"

namespace pulsegraph::dense::pulse {

/// Returns tolls near their optimum, or any tolls if the problem is infeasible. The matrix is open,
/// and has no fault and no more rows than columns. Throws sim::Stopped.
std::vector<double> tolls_by_auction(const MachineMatrix& matrix, Counters& counters,
                                     const kernels::Hooks& hooks);

}  // namespace pulsegraph::dense::pulse
