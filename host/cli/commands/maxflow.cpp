#include <fmt/format.h>
#include <unistd.h>

#include <cstdint>
#include <filesystem>
#include <memory>

#include "host/cli/flow_command.hpp"
#include "host/cli/flow_lists.hpp"
#include "host/cli/flow_terms.hpp"
#include "host/formats/solutions/exact_solutions.hpp"
#include "host/maxflow/plan.hpp"
#include "host/terms/solve.hpp"

namespace pulsegraph::cli {
namespace {

struct MaxFlowRequest {
  std::string path;
  MaxFlowReadOptions reading;
  MaxFlowOptions options;
  SolveFlags flags;
  bool lists_cut = false;
  bool lists_paths = false;

  auto start() const {
    if (is_for_ranks(*this) && (!are_plain(reading.terms) || lists_cut || lists_paths)) {
      throw InputError(
          "under mpirun, maxflow takes one source and one sink, and no --undirected, --cut-edges "
          "or --paths");
    }
    maxflow::require_usable(options);
    return std::make_unique<Solving>(flags, "maxflow", std::vector{path});
  }
  MaxFlowFile read() const { return read_max_flow(path, reading); }

  Exit solve(Solving& solving, const MaxFlowFile& file) const {
    if (file.exact || !are_plain(reading.terms) || lists_paths)
      return solve_exactly(solving, TermsFile(file), file.notation.decimals);
    return finish(solving, file, max_flow(file.network, solving.watched(options)));
  }

  /// The bounds of a stopped solve are shown with `shown_decimals`.
  Exit solve_exactly(Solving& solving, const TermsFile& given, int shown_decimals) const {
    const ExactFile& file = given.exact;
    terms::Result result = terms::max_flow(given.task, solving.watched(options), file.notation);
    numbers::PowersOfTen powers;
    const auto shown = [&](const numbers::Dyadic& bound, int sign) {
      return (-powers.scaled({-bound * sign, file.notation.decimals}, shown_decimals) * sign)
          .to_total();
    };
    const auto& [lower, upper] = result.reached;
    result.report.reached = {lower ? shown(*lower, -1) : std::nullopt,
                             upper ? shown(*upper, 1) : std::nullopt};
    FlowLists lists(file.notation, flags.json);
    const bool is_optimal = result.solution.status == Status::optimal;
    if (is_optimal && shows_cut()) add_cut(lists, file.network, result.solution.cut_edges);
    if (is_optimal && lists_paths)
      lists.add_paths(
          terms::paths_of(file.network.vertices, file.network.arcs, result.solution.flow));
    return solving.finish(result, value_json(result.solution, file.notation), lists.json(),
                          summarize_max_flow(file, result.solution) + lists.text(), [&] {
                            formats::write_exact_max_flow(flags.output.value_or(""), file,
                                                          result.solution, flags.format);
                          });
  }

  Exit finish(Solving& solving, const MaxFlowFile& file, const MaxFlowResult& result) const {
    const auto& [solution, report] = result;
    FlowLists lists(file.notation, flags.json);
    if (solution.status == Status::optimal && shows_cut()) {
      const std::vector<bool> inside = exact::members(solution.source_side, file.network.vertices);
      add_cut(lists, file.network, terms::arcs_leaving(inside, file.network.arcs));
    }
    return solving.finish(file, result, value_json(solution, file.notation), lists.json(),
                          summarize(file, solution) + lists.text());
  }

  /// Programs that read the summary find no lines that they did not ask for.
  bool shows_cut() const {
    return lists_cut || (!flags.json && isatty(STDOUT_FILENO) != 0 && !is_for_ranks(*this));
  }

  template <class Network>
  void add_cut(FlowLists& lists, const Network& network,
               const std::vector<std::size_t>& cut) const {
    std::vector<FlowLists::CutEdge> edges;
    edges.reserve(cut.size());
    for (const std::size_t a : cut) {
      const auto arc = formats::arc_at(network, a);
      edges.push_back({a, {arc.tail, arc.head}, arc.upper});
    }
    lists.add_cut(std::move(edges), reading.terms.undirected, lists_cut);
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
  if (request.lists_paths && request.options.cut_only)
    throw InputError("--paths needs the flow, which --cut-only leaves out");
  // Only a solution file and the paths show the flow.
  if (!request.flags.output && !request.lists_paths) request.options.cut_only = true;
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
  parser.flag("--cut-edges", request->lists_cut, "List all arcs of the cut");
  parser.flag("--paths", request->lists_paths, "List the flow as paths");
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
