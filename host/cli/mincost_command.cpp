#include <algorithm>
#include <array>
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
  MinCostReadOptions reading;
  std::optional<std::string> warm_start;
  MinCostOptions options;
  SolveFlags flags;
};

// A series of solves through one file must go on after a step that was infeasible.
std::optional<MinCostSolution> read_hint(const Request& request, MinCostFile& file) {
  if (!request.warm_start) return std::nullopt;
  std::optional<MinCostSolution> hint = read_warm_start(*request.warm_start, file);
  if (!hint) {
    file.notes.push_back(formats::input_name(*request.warm_start) +
                         " holds no optimal flow with prices, so the solve starts afresh");
  }
  return hint;
}

Exit run(Request& request) {
  const std::string supplies = request.reading.table.supplies;
  const std::array inputs{request.path, supplies, request.warm_start.value_or("")};
  if (std::ranges::count(inputs, "-") > 1)
    throw InputError("FILE, --supplies and --warm-start cannot share standard input");
  Solving solving(request.flags, "mincost", {request.path, supplies});
  MinCostOptions options = request.options;
  drivers::require_usable(options);
  request.reading.threads = options.threads;
  MinCostFile file = read_min_cost(request.path, request.reading);
  const std::optional<MinCostSolution> hint = read_hint(request, file);
  if (hint) options.warm_start = &*hint;
  solving.has_read(file.notes,
                   {{"vertices", file.network.vertices}, {"arcs", file.network.arcs.size()}},
                   file.notation.decimals + file.notation.cost_decimals);

  const MinCostResult result = min_cost_flow(file.network, solving.watched(options));
  return solving.finish(file, result, value_json(result.solution, file.notation),
                        flow_value_json(file, result.solution), summarize(file, result.solution));
}

}  // namespace

Command add_mincost(const Parser& program) {
  const auto request = std::make_shared<Request>();
  MinCostOptions& options = request->options;
  const Parser parser = program.command("mincost", "Find a minimum-cost flow or assignment");
  parser.argument("FILE", request->path,
                  "A DIMACS file, a table or a Matrix Market file; - for standard input");
  add_terminal_options(parser, request->reading,
                       "of a cheapest maximum flow, in place of the file's supplies");
  parser.choice("--algorithm", "How to solve", drivers::min_cost_algorithms, options.algorithm);
  add_machine_options(parser, options.device, options.threads);
  parser.text(
      {"--warm-start", "SOLUTION", "Start from the solution of a problem with the same arcs"},
      request->warm_start);
  request->flags.add_to(parser);
  add_format_options(parser, formats::Purpose::min_cost, request->reading.format,
                     request->reading.table);
  parser.examples({"pulsegraph mincost bread.min --output bread.sol",
                   "pulsegraph mincost routes.csv --supplies depots.csv --output plan.csv",
                   "pulsegraph mincost tomorrow.min --warm-start bread.sol"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
