// Judges the solution file of an assignment, for the command verify.
#pragma once

#include <string>

#include "host/cli/judge_flows.hpp"
#include "host/formats/assignments/assignment_file.hpp"

namespace pulsegraph::cli {

/// It is judged as a maximum if `reading` or the solution says so.
Finding judge_assignment(formats::LineReader& problem, formats::AssignmentReadOptions reading,
                         const std::string& solution_path);

}  // namespace pulsegraph::cli
