// The commands color, mis and match.
#include <fmt/format.h>

#include <memory>
#include <type_traits>

#include "host/cli/columns.hpp"
#include "host/cli/launched.hpp"
#include "host/cli/solving.hpp"
#include "host/coloring/algorithms.hpp"
#include "host/coloring/columns/driver.hpp"
#include "host/formats/text/byte_source.hpp"
#include "host/run/placement.hpp"

namespace pulsegraph::cli {
namespace {

template <class Options>
struct GraphRequest {
  std::string path;
  GraphReadOptions reading;
  Options options;
  SolveFlags flags;
  bool columns = false;
};

/// Puts the file's name before a complaint of the solver.
template <class Solve>
auto naming(const std::string& path, Solve solve) {
  try {
    return solve();
  } catch (const InputError& error) {
    throw InputError(formats::input_name(path) + ": " + error.what());
  }
}

Exit run_on_columns(GraphRequest<ColorOptions>& request) {
  note_if_launched(request.flags.output);
  Solving solving(request.flags, columns_problem, {request.path});
  coloring::columns::require_options(request.options);
  formats::LineReader lines(request.path);
  const PatternFile file = read_pattern_as_asked(lines, request.reading);
  const SparseMatrix& matrix = file.matrix;
  solving.has_read(
      file.notes,
      {{"rows", matrix.rows}, {"columns", matrix.columns}, {"entries", matrix.indices.size()}});

  const ColorResult result =
      naming(request.path, [&] { return color_columns(matrix, solving.watched(request.options)); });
  const auto& counters = result.report.counters;
  const std::string headline = fmt::format(
      "found         {}\n"
      "matrix        {}, {}, {}, at most {} in a row\n",
      describe_columns(result.solution), counted(matrix.rows, "row", "rows"),
      counted(matrix.columns, "column", "columns"),
      counted(counters.at("entries"), "entry", "entries"), counters.at("longest_row"));
  return solving.finish(file, result, result.solution.value, Json::object(), headline);
}

template <class Options, class Result>
Exit run(GraphRequest<Options>& request, Result (*solve)(const Graph&, const Options&)) {
  note_if_launched(request.flags.output);
  Solving solving(request.flags, problem_of(decltype(Result::solution){}), {request.path});
  run::require_usable(run::wish_of(request.options));
  const GraphFile file = read_graph(request.path, request.reading);
  solving.has_read(file.notes,
                   {{"vertices", file.graph.vertices}, {"arcs", file.graph.edges.size()}});

  const Result result =
      naming(request.path, [&] { return solve(file.graph, solving.watched(request.options)); });
  const auto& solution = result.solution;
  const auto edges = result.report.counters.find("edges");
  const Json size{{"edges", edges == result.report.counters.end() ? Json() : Json(edges->second)}};
  const std::string headline = fmt::format(
      "found         {}\n"
      "graph         {} vertices, {} edges\n",
      describe(solution), file.graph.vertices, size["edges"].dump());
  return solving.finish(file, result, solution.value, size, headline);
}

template <class Options, class Result, class Names>
Command add(const Parser& parser, Result (*solve)(const Graph&, const Options&),
            const Names& algorithms) {
  const auto request = std::make_shared<GraphRequest<Options>>();
  Options& options = request->options;
  parser.argument(
      "FILE", request->path,
      "A DIMACS, METIS or Matrix Market file, an edge list or a table; - for standard input");
  parser.choice("--algorithm", "How to solve", algorithms, options.algorithm);
  if constexpr (std::is_same_v<Options, ColorOptions>) {
    parser.flag("--columns", request->columns,
                "Color the columns of a Matrix Market file, so that no row holds a color twice");
    parser.flag("--six-colors", options.six_colors, "With tree: end at six colors, and not three");
  }
  add_machine_options(parser, options.device, options.gpu, options.threads);
  request->flags.add_to(parser);
  add_format_options(parser, formats::Purpose::graph, request->reading.format,
                     request->reading.table);
  const char* const name = problem_of(decltype(Result::solution){});
  parser.examples(
      {fmt::format("pulsegraph {} borders.csv --output result.csv", name),
       fmt::format("pulsegraph generate sphere --frequency 100 | pulsegraph {} -", name)});
  return {parser, [request, solve] {
            if constexpr (std::is_same_v<Options, ColorOptions>) {
              if (request->columns) return run_on_columns(*request);
            }
            return run(*request, solve);
          }};
}

}  // namespace

Command add_color(const Parser& program) {
  return add(program.command("color", "Color a graph's vertices"), color,
             coloring::color_algorithms());
}

Command add_mis(const Parser& program) {
  return add(program.command("mis", "Find a maximal independent set"), independent_set,
             coloring::independent_set_algorithms());
}

Command add_match(const Parser& program) {
  return add(program.command("match", "Find a maximal matching"), maximal_matching,
             coloring::matching_algorithms());
}

}  // namespace pulsegraph::cli
