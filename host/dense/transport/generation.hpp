// Column generation (Dantzig and Wolfe, 1960), for what 128 bits could not settle. The general
// solver for exact numbers works on a few arcs, and the matrix supplies those that its prices or
// its cut show to be missing.
#pragma once

#include "host/dense/cpu/core.hpp"
#include "host/dense/transport/network.hpp"

namespace pulsegraph::dense {

/// Solves the network as it stands, and returns the report. Throws sim::Stopped.
Report solve_on_its_arcs(TransportNetwork& transport, const MinCostOptions& options);

/// Makes the solution exact for the whole matrix. It starts from the network's prices, and from its
/// flow if that is feasible.
void generate_arcs(cpu::Core& core, TransportNetwork& transport, bool has_flow,
                   const MinCostOptions& options);

}  // namespace pulsegraph::dense
