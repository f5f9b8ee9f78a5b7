// Bertsekas's auction (1988) on the shortlists, which is cost scaling for an assignment (Goldberg
// and Kennedy, 1995). It works in doubles, and only brings the tolls near their optimum.
#pragma once

#include <vector>

#include "host/dense/cpu/core.hpp"

namespace pulsegraph::dense::cpu {

/// The matrix has no more rows than columns. There is a toll for each column, and the lists were
/// made for tolls that were no higher. It also ends if the problem is infeasible.
void improve_by_auction(Core& core, std::vector<double>& tolls);

}  // namespace pulsegraph::dense::cpu
