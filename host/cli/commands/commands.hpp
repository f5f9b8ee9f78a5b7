// The commands of the pulsegraph program, and what more than one of them needs.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "host/cli/program/program.hpp"
#include "host/cli/reading.hpp"
#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph::cli {

using Json = nlohmann::ordered_json;

Command add_maxflow(const Parser& program);
Command add_mincost(const Parser& program);
Command add_assign(const Parser& program);
Command add_color(const Parser& program);
Command add_mis(const Parser& program);
Command add_match(const Parser& program);
Command add_verify(const Parser& program);
Command add_trace(const Parser& program);
Command add_generate(const Parser& program);
Command add_info(const Parser& program);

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

/// An integer when whole and within 64 bits, else an exact decimal in a string.
Json number_json(const std::string& decimal);
/// The same, or null if there is no number.
Json number_json(std::optional<Total> value, int decimals);

/// That of a flow problem. A maximum flow's notation has no cost decimals.
template <class Solution>
Json value_json(const Solution& solution, const Notation& notation) {
  if (solution.status != Status::optimal) return nullptr;
  return number_json(to_string(solution.value, notation.decimals + notation.cost_decimals));
}

/// An object that has the member "flow_value", in the same form, if the network has terminals.
template <class File, class Solution>
Json flow_value_json(const File& file, const Solution& solution) {
  if (!file.network.terminals) return Json::object();
  const std::string value = to_string(solution.flow_value, file.notation.decimals);
  return {{"flow_value", solution.status == Status::optimal ? number_json(value) : Json()}};
}

std::string counted(std::uint64_t count, const char* one, const char* many);

}  // namespace pulsegraph::cli
