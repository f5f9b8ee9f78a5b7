// The first pass over a grid's weights, on the CPU.
#pragma once

#include "host/grids/engine.hpp"

namespace pulsegraph::grids::cpu {

Survey survey_of(const Problem& problem, int threads);

}  // namespace pulsegraph::grids::cpu
