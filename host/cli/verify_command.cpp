#include <fmt/format.h>

#include <memory>
#include <utility>

#include "host/cli/commands.hpp"

namespace pulsegraph::cli {
namespace {

struct Request {
  ProblemArgument problem;
  std::string solution_path;
  bool json = false;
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

Exit run(const Request& request) {
  if (request.problem.path() == "-" && request.solution_path == "-") {
    throw InputError("FILE and SOLUTION cannot both be standard input");
  }
  const MaxFlowFile file = request.problem.read();
  MaxFlowSolution solution = read_solution(request.solution_path, file);
  const Verdict verdict = complete_and_verify(file, solution);

  if (request.json) {
    const Json json{{"problem", "maxflow"},
                    {"status", name_of(solution.status, drivers::statuses)},
                    {"value", value_json(solution, file.notation)},
                    {"verified", verdict.valid()},
                    {"fault", verdict.valid() ? Json() : Json(verdict.fault)}};
    print(json.dump() + '\n');
  } else if (!verdict.valid()) {
    print("rejected: " + verdict.fault + '\n');
  } else {
    print(fmt::format("verified: the maximum flow is {}\n",
                      solution.status == Status::unbounded
                          ? "unbounded"
                          : to_string(solution.value, file.notation.decimals)));
  }
  return verdict.valid() ? Exit::solved : Exit::no_optimum;
}

}  // namespace

Command add_verify(const Parser& program) {
  const auto request = std::make_shared<Request>();
  const Parser parser = program.command("verify", "Check a solution file against its problem");
  request->problem.add_to(parser);
  parser.argument("SOLUTION", request->solution_path, "The solution file");
  parser.flag("--json", request->json, "Print the verdict as one JSON object");
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
