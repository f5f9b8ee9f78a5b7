// A solution that was found for a file's rounded network, brought back to that network's units.
#pragma once

#include <optional>

#include "host/formats/scaling/exact_file.hpp"

namespace pulsegraph::numbers {

/// The solution was read for the file's `exact`. Returns nothing unless it claims an optimum, and
/// the rounded network can state all its numbers.
std::optional<MaxFlowSolution> in_rounded_units(const MaxFlowFile& file,
                                                const exact::Solution& solution);
std::optional<MinCostSolution> in_rounded_units(const MinCostFile& file,
                                                const exact::Solution& solution);

}  // namespace pulsegraph::numbers
