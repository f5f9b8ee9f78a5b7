// Reads and writes files on the ranks of a job, with shares as solve.hpp describes them. All ranks
// call these together.
#pragma once

#include <filesystem>
#include <string_view>

#include "host/distributed/transport/transport.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::distributed {

template <class File>
struct FileShare {
  /// With the notes on this rank's part.
  File file{};
  /// If the ranks cannot share the file: why not.
  std::string_view obstacle{};
};

/// Each rank reads an equal part of the file's bytes.
FileShare<MaxFlowFile> read_share(Transport& transport, const std::filesystem::path& path,
                                  const MaxFlowReadOptions& options);
FileShare<MinCostFile> read_share(Transport& transport, const std::filesystem::path& path,
                                  const MinCostReadOptions& options);

/// Rank 0 writes the file, as write_solution() would, and the others send it their lines.
void write_shares(Transport& transport, const std::filesystem::path& path, const MaxFlowFile& share,
                  const MaxFlowSolution& solution);
void write_shares(Transport& transport, const std::filesystem::path& path, const MinCostFile& share,
                  const MinCostSolution& solution);

}  // namespace pulsegraph::distributed
