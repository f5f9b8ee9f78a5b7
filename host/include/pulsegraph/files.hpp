// DIMACS problem files and solution files. The path "-" is standard input or output.
//
// Readers take gzip too, and throw InputError with the file, the line and the cause. Writers
// compress when the name ends in ".gz", and either write the whole file or throw WriteError.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "pulsegraph/max_flow.hpp"

namespace pulsegraph {

struct MaxFlowFile {
  FlowNetwork network;
  Notation notation{.first_name = 1};
  /// Remarks for the user, such as the error bound if capacities had to be rounded.
  std::vector<std::string> notes{};
  /// Vertices without arcs that the network leaves out, because the header claims very many.
  Vertex omitted_vertices = 0;
};

struct MaxFlowReadOptions {
  /// Terminals to use in place of the file's own, numbered as in the file.
  std::optional<std::uint64_t> source{};
  std::optional<std::uint64_t> sink{};
};

MaxFlowFile read_max_flow(const std::filesystem::path& path,
                          const MaxFlowReadOptions& options = {});

/// Vertices are written from 1, as DIMACS demands. Each line of `comment` becomes a "c" line.
void write_max_flow(const std::filesystem::path& path, const FlowNetwork& network,
                    const std::string& comment = {});

/// A file without "f" lines gives an empty flow, and one without "v" lines an empty source side.
MaxFlowSolution read_solution(const std::filesystem::path& path, const MaxFlowFile& problem);

void write_solution(const std::filesystem::path& path, const MaxFlowFile& problem,
                    const MaxFlowSolution& solution);

}  // namespace pulsegraph
