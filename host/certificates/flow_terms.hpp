// The checkers for optimal flows in the caller's own terms. They know nothing of how such a task is
// restated for the solvers.
#pragma once

#include "host/problems/flow_task.hpp"

namespace pulsegraph::certificates {

/// The task's amounts have one denominator, which the answer shares. Without a flow, only the cut
/// is checked.
Verdict verify_max_flow_on_terms(const terms::Task& task, const terms::Answer& answer,
                                 const Notation& notation);
Verdict verify_min_cost_on_terms(const terms::Task& task, const terms::Answer& answer,
                                 const Notation& notation);

}  // namespace pulsegraph::certificates
