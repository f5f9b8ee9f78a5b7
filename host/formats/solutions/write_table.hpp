// Results as tables for spreadsheets. Each solution matches its problem.
#pragma once

#include <filesystem>
#include <optional>

#include "pulsegraph/column_coloring.hpp"
#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph::formats {

/// A comma or a tab, or nothing if the solution is to be in DIMACS style.
std::optional<char> separator_for(const std::filesystem::path& path, SolutionFormat format);

struct TableFile {
  const std::filesystem::path& path;
  char separator;
};

/// These two take a public file and its solution, or an exact one.
template <class File, class Solution>
void write_max_flow_table(TableFile file, const File& problem, const Solution& solution);
template <class File, class Solution>
void write_min_cost_table(TableFile file, const File& problem, const Solution& solution);

void write_table(TableFile file, const GraphFile& problem, const Coloring& solution);
void write_table(TableFile file, const PatternFile& problem, const Coloring& solution);
void write_table(TableFile file, const GraphFile& problem, const IndependentSet& solution);
void write_table(TableFile file, const GraphFile& problem, const Matching& solution);

}  // namespace pulsegraph::formats
