// Tells people who gets what in an assignment, or who cannot be served.
#pragma once

#include <string>

#include "host/cli/commands/commands.hpp"
#include "host/formats/assignments/assignment_file.hpp"

namespace pulsegraph::cli {

inline const char* objective_of(bool maximize) {
  return maximize ? "maximum gain" : "minimum cost";
}

/// Whole lines, for a solution that the checker has accepted.
std::string summarize(const formats::AssignmentFile& file, bool maximize,
                      const dense::ExactAssignment& solution);

inline Json total_json(const formats::AssignmentFile& file,
                       const dense::ExactAssignment& solution) {
  return solution.status == Status::optimal ? number_json(file.text(solution.value)) : Json();
}

}  // namespace pulsegraph::cli
