// The table of algorithms for a matrix of costs.
#pragma once

#include <span>

#include "host/run/algorithm_table.hpp"
#include "pulsegraph/assignment.hpp"

namespace pulsegraph::dense {

enum class Task : std::uint8_t { assignment, transport };

struct Algorithm {
  std::string_view name;
  MatrixAlgorithm choice;
  run::Devices devices;
  /// The one task that it can do, if it cannot do both.
  std::optional<Task> task;
};

std::span<const Algorithm> algorithms();

std::string name_of(MatrixAlgorithm algorithm);

/// Throws InputError or DeviceError if the options do not suit the task or the machine.
void require_usable(const MatrixOptions& options, Task task);

}  // namespace pulsegraph::dense
