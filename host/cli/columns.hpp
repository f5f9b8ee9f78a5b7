// What the commands color and verify share for the columns of a matrix.
#pragma once

#include <string>

#include "host/cli/judge_flows.hpp"
#include "host/formats/text/line_reader.hpp"
#include "pulsegraph/column_coloring.hpp"

namespace pulsegraph::cli {

/// The problem's name in JSON, and for verify's --problem.
inline constexpr const char* columns_problem = "color-columns";

/// Throws InputError if the options are for another format.
PatternFile read_pattern_as_asked(formats::LineReader& lines, const GraphReadOptions& options);

/// Such as "a valid coloring of the columns with 3 colors".
std::string describe_columns(const Coloring& solution);

Finding judge_columns(formats::LineReader& lines, const GraphReadOptions& options,
                      const std::string& solution_path);

}  // namespace pulsegraph::cli
