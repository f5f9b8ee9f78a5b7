// What DIMACS problem files and solution files have in common.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "host/formats/text/line_reader.hpp"

namespace pulsegraph::formats {

inline bool is_spreadsheet_error(std::string_view word) {
  constexpr std::array errors{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"};
  return std::find(errors.begin(), errors.end(), word) != errors.end();
}

/// A remark starts with '#'. So does a spreadsheet's error value, but that stands where data was.
inline bool starts_remark(std::string_view word) {
  return word[0] == '#' && !is_spreadsheet_error(word);
}

/// Moves to the next line that is not a comment, and returns its first word: empty at the end.
inline std::string_view next_tag(LineReader& lines) {
  while (lines.next_line()) {
    const std::string_view tag = lines.word();
    if (tag[0] != 'c' && tag[0] != 'C' && !starts_remark(tag)) return tag;
  }
  return {};
}

/// The command that solves a header's problem type, or nothing if that is not a flow problem.
inline std::string_view flow_command_for(std::string_view type) {
  if (spells(type, "max")) return "maxflow";
  return spells(type, "min") || spells(type, "asn") ? "mincost" : "";
}

inline constexpr std::array graph_types{"edge", "edges", "col", "clq", "band",
                                        "sp",   "tw",    "td",  "ds"};

inline bool is_graph_type(std::string_view type) {
  return std::ranges::any_of(graph_types, [=](const char* name) { return spells(type, name); });
}

/// Reads up to the value of a solution file's "s" line.
inline void find_value(LineReader& lines) {
  const std::string_view tag = next_tag(lines);
  if (tag.empty()) lines.fail("the file ends without an \"s VALUE\" line");
  if (tag.find(',') != std::string_view::npos || spells(tag, "from") || spells(tag, "vertex"))
    lines.fail("a table cannot be read back; write the solution with --output-format dimacs");
  if (letter_of(tag) != 's') lines.fail_expecting("\"s VALUE\" first", tag);
}

}  // namespace pulsegraph::formats
