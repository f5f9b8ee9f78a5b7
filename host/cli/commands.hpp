// The commands of the pulsegraph program, and what more than one of them needs.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>

#include "host/cli/program.hpp"
#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph::cli {

using Json = nlohmann::ordered_json;

Command add_maxflow(const Parser& program);
Command add_mincost(const Parser& program);
Command add_color(const Parser& program);
Command add_mis(const Parser& program);
Command add_match(const Parser& program);
Command add_verify(const Parser& program);
Command add_generate(const Parser& program);
Command add_info(const Parser& program);

/// Adds --source and --sink. Their help ends in `meaning`.
template <class ReadOptions>
void add_terminal_options(const Parser& parser, ReadOptions& options, const std::string& meaning) {
  parser.number({"--source", "V", "The source " + meaning}, {1, most_vertices},
                [&](std::uint64_t v) { options.source = v; });
  parser.number({"--sink", "V", "The sink " + meaning}, {1, most_vertices},
                [&](std::uint64_t v) { options.sink = v; });
}

void add_format_option(const Parser& parser, GraphReadOptions& options);

template <class File>
File with_notes_shown(File file) {
  for (const std::string& text : file.notes) note(text);
  return file;
}

/// The command that finds such a solution.
inline const char* problem_of(const Coloring& /*solution*/) { return "color"; }
inline const char* problem_of(const IndependentSet& /*solution*/) { return "mis"; }
inline const char* problem_of(const Matching& /*solution*/) { return "match"; }

/// Such as "a valid coloring with 3 colors".
std::string describe(const Coloring& solution);
std::string describe(const IndependentSet& solution);
std::string describe(const Matching& solution);

/// An integer when whole and within 64 bits, else an exact decimal in a string. Null if none.
Json value_json(const MaxFlowSolution& solution, const Notation& notation);
Json value_json(const MinCostSolution& solution, const Notation& notation);

/// An object that has the member "flow_value", in the same form, if the network has terminals.
Json flow_value_json(const MinCostFile& file, const MinCostSolution& solution);

}  // namespace pulsegraph::cli
