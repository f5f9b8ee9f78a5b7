// Learns from the environment whether a launcher, such as mpirun or srun, has started this process.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace pulsegraph::distributed {

/// The place of this process among those that were started together.
struct Launch {
  /// Such as "Slurm's srun".
  std::string_view launcher;
  std::uint64_t rank = 0;
  /// Some launchers do not tell.
  std::optional<std::uint64_t> ranks;
};

/// Nothing if the process is known to be the only one, or if no launcher has started it.
std::optional<Launch> find_parallel_launch();

/// Only Open MPI's jobs can be joined.
bool was_started_by_open_mpi();

}  // namespace pulsegraph::distributed
