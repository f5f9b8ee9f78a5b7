#include "host/cli/commands/assign.hpp"

#include <memory>

#include "host/cli/assignment_summary.hpp"
#include "host/cli/launched.hpp"
#include "host/cli/solving.hpp"
#include "host/dense/algorithms.hpp"
#include "host/dense/assignment.hpp"
#include "host/formats/solutions/assignment_solutions.hpp"

namespace pulsegraph::cli {
namespace {

struct AssignRequest {
  std::string path;
  formats::AssignmentReadOptions reading;
  MatrixOptions options;
  SolveFlags flags;
};

Exit run(AssignRequest& request) {
  const SolveFlags& flags = request.flags;
  const bool maximize = request.options.maximize = request.reading.maximize;
  note_if_launched(flags.output);
  Solving solving(flags, "assign", {request.path});
  dense::require_usable(request.options, dense::Task::assignment);
  formats::LineReader lines(request.path);
  const formats::AssignmentFile file = read_assignment(lines, request.reading);
  const dense::ListedCosts& costs = file.costs;
  solving.has_read(file.notes, {{"vertices", costs.rows + costs.columns},
                                {"arcs", costs.indices.size()},
                                {"rows", costs.rows},
                                {"columns", costs.columns},
                                {"maximize", maximize}});

  const dense::ExactAssignmentResult result =
      dense::assign(costs, solving.watched(request.options));
  const dense::ExactAssignment& solution = result.solution;
  return solving.finish(
      result, total_json(file, solution), Json::object(), summarize(file, maximize, solution),
      [&] { write_assignment(flags.output.value_or(""), file, maximize, solution, flags.format); });
}

}  // namespace

std::vector<run::Named<MatrixAlgorithm>> assignment_algorithms() {
  std::vector<run::Named<MatrixAlgorithm>> offered;
  for (const auto& row : dense::algorithms()) {
    // The pulse takes only arrays, and a file's costs are listed.
    if (row.task != dense::Task::transport && row.choice != MatrixAlgorithm::pulse)
      offered.push_back({row.name, row.choice});
  }
  return offered;
}

Command add_assign(const Parser& program) {
  const auto request = std::make_shared<AssignRequest>();
  MatrixOptions& options = request->options;
  formats::AssignmentReadOptions& reading = request->reading;
  const Parser parser = program.command("assign", "Pair rows with columns at the least cost");
  parser.argument("FILE", request->path,
                  "A matrix of costs, a table of pairs or a DIMACS file; - for standard input");
  parser.flag("--maximize", reading.maximize, "The entries are gains: find the largest sum");
  parser.choice("--algorithm", "How to solve", assignment_algorithms(), options.algorithm);
  add_machine_options(parser, options.device, options.gpu, options.threads);
  request->flags.add_to(parser);
  add_format_options(parser, formats::Purpose::assignment, reading.format, reading.table);
  add_row_labels_option(parser, reading.row_labels);
  parser.examples(
      {"pulsegraph assign jobs.csv", "pulsegraph assign scores.csv --maximize --output pairs.csv"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
