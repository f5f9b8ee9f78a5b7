#include <memory>
#include <optional>

#include "host/cli/min_cost_summary.hpp"
#include "host/cli/solving.hpp"
#include "host/drivers/min_cost_plan.hpp"
#include "host/formats/input_file.hpp"

namespace pulsegraph::cli {
namespace {

struct Request {
  std::string path;
  MinCostReadOptions terminals;
  std::optional<std::string> warm_start;
  MinCostOptions options;
  SolveFlags flags;
};

// A series of solves through one file must go on after a step that was infeasible.
std::optional<MinCostSolution> read_hint(const Request& request, const MinCostFile& file) {
  if (!request.warm_start) return std::nullopt;
  std::optional<MinCostSolution> hint = read_warm_start(*request.warm_start, file);
  if (!hint) {
    note(formats::input_name(*request.warm_start) +
         " holds no optimal flow with prices, so the solve starts afresh");
  }
  return hint;
}

Exit run(Request& request) {
  if (request.path == "-" && request.warm_start == "-") {
    throw InputError("FILE and --warm-start cannot both be standard input");
  }
  MinCostOptions options = request.options;
  options.stop = request.flags.start(request.path);
  drivers::require_usable(options);
  request.terminals.threads = request.options.threads;
  const drivers::Stopwatch reading;
  const MinCostFile file = with_notes_shown(read_min_cost(request.path, request.terminals));
  const std::optional<MinCostSolution> hint = read_hint(request, file);
  if (hint) options.warm_start = &*hint;
  const double read_seconds = reading.seconds();

  const MinCostResult result = min_cost_flow(file.network, options);
  const MinCostSolution& solution = result.solution;
  Json details = flow_value_json(file, solution);
  details.update(Json{{"vertices", file.network.vertices}, {"arcs", file.network.arcs.size()}});
  return request.flags.finish(
      {"mincost", solution.status, value_json(solution, file.notation), details, read_seconds,
       result.report, summarize(file, solution)},
      [&](const std::string& path) { write_solution(path, file, solution); });
}

}  // namespace

Command add_mincost(const Parser& program) {
  const auto request = std::make_shared<Request>();
  MinCostOptions& options = request->options;
  const Parser parser = program.command("mincost", "Find a minimum-cost flow or assignment");
  parser.argument("FILE", request->path,
                  "A DIMACS \"p min\" or \"p asn\" file, plain or gzip; - for standard input");
  add_terminal_options(parser, request->terminals,
                       "of a cheapest maximum flow, in place of the file's supplies");
  parser.choice("--algorithm", "How to solve", drivers::min_cost_algorithms, options.algorithm);
  add_machine_options(parser, options.device, options.threads);
  parser.text(
      {"--warm-start", "SOLUTION", "Start from the solution of a problem with the same arcs"},
      request->warm_start);
  request->flags.add_to(parser);
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
