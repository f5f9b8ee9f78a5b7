// The files of flow problems and of their solutions. The path "-" is standard input or output.
//
// Readers take gzip too, and throw InputError with the file, the line and the cause. Writers
// compress when the name ends in ".gz", and either write the whole file or throw WriteError.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "pulsegraph/formats.hpp"
#include "pulsegraph/max_flow.hpp"
#include "pulsegraph/min_cost_flow.hpp"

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
  /// Terminals to use in place of the file's own, by the name or number that they have there.
  std::optional<std::string> source{};
  std::optional<std::string> sink{};
  /// 0 for as many as OpenMP offers.
  int threads = 0;
  FileFormat format = FileFormat::automatic;
  TableOptions table{};
};

MaxFlowFile read_max_flow(const std::filesystem::path& path,
                          const MaxFlowReadOptions& options = {});

/// Vertices are written from 1, as DIMACS demands. Each line of `comment` becomes a "c" line.
void write_max_flow(const std::filesystem::path& path, const FlowNetwork& network,
                    const std::string& comment = {});

/// A file without "f" lines gives an empty flow, and one without "v" lines an empty source side.
MaxFlowSolution read_solution(const std::filesystem::path& path, const MaxFlowFile& problem);

void write_solution(const std::filesystem::path& path, const MaxFlowFile& problem,
                    const MaxFlowSolution& solution,
                    SolutionFormat format = SolutionFormat::automatic);

struct MinCostFile {
  CostNetwork network;
  Notation notation{.first_name = 1};
  /// Remarks for the user, such as the error bound if costs had to be rounded.
  std::vector<std::string> notes{};
  /// Vertices without arcs that the network leaves out, because the header claims very many.
  Vertex omitted_vertices = 0;
};

struct MinCostReadOptions {
  /// Both or neither, as the file has them. They become the network's terminals, and the file's
  /// supplies are dropped.
  std::optional<std::string> source{};
  std::optional<std::string> sink{};
  /// 0 for as many as OpenMP offers.
  int threads = 0;
  FileFormat format = FileFormat::automatic;
  TableOptions table{};
};

MinCostFile read_min_cost(const std::filesystem::path& path,
                          const MinCostReadOptions& options = {});

/// Writes a "p min" file. That format has no terminals, so they appear only in a comment.
void write_min_cost(const std::filesystem::path& path, const CostNetwork& network,
                    const std::string& comment = {});

/// A file without "f", "d" or "v" lines gives an empty flow, empty prices or an empty cut.
MinCostSolution read_solution(const std::filesystem::path& path, const MinCostFile& problem);

/// Reads the solution of an earlier problem with the same arcs, for MinCostOptions::warm_start.
/// Numbers are rounded to fit `problem`. Empty unless the file holds an optimal flow with prices.
std::optional<MinCostSolution> read_warm_start(const std::filesystem::path& path,
                                               const MinCostFile& problem);

void write_solution(const std::filesystem::path& path, const MinCostFile& problem,
                    const MinCostSolution& solution,
                    SolutionFormat format = SolutionFormat::automatic);

}  // namespace pulsegraph
