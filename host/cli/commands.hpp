// The commands of the pulsegraph program, and what more than one of them needs.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "host/cli/program.hpp"
#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph::cli {

using Json = nlohmann::ordered_json;

Command add_maxflow(const Parser& program);
Command add_color(const Parser& program);
Command add_mis(const Parser& program);
Command add_match(const Parser& program);
Command add_verify(const Parser& program);
Command add_generate(const Parser& program);
Command add_info(const Parser& program);

/// Adds --source and --sink.
void add_terminal_options(const Parser& parser, MaxFlowReadOptions& options);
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

}  // namespace pulsegraph::cli
