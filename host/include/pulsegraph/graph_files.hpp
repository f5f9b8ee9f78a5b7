// Graph files, and the solution files that go with them. All that files.hpp says of paths, gzip and
// errors holds here too.
#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "pulsegraph/coloring.hpp"
#include "pulsegraph/formats.hpp"

namespace pulsegraph {

struct GraphReadOptions {
  FileFormat format = FileFormat::automatic;
  TableOptions table{};
};

struct GraphFile {
  Graph graph;
  Notation notation{.first_name = 1};
  /// Remarks for the user, such as how many loops were dropped.
  std::vector<std::string> notes{};
};

GraphFile read_graph(const std::filesystem::path& path, const GraphReadOptions& options = {});

/// In the DIMACS coloring format. Each line of `comment` becomes a "c" line.
void write_graph(const std::filesystem::path& path, const Graph& graph,
                 const std::string& comment = {});

using GraphSolution = std::variant<Coloring, IndependentSet, Matching>;

/// The kind is told from the lines. A file with none but "s 0" is an empty matching.
GraphSolution read_solution(const std::filesystem::path& path, const GraphFile& problem);

void write_solution(const std::filesystem::path& path, const GraphFile& problem,
                    const Coloring& solution, SolutionFormat format = SolutionFormat::automatic);
void write_solution(const std::filesystem::path& path, const GraphFile& problem,
                    const IndependentSet& solution,
                    SolutionFormat format = SolutionFormat::automatic);
void write_solution(const std::filesystem::path& path, const GraphFile& problem,
                    const Matching& solution, SolutionFormat format = SolutionFormat::automatic);

}  // namespace pulsegraph
