// Files for the ranks of a job, with shares as host/drivers/on_ranks.hpp describes them. All ranks
// call these together.
#pragma once

#include <filesystem>
#include <optional>

#include "pulsegraph/files.hpp"
#include "sim/transport/transport.hpp"

namespace pulsegraph::formats {

/// Each rank reads an equal part of the file's bytes, and has the notes on that part. Nothing
/// unless all ranks see the same DIMACS file, not compressed, whose numbers need no rounding.
std::optional<MaxFlowFile> read_share(sim::Transport& transport, const std::filesystem::path& path,
                                      const MaxFlowReadOptions& options);
std::optional<MinCostFile> read_share(sim::Transport& transport, const std::filesystem::path& path,
                                      const MinCostReadOptions& options);

/// Rank 0 writes the file, as write_solution() would, and the others send it their lines.
void write_shares(sim::Transport& transport, const std::filesystem::path& path,
                  const MaxFlowFile& share, const MaxFlowSolution& solution);
void write_shares(sim::Transport& transport, const std::filesystem::path& path,
                  const MinCostFile& share, const MinCostSolution& solution);

}  // namespace pulsegraph::formats
