#include <fmt/format.h>

#include <memory>

#include "host/cli/solving.hpp"
#include "host/drivers/max_flow_plan.hpp"

namespace pulsegraph::cli {
namespace {

struct Request {
  std::string path;
  MaxFlowReadOptions reading;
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
  Solving solving(request.flags, "maxflow", {request.path});
  drivers::require_usable(request.options);
  request.reading.threads = request.options.threads;
  // Only a solution file shows the flow.
  if (!request.flags.output) request.options.cut_only = true;
  const MaxFlowFile file = read_max_flow(request.path, request.reading);
  solving.has_read(file.notes,
                   {{"vertices", file.network.vertices}, {"arcs", file.network.arcs.size()}},
                   file.notation.decimals);

  const MaxFlowResult result = max_flow(file.network, solving.watched(request.options));
  return solving.finish(file, result, value_json(result.solution, file.notation), Json::object(),
                        headline(file, result.solution));
}

}  // namespace

Command add_maxflow(const Parser& program) {
  const auto request = std::make_shared<Request>();
  MaxFlowOptions& options = request->options;
  const Parser parser = program.command("maxflow", "Find a maximum flow and a minimum cut");
  parser.argument("FILE", request->path,
                  "A DIMACS file, a table or a Matrix Market file; - for standard input");
  add_terminal_options(parser, request->reading, "to use in place of the file's");
  parser.choice("--algorithm", "How to solve", drivers::max_flow_algorithms, options.algorithm);
  add_machine_options(parser, options.device, options.threads);
  parser.choice("--cut", "Which minimum cut, by its source side", drivers::cuts, options.cut);
  parser.flag("--cut-only", options.cut_only, "Find the cut, and no flow on each arc");
  request->flags.add_to(parser);
  add_format_options(parser, formats::Purpose::max_flow, request->reading.format,
                     request->reading.table);
  parser.examples({"pulsegraph maxflow water.max --output water.sol",
                   "pulsegraph maxflow pipes.csv --source Lake --sink Town --output flows.csv",
                   "pulsegraph generate picture --side 500 | pulsegraph maxflow - --json"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
