// Reading and writing flow problems and their solutions. docs/formats.md, docs/tables.md and
// docs/solutions.md describe the files.
//
//   const MaxFlowFile file = read_max_flow("pipes.csv", {.source = "Lake", .sink = "Town"});
//   write_solution("flows.csv", file, max_flow(file.network).solution);
//
// The path "-" means standard input or output. Time and memory grow about in proportion to the
// file.
//
// Readers also take gzip. They throw InputError if a file is missing, malformed or beyond a limit,
// and the message gives the file, the line and the cause.
//
// Writers compress a file whose name ends in ".gz". They either write the whole file, or throw
// WriteError and keep any older file of that name. They throw InputError if the network is
// malformed, or if the solution was stopped or does not fit its problem.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pulsegraph/flow_terms.hpp"
#include "pulsegraph/formats.hpp"
#include "pulsegraph/max_flow.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph {

/// A problem with its numbers in full. Only the library looks inside.
struct ExactFile;

/// What becomes of a file's `terms`, with its vertices by their names.
struct TermOptions {
  /// The sources and the sinks beyond the first of each.
  std::vector<std::string> other_sources{};
  std::vector<std::string> other_sinks{};
  bool undirected = false;
  bool partial = false;
};

/// A maximum-flow problem, with what is needed to answer in the file's own names and decimals.
struct MaxFlowFile {
  /// The problem, with its vertices numbered from 0 and its capacities scaled to integers.
  FlowNetwork network;
  /// How the file writes the network's vertices and amounts.
  Notation notation{.first_name = 1};
  /// Remarks for the user, such as the bound on the error if capacities had to be rounded.
  std::vector<std::string> notes{};
  /// The number of vertices without arcs that the network leaves out to save memory. It is 0 unless
  /// the file's header claims over a million more vertices than its arcs could use.
  Vertex omitted_vertices = 0;
  /// Set if the file's numbers, or their sums, are too long for 64 bits. `network` may then be
  /// rounded, and floating::solve() takes the file itself.
  std::shared_ptr<const ExactFile> exact{};
  /// What the options asked for. Unless that was nothing, give it to the solver with `network`.
  FlowTerms terms{};
};

struct MaxFlowReadOptions {
  /// The source, by the name or the number that it has in the file. By default it is the one that a
  /// DIMACS file declares, or a table's vertex named "source" or "s".
  std::optional<std::string> source{};
  /// The sink, in the same way. A table's default is its vertex named "sink" or "t".
  std::optional<std::string> sink{};
  /// The most threads to read with. 0 means OpenMP's default.
  int threads = 0;
  /// The file's format.
  FileFormat format = FileFormat::automatic;
  /// How to read the file if it is a table.
  TableOptions table{};
  /// Whether to take numbers of any size, for floating::solve(). If the file's `exact` is
  /// then set, do not use its `network`, which may have no arcs.
  bool any_size = false;
  /// Further sources and sinks, and the other terms of flow_terms.hpp.
  TermOptions terms{};
};

/// Reads a DIMACS "p max" file, a table or a Matrix Market file. Decimals are scaled to integers,
/// and rounded down with a note if they are too fine for 64 bits (docs/numbers.md).
MaxFlowFile read_max_flow(const std::filesystem::path& path,
                          const MaxFlowReadOptions& options = {});

/// Writes a DIMACS "p max" file, with the vertices numbered from 1 and the amounts as integers.
/// Each line of `comment` becomes a "c" line.
void write_max_flow(const std::filesystem::path& path, const FlowNetwork& network,
                    const std::string& comment = {});

/// Reads a solution file of `problem`, but does not check it: verify() does that. A file without
/// "f" lines gives an empty flow, and one without "v" lines gives an empty source side.
MaxFlowSolution read_solution(const std::filesystem::path& path, const MaxFlowFile& problem);

/// Writes a solution file or a table, in the names and decimals of `problem`.
void write_solution(const std::filesystem::path& path, const MaxFlowFile& problem,
                    const MaxFlowSolution& solution,
                    SolutionFormat format = SolutionFormat::automatic);

/// A minimum-cost problem, with what is needed to answer in the file's own names and decimals.
struct MinCostFile {
  /// The problem, with its vertices numbered from 0 and its numbers scaled to integers.
  CostNetwork network;
  /// How the file writes the network's vertices and amounts.
  Notation notation{.first_name = 1};
  /// Remarks for the user, such as the bound on the error if costs had to be rounded.
  std::vector<std::string> notes{};
  /// The number of vertices without arcs that the network leaves out to save memory. It is 0 unless
  /// the file's header claims over a million more vertices than its arcs could use.
  Vertex omitted_vertices = 0;
  /// Set if the file's numbers, or their sums, are too long for 64 bits. `network` may then be
  /// rounded, and floating::solve() takes the file itself.
  std::shared_ptr<const ExactFile> exact{};
  /// The arcs whose cost is inf, in ascending order. In `network`, their bounds and costs are 0.
  std::vector<std::size_t> forbidden_arcs{};
  /// What the options asked for. Unless that was nothing, give it to the solver with `network`.
  FlowTerms terms{};
};

struct MinCostReadOptions {
  /// The terminals of a cheapest maximum flow, by the names or numbers that they have in the file.
  /// Give both or neither. With them, a DIMACS file's supplies are dropped with a note, and
  /// `table.supplies` must be empty.
  std::optional<std::string> source{};
  std::optional<std::string> sink{};
  /// The most threads to read with. 0 means OpenMP's default.
  int threads = 0;
  /// The file's format.
  FileFormat format = FileFormat::automatic;
  /// How to read the file if it is a table, and where the supplies of a table or a matrix are.
  TableOptions table{};
  /// Whether to take numbers of any size, for floating::solve(). If the file's `exact` is
  /// then set, do not use its `network`, which may have no arcs.
  bool any_size = false;
  /// Further sources and sinks, and the other terms of flow_terms.hpp.
  TermOptions terms{};
};

/// Reads a DIMACS "p min" or "p asn" file, a table or a Matrix Market file. Decimals are scaled to
/// integers. If they are too fine for 64 bits, costs are rounded up with a note, but bounds and
/// supplies are refused (docs/numbers.md).
MinCostFile read_min_cost(const std::filesystem::path& path,
                          const MinCostReadOptions& options = {});

/// Writes a DIMACS "p min" file, in the way of write_max_flow(). That format has no terminals, so
/// they appear only in a comment.
void write_min_cost(const std::filesystem::path& path, const CostNetwork& network,
                    const std::string& comment = {});

/// Reads a solution file of `problem`, but does not check it: verify() does that. A file without
/// "f", "d" or "v" lines gives an empty flow, empty prices or an empty cut.
MinCostSolution read_solution(const std::filesystem::path& path, const MinCostFile& problem);

/// Reads the solution file of an earlier problem with the same arcs, for
/// MinCostOptions::warm_start. Its numbers are rounded to the decimal places of `problem`. Returns
/// nothing unless the file holds an optimal flow with prices.
std::optional<MinCostSolution> read_warm_start(const std::filesystem::path& path,
                                               const MinCostFile& problem);

/// Writes a solution file or a table, in the names and decimals of `problem`.
void write_solution(const std::filesystem::path& path, const MinCostFile& problem,
                    const MinCostSolution& solution,
                    SolutionFormat format = SolutionFormat::automatic);

}  // namespace pulsegraph
