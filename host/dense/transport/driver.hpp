// A transport whose amounts Python has widened, and which keep the noise of their own type.
#pragma once

#include <optional>

#include "pulsegraph/assignment.hpp"

namespace pulsegraph::dense {

/// As pulsegraph::transport(). If the amounts were floats of a type that Array lacks, `precision`
/// has its significant bits, which set their noise.
TransportResult transport(const Array& supply, const Array& demand, const CostMatrix& cost,
                          const MatrixOptions& options, std::optional<int> precision);

}  // namespace pulsegraph::dense
