#include <fmt/format.h>

#include <memory>

#include "host/cli/solving.hpp"
#include "host/drivers/max_flow_plan.hpp"

namespace pulsegraph::cli {
namespace {

struct Request {
  std::string path;
  MaxFlowReadOptions terminals;
  MaxFlowOptions options;
  SolveFlags flags;
};

std::string headline(const MaxFlowFile& file, const MaxFlowSolution& solution) {
  if (solution.status == Status::unbounded) {
    return "maximum flow  unbounded: a path of infinite arcs leads from the source to the sink\n";
  }
  return fmt::format(
      "maximum flow  {}, proved by a cut of the same capacity\n"
      "source side   {} of {} vertices\n",
      to_string(solution.value, file.notation.decimals), solution.source_side.size(),
      file.network.vertices);
}

Exit run(Request& request) {
  request.options.stop = request.flags.start(request.path);
  drivers::require_usable(request.options);
  request.terminals.threads = request.options.threads;
  // Only a solution file shows the flow.
  if (!request.flags.has_output()) request.options.cut_only = true;
  const drivers::Stopwatch reading;
  const MaxFlowFile file = with_notes_shown(read_max_flow(request.path, request.terminals));
  const double read_seconds = reading.seconds();

  const MaxFlowResult result = max_flow(file.network, request.options);
  const MaxFlowSolution& solution = result.solution;
  const Json size{{"vertices", file.network.vertices}, {"arcs", file.network.arcs.size()}};
  return request.flags.finish(
      {"maxflow", solution.status, value_json(solution, file.notation), size, read_seconds,
       result.report, headline(file, solution)},
      [&](const std::string& path) { write_solution(path, file, solution); });
}

}  // namespace

Command add_maxflow(const Parser& program) {
  const auto request = std::make_shared<Request>();
  MaxFlowOptions& options = request->options;
  const Parser parser = program.command("maxflow", "Find a maximum flow and a minimum cut");
  parser.argument("FILE", request->path,
                  "A DIMACS maximum-flow file, plain or gzip; - for standard input");
  add_terminal_options(parser, request->terminals, "to use in place of the file's");
  parser.choice("--algorithm", "How to solve", drivers::max_flow_algorithms, options.algorithm);
  add_machine_options(parser, options.device, options.threads);
  parser.choice("--cut", "Which minimum cut, by its source side", drivers::cuts, options.cut);
  parser.flag("--cut-only", options.cut_only, "Find the cut, and no flow on each arc");
  request->flags.add_to(parser);
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
