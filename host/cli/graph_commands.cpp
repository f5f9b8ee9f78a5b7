// The commands color, mis and match.
#include <fmt/format.h>

#include <memory>
#include <type_traits>

#include "host/cli/solving.hpp"
#include "host/drivers/placement.hpp"
#include "host/formats/input_file.hpp"

namespace pulsegraph::cli {
namespace {

template <class Options>
struct Request {
  std::string path;
  GraphReadOptions reading;
  Options options;
  SolveFlags flags;
};

template <class Options, class Result>
Exit run(Request<Options>& request, Result (*solve)(const Graph&, const Options&)) {
  request.options.stop = request.flags.start(request.path);
  drivers::require_usable(request.options.device, request.options.threads);
  const drivers::Stopwatch reading;
  const GraphFile file = with_notes_shown(read_graph(request.path, request.reading));
  const double read_seconds = reading.seconds();

  Result result;
  try {
    result = solve(file.graph, request.options);
  } catch (const InputError& error) {
    throw InputError(formats::input_name(request.path) + ": " + error.what());
  }
  const auto& solution = result.solution;
  const auto edges = result.report.counters.find("edges");
  const Json size{{"vertices", file.graph.vertices},
                  {"arcs", file.graph.edges.size()},
                  {"edges", edges == result.report.counters.end() ? Json() : Json(edges->second)}};
  const std::string headline = fmt::format(
      "found         {}\n"
      "graph         {} vertices, {} edges\n",
      describe(solution), file.graph.vertices, size["edges"].dump());
  return request.flags.finish(
      {problem_of(solution), solution.status, solution.value, size, read_seconds, result.report,
       headline},
      [&](const std::string& path) { write_solution(path, file, solution); });
}

template <class Options, class Result, class Names>
Command add(const Parser& parser, Result (*solve)(const Graph&, const Options&),
            const Names& algorithms) {
  const auto request = std::make_shared<Request<Options>>();
  Options& options = request->options;
  parser.argument(
      "FILE", request->path,
      "A DIMACS, METIS or Matrix Market file or an edge list, plain or gzip; - for standard input");
  add_format_option(parser, request->reading);
  parser.choice("--algorithm", "How to solve", algorithms, options.algorithm);
  if constexpr (std::is_same_v<Options, ColorOptions>) {
    parser.flag("--six-colors", options.six_colors, "With tree: end at six colors, and not three");
  }
  add_machine_options(parser, options.device, options.threads);
  request->flags.add_to(parser);
  return {parser, [request, solve] { return run(*request, solve); }};
}

}  // namespace

Command add_color(const Parser& program) {
  return add(program.command("color", "Color a graph's vertices"), color,
             drivers::color_algorithms);
}

Command add_mis(const Parser& program) {
  return add(program.command("mis", "Find a maximal independent set"), independent_set,
             drivers::independent_set_algorithms);
}

Command add_match(const Parser& program) {
  return add(program.command("match", "Find a maximal matching"), maximal_matching,
             drivers::matching_algorithms);
}

}  // namespace pulsegraph::cli
