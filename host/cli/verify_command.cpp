#include <fmt/format.h>

#include <memory>
#include <utility>
#include <variant>

#include "host/cli/commands.hpp"
#include "host/formats/readers.hpp"

namespace pulsegraph::cli {
namespace {

struct Request {
  std::string problem_path;
  MaxFlowReadOptions terminals;
  GraphReadOptions reading;
  std::string solution_path;
  bool json = false;
};

struct Finding {
  const char* problem;
  Status status;
  Json value;
  /// What the solution shows, if it is valid.
  std::string claim;
  Verdict verdict;
};

// A proof needs a flow and a cut. The solver may supply one of them, since the checker trusts
// neither.
Verdict complete_and_verify(const MaxFlowFile& file, MaxFlowSolution& solution) {
  const bool lacks_flow = solution.flow.size() != file.network.arcs.size();
  const bool lacks_cut = solution.source_side.empty();
  if (solution.status != Status::optimal || !(lacks_flow || lacks_cut)) {
    return verify(file.network, solution, file.notation);
  }
  if (lacks_flow && lacks_cut) return {"the solution holds neither a flow nor a cut"};

  note(lacks_flow ? "the solution has no flow, so one is computed to prove its cut"
                  : "the solution has no cut, so one is computed to prove its flow");
  MaxFlowSolution found = max_flow(file.network, {.cut_only = lacks_cut}).solution;
  if (found.status != Status::optimal) return {"the flow is unbounded"};
  if (found.value != solution.value) {
    return {fmt::format("the maximum flow is {}, not the stated {}",
                        to_string(found.value, file.notation.decimals),
                        to_string(solution.value, file.notation.decimals))};
  }
  if (lacks_flow) solution.flow = std::move(found.flow);
  if (lacks_cut) solution.source_side = std::move(found.source_side);
  return verify(file.network, solution, file.notation);
}

Finding judge(const MaxFlowFile& file, const std::string& solution_path) {
  MaxFlowSolution solution = read_solution(solution_path, file);
  const std::string value = solution.status == Status::unbounded
                                ? "unbounded"
                                : to_string(solution.value, file.notation.decimals);
  return {"maxflow", solution.status, value_json(solution, file.notation),
          "the maximum flow is " + value, complete_and_verify(file, solution)};
}

Finding judge(const GraphFile& file, const std::string& solution_path) {
  return std::visit(
      [&](const auto& solution) {
        return Finding{problem_of(solution), solution.status, solution.value, describe(solution),
                       verify(file.graph, solution, file.notation)};
      },
      read_solution(solution_path, file));
}

Finding read_and_judge(const Request& request) {
  formats::LineReader lines(request.problem_path);
  if (is_max_flow(lines)) {
    return judge(with_notes_shown(read_max_flow(lines, request.terminals)), request.solution_path);
  }
  if (request.terminals.source || request.terminals.sink) {
    throw InputError(lines.name() +
                     ": --source and --sink are for a file that starts with \"p max\"");
  }
  return judge(with_notes_shown(read_graph(lines, request.reading)), request.solution_path);
}

Exit run(const Request& request) {
  if (request.problem_path == "-" && request.solution_path == "-") {
    throw InputError("FILE and SOLUTION cannot both be standard input");
  }
  const auto [problem, status, value, claim, verdict] = read_and_judge(request);
  if (request.json) {
    const Json json{{"problem", problem},
                    {"status", name_of(status, drivers::statuses)},
                    {"value", value},
                    {"verified", verdict.valid()},
                    {"fault", verdict.valid() ? Json() : Json(verdict.fault)}};
    print(json.dump() + '\n');
  } else {
    print((verdict.valid() ? "verified: " + claim : "rejected: " + verdict.fault) + '\n');
  }
  return verdict.valid() ? Exit::solved : Exit::no_optimum;
}

}  // namespace

Command add_verify(const Parser& program) {
  const auto request = std::make_shared<Request>();
  const Parser parser = program.command("verify", "Check a solution file against its problem");
  parser.argument("FILE", request->problem_path, "A network or a graph; - for standard input");
  add_terminal_options(parser, request->terminals);
  add_format_option(parser, request->reading);
  parser.argument("SOLUTION", request->solution_path, "The solution file");
  parser.flag("--json", request->json, "Print the verdict as one JSON object");
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
