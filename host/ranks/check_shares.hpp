// The checkers for a network and a solution that are shared among ranks, as solve.hpp describes.
// Each rank checks the arcs that it read, and the balance of the vertices in its block. The
// checkers have only the transport in common with the solvers.
//
// All ranks call them together. The solution is proved if every rank's verdict is valid.
#pragma once

#include "host/certificates/max_flow.hpp"
#include "host/distributed/transport/transport.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::distributed {

/// For an optimum.
Verdict check_shares(Transport& transport, const FlowNetwork& share,
                     const MaxFlowSolution& solution, certificates::Conservation conservation);

/// For an optimum or an infeasible problem, without terminals.
Verdict check_shares(Transport& transport, const CostNetwork& share,
                     const MinCostSolution& solution);

}  // namespace pulsegraph::distributed
