#include <fmt/format.h>

#include <cstdint>
#include <filesystem>
#include <memory>

#include "host/cli/flow_command.hpp"
#include "host/formats/solutions/exact_solutions.hpp"
#include "host/maxflow/plan.hpp"

namespace pulsegraph::cli {
namespace {

struct MaxFlowRequest {
  std::string path;
  MaxFlowReadOptions reading;
  MaxFlowOptions options;
  SolveFlags flags;

  auto start() const {
    maxflow::require_usable(options);
    return std::make_unique<Solving>(flags, "maxflow", std::vector{path});
  }
  MaxFlowFile read() const { return read_max_flow(path, reading); }

  Exit solve(Solving& solving, const MaxFlowFile& file) const {
    if (file.exact) return solve_exactly(solving, *file.exact, file.notation.decimals);
    return finish(solving, file, max_flow(file.network, solving.watched(options)));
  }

  /// The bounds of a stopped solve are shown with `shown_decimals`.
  Exit solve_exactly(Solving& solving, const ExactFile& file, int shown_decimals) const {
    exact::Result result = exact::max_flow(file.network, solving.watched(options));
    numbers::PowersOfTen powers;
    const auto shown = [&](const numbers::Dyadic& bound, int sign) {
      return (-powers.scaled({-bound * sign, file.notation.decimals}, shown_decimals) * sign)
          .to_total();
    };
    const auto& [lower, upper] = result.reached;
    result.report.reached = {lower ? shown(*lower, -1) : std::nullopt,
                             upper ? shown(*upper, 1) : std::nullopt};
    return solving.finish(result, value_json(result.solution, file.notation), Json::object(),
                          summarize_max_flow(file, result.solution), [&] {
                            formats::write_exact_max_flow(flags.output.value_or(""), file,
                                                          result.solution, flags.format);
                          });
  }

  static Exit finish(Solving& solving, const MaxFlowFile& file, const MaxFlowResult& result) {
    return solving.finish(file, result, value_json(result.solution, file.notation), Json::object(),
                          summarize(file, result.solution));
  }
};

/// 0 for a pipe, and for a file that cannot be read.
std::uintmax_t bytes_in(const std::string& path) {
  std::error_code error;
  const std::uintmax_t bytes = std::filesystem::file_size(path, error);
  return error ? 0 : bytes;
}

Exit run(MaxFlowRequest& request) {
  request.reading.threads = request.options.threads;
  request.reading.any_size = true;
  // Only a solution file shows the flow.
  if (!request.flags.output) request.options.cut_only = true;
  const std::jthread starting = maxflow::start_gpu_for(request.options, bytes_in(request.path));
  return run_flow_command(request);
}

}  // namespace

Command add_maxflow(const Parser& program) {
  const auto request = std::make_shared<MaxFlowRequest>();
  MaxFlowOptions& options = request->options;
  const Parser parser = program.command("maxflow", "Find a maximum flow and a minimum cut");
  parser.argument("FILE", request->path,
                  "A DIMACS or TNTP file, a table or a matrix; - for standard input");
  add_terminal_options(parser, request->reading, "to use in place of the file's");
  parser.choice("--algorithm", "How to solve", maxflow::algorithms(), options.algorithm);
  add_machine_options(parser, options.device, options.gpu, options.threads);
  add_seed_option(parser, options.seed);
  parser.choice("--cut", "Which minimum cut, by its source side", run::cuts, options.cut);
  parser.flag("--cut-only", options.cut_only, "Find the cut, and no flow on each arc");
  request->flags.add_to(parser);
  add_format_options(parser, formats::Purpose::max_flow, request->reading.format,
                     request->reading.table);
  parser.examples({"pulsegraph maxflow water.max --output water.sol",
                   "pulsegraph maxflow pipes.csv --source Lake --sink Town --output flows.csv",
                   "pulsegraph generate picture --side 500 | pulsegraph maxflow - --json",
                   "mpirun -n 4 pulsegraph maxflow huge.max --algorithm distributed-sync"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
