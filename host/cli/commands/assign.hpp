// What the command assign shares with info.
#pragma once

#include <vector>

#include "host/run/names.hpp"
#include "pulsegraph/assignment.hpp"

namespace pulsegraph::cli {

/// Those that can solve the assignment of a file.
std::vector<run::Named<MatrixAlgorithm>> assignment_algorithms();

}  // namespace pulsegraph::cli
