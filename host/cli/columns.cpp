#include "host/cli/columns.hpp"

#include "host/formats/readers.hpp"

namespace pulsegraph::cli {

PatternFile read_pattern_as_asked(formats::LineReader& lines, const GraphReadOptions& options) {
  if (options.format != FileFormat::automatic && options.format != FileFormat::matrix_market)
    throw InputError(lines.name() + ": columns are read from the format matrix-market only");
  formats::require_no_table_options(lines, options.table);
  return formats::read_pattern(lines);
}

std::string describe_columns(const Coloring& solution) {
  return "a valid coloring of the columns with " + counted(solution.value, "color", "colors");
}

Finding judge_columns(formats::LineReader& lines, const GraphReadOptions& options,
                      const std::string& solution_path) {
  const PatternFile file = with_notes_shown(read_pattern_as_asked(lines, options));
  const Coloring solution = read_solution(solution_path, file);
  return {columns_problem, solution.status, solution.value, describe_columns(solution),
          verify_columns(file.matrix, solution, file.notation)};
}

}  // namespace pulsegraph::cli
