#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <utility>
#include <variant>

#include "host/cli/columns.hpp"
#include "host/cli/flow_terms.hpp"
#include "host/cli/judge_assignment.hpp"
#include "host/cli/judge_flows.hpp"
#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/recognition/recognize.hpp"
#include "host/formats/solutions/assignment_solutions.hpp"

namespace pulsegraph::cli {
namespace {

struct VerifyRequest {
  std::string problem_path;
  MinCostReadOptions reading{.any_size = true};
  bool maximize = false;
  Header row_labels = Header::automatic;
  std::string command;
  std::string solution_path;
  bool json = false;
};

Finding judge_graph(const GraphFile& file, const std::string& solution_path) {
  return std::visit(
      [&](const auto& solution) {
        return Finding{problem_of(solution), solution.status, solution.value, describe(solution),
                       verify(file.graph, solution, file.notation)};
      },
      read_solution(solution_path, file));
}

/// Only a file can be looked at and then read again.
bool solves_an_assignment(const std::string& solution_path) {
  if (solution_path == "-" || !std::filesystem::is_regular_file(solution_path)) return false;
  formats::LineReader lines(solution_path);
  lines.allow_long_lines();
  return letter_of(formats::next_tag(lines)) == 's' &&
         formats::marks_an_assignment(formats::next_tag(lines));
}

/// A table or a matrix may pose any problem, so the solution's lines must tell which.
std::string_view command_by_solution(const VerifyRequest& request) {
  if (!request.reading.table.supplies.empty() || request.reading.terms.partial) return "mincost";
  if (request.solution_path == "-" || std::filesystem::is_fifo(request.solution_path))
    throw InputError("the solution cannot be read twice, so name its command with --problem");
  formats::LineReader lines(request.solution_path);
  formats::find_value(lines);
  const std::string_view value = lines.word();
  if (spells(value, "infeasible") || spells(value, "unbounded")) return "mincost";
  bool is_a_flow = request.reading.source || request.reading.sink;
  for (std::string_view tag; !(tag = formats::next_tag(lines)).empty();) {
    if (letter_of(tag) == 'd' || letter_of(tag) == 'm') return "mincost";
    if (letter_of(tag) == 'k') return columns_problem;
    is_a_flow = is_a_flow || letter_of(tag) == 'f' || letter_of(tag) == 'u';
  }
  return is_a_flow ? "maxflow" : "";
}

Finding read_and_judge(const VerifyRequest& request) {
  const auto& [source, sink, threads, format, table, any_size, terms] = request.reading;
  formats::LineReader lines(request.problem_path);
  lines.allow_long_lines();
  const formats::Recognition found = recognize(lines, format, table);
  std::string_view command = request.command;
  const bool has_assignment_options = request.maximize || request.row_labels != Header::automatic;
  if (command.empty() && (has_assignment_options || solves_an_assignment(request.solution_path)))
    command = "assign";
  if (command.empty())
    command =
        found.format == FileFormat::dimacs ? found.flow_command : command_by_solution(request);

  if (!are_plain(terms) && command != "mincost" && (command != "maxflow" || terms.partial))
    throw InputError("--partial is for mincost, and --undirected and further terminals for a flow");
  const std::string& solution = request.solution_path;
  if (command == "assign") {
    if (source || sink || !table.supplies.empty())
      throw InputError(
          "--source, --sink and --supplies are for a flow problem, not for an assignment");
    return judge_assignment(lines, {request.maximize, format, table, request.row_labels}, solution);
  }
  if (has_assignment_options) throw InputError("--maximize and --row-labels are for an assignment");
  if (command == "maxflow")
    return judge(with_notes_shown(
                     read_max_flow(lines, {source, sink, threads, format, table, any_size, terms})),
                 solution);
  if (command == "mincost")
    return judge(with_notes_shown(read_min_cost(lines, request.reading)), solution);
  if (source || sink)
    throw InputError(lines.name() +
                     ": --source and --sink are for a flow problem, not for a graph");
  if (command == columns_problem) return judge_columns(lines, {format, table}, solution);
  return judge_graph(with_notes_shown(read_graph(lines, {format, table})), solution);
}

Exit run(const VerifyRequest& request) {
  if (request.problem_path == "-" && request.solution_path == "-") {
    throw InputError("FILE and SOLUTION cannot both be standard input");
  }
  const auto [problem, status, value, claim, verdict, details] = read_and_judge(request);
  if (request.json) {
    Json json{{"problem", problem},
              {"status", name_of(status, run::statuses)},
              {"value", value},
              {"verified", verdict.valid()},
              {"fault", verdict.valid() ? Json() : Json(verdict.fault)}};
    json.update(details);
    print(json.dump() + '\n');
  } else {
    print((verdict.valid() ? "verified: " + claim : "rejected: " + verdict.fault) + '\n');
  }
  return verdict.valid() ? Exit::solved : Exit::no_optimum;
}

}  // namespace

Command add_verify(const Parser& program) {
  const auto request = std::make_shared<VerifyRequest>();
  const Parser parser = program.command("verify", "Check a solution file against its problem");
  parser.argument("FILE", request->problem_path,
                  "A network, a matrix or a graph; - for standard input");
  add_terminal_options(parser, request->reading, "that the solution is for");
  add_partial_option(parser, request->reading.terms);
  parser.argument("SOLUTION", request->solution_path, "The solution file");
  parser.flag("--json", request->json, "Print the verdict as one JSON object");
  parser.flag("--maximize", request->maximize,
              "The solution must be an assignment of the largest sum");
  parser.one_of({"--problem", "NAME", "The command that the solution is for, if that is in doubt"},
                {"maxflow", "mincost", "assign", "color", columns_problem, "mis", "match"},
                [target = request.get()](const std::string& given) { target->command = given; });
  add_format_options(parser, formats::Purpose::min_cost, request->reading.format,
                     request->reading.table);
  add_row_labels_option(parser, request->row_labels);
  parser.examples({"pulsegraph verify water.max water.sol",
                   "pulsegraph verify routes.csv plan.sol --supplies depots.csv"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
