#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <utility>
#include <variant>

#include "host/certificates/min_cost_flow.hpp"
#include "host/cli/commands/commands.hpp"
#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/recognition/recognize.hpp"

namespace pulsegraph::cli {
namespace {

constexpr const char* cut_computed =
    "the solution has no cut, so one is computed to prove its flow";

struct VerifyRequest {
  std::string problem_path;
  MinCostReadOptions reading;
  std::string command;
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
  /// Further members of the JSON.
  Json details = Json::object();
};

Verdict misstated(const char* what, Total found, Total stated, int decimals) {
  return {fmt::format("the {} is {}, not the stated {}", what, to_string(found, decimals),
                      to_string(stated, decimals))};
}

// A proof needs a flow and a cut. The solver may supply one of them, since the checker trusts
// neither.
Verdict complete_and_verify(const MaxFlowFile& file, MaxFlowSolution& solution) {
  const bool lacks_flow = solution.flow.size() != file.network.arcs.size();
  const bool lacks_cut = solution.source_side.empty();
  if (solution.status != Status::optimal || !(lacks_flow || lacks_cut)) {
    return verify(file.network, solution, file.notation);
  }
  if (lacks_flow && lacks_cut) return {"the solution holds neither a flow nor a cut"};

  note(lacks_flow ? "the solution has no flow, so one is computed to prove its cut" : cut_computed);
  MaxFlowSolution found = max_flow(file.network, {.cut_only = lacks_cut}).solution;
  if (found.status != Status::optimal) return {"the flow is unbounded"};
  if (found.value != solution.value) {
    return misstated("maximum flow", found.value, solution.value, file.notation.decimals);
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

// The prices of any optimum prove every other, and so does its cut.
Verdict complete_and_verify(const MinCostFile& file, MinCostSolution& solution) {
  const CostNetwork& network = file.network;
  const Notation& notation = file.notation;
  const bool lacks_prices = solution.price.size() != network.vertices;
  const bool lacks_cut = network.terminals && solution.cut.empty();
  if (solution.status != Status::optimal || solution.flow.size() != network.arcs.size() ||
      !(lacks_prices || lacks_cut)) {
    return verify(network, solution, notation);
  }

  if (lacks_prices) note("the solution has no prices, so they are computed to prove its flow");
  if (lacks_cut) note(cut_computed);
  MinCostSolution found = min_cost_flow(network).solution;
  if (found.status != Status::optimal) {
    return {"the problem is " + name_of(found.status, run::statuses)};
  }
  if (Verdict feasibility = certificates::check_feasible_flow(network, solution, notation);
      !feasibility.valid())
    return feasibility;
  if (found.flow_value != solution.flow_value) {
    return misstated("maximum flow", found.flow_value, solution.flow_value, notation.decimals);
  }
  if (found.value != solution.value) {
    return misstated("minimum cost", found.value, solution.value,
                     notation.decimals + notation.cost_decimals);
  }
  if (lacks_prices) solution.price = std::move(found.price);
  if (lacks_cut) solution.cut = std::move(found.cut);
  return verify(network, solution, notation);
}

std::string claim_of(const MinCostFile& file, const MinCostSolution& solution) {
  if (solution.status != Status::optimal) {
    return "the problem is " + name_of(solution.status, run::statuses);
  }
  const Notation& notation = file.notation;
  std::string claim = "the minimum cost is " +
                      to_string(solution.value, notation.decimals + notation.cost_decimals);
  if (!file.network.terminals) return claim;
  return claim + ", for a maximum flow of " + to_string(solution.flow_value, notation.decimals);
}

Finding judge(const MinCostFile& file, const std::string& solution_path) {
  MinCostSolution solution = read_solution(solution_path, file);
  return {"mincost",
          solution.status,
          value_json(solution, file.notation),
          claim_of(file, solution),
          complete_and_verify(file, solution),
          flow_value_json(file, solution)};
}

Finding judge(const GraphFile& file, const std::string& solution_path) {
  return std::visit(
      [&](const auto& solution) {
        return Finding{problem_of(solution), solution.status, solution.value, describe(solution),
                       verify(file.graph, solution, file.notation)};
      },
      read_solution(solution_path, file));
}

/// A table or a matrix may pose any problem, so the solution's lines must tell which.
std::string_view command_by_solution(const VerifyRequest& request) {
  if (!request.reading.table.supplies.empty()) return "mincost";
  if (request.solution_path == "-" || std::filesystem::is_fifo(request.solution_path))
    throw InputError("the solution cannot be read twice, so name its command with --problem");
  formats::LineReader lines(request.solution_path);
  formats::find_value(lines);
  const std::string_view value = lines.word();
  if (formats::spells(value, "infeasible") || formats::spells(value, "unbounded")) return "mincost";
  bool is_a_flow = request.reading.source || request.reading.sink;
  for (std::string_view tag; !(tag = formats::next_tag(lines)).empty();) {
    if (formats::letter_of(tag) == 'd') return "mincost";
    is_a_flow = is_a_flow || formats::letter_of(tag) == 'f' || formats::letter_of(tag) == 'u';
  }
  return is_a_flow ? "maxflow" : "";
}

Finding read_and_judge(const VerifyRequest& request) {
  const auto& [source, sink, threads, format, table] = request.reading;
  formats::LineReader lines(request.problem_path);
  lines.allow_long_lines();
  const formats::Recognition found = recognize(lines, format, table);
  std::string_view command = request.command;
  if (command.empty())
    command =
        found.format == FileFormat::dimacs ? found.flow_command : command_by_solution(request);

  const std::string& solution = request.solution_path;
  if (command == "maxflow")
    return judge(with_notes_shown(read_max_flow(lines, {source, sink, threads, format, table})),
                 solution);
  if (command == "mincost")
    return judge(with_notes_shown(read_min_cost(lines, request.reading)), solution);
  if (source || sink)
    throw InputError(lines.name() +
                     ": --source and --sink are for a flow problem, not for a graph");
  return judge(with_notes_shown(read_graph(lines, {format, table})), solution);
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
  parser.argument("FILE", request->problem_path, "A network or a graph; - for standard input");
  add_terminal_options(parser, request->reading, "that the solution is for");
  parser.argument("SOLUTION", request->solution_path, "The solution file");
  parser.flag("--json", request->json, "Print the verdict as one JSON object");
  parser.one_of({"--problem", "NAME", "The command that the solution is for, if that is in doubt"},
                {"maxflow", "mincost", "color", "mis", "match"},
                [target = request.get()](const std::string& given) { target->command = given; });
  add_format_options(parser, formats::Purpose::min_cost, request->reading.format,
                     request->reading.table);
  parser.examples({"pulsegraph verify water.max water.sol",
                   "pulsegraph verify routes.csv plan.sol --supplies depots.csv"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
