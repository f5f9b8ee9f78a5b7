// The families of minimum-cost flow problems, all feasible. docs/generators.md describes them, and
// catalog.cpp checks their ranges.
#pragma once

#include "host/generators/builder.hpp"
#include "pulsegraph/min_cost_flow.hpp"
#include "sim/random.hpp"

namespace pulsegraph::generators {

using sim::Random;

CostNetwork sparse(Number vertices, Number degree, Number most_cost, Random random);
CostNetwork supply_grid(Number side, Number percent, Number most_cost, Random random);
CostNetwork transport(Number sources, Number sinks, Number most_cost, Random random);
CostNetwork assignment(Number side, Number degree, Number most_cost, Random random);
CostNetwork torus(Number side, Number reach, Number most_cost, Random random);

}  // namespace pulsegraph::generators
