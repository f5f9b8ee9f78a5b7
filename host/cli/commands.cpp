#include "host/cli/commands.hpp"

#include <charconv>
#include <cstdint>
#include <system_error>

namespace pulsegraph::cli {
namespace {

std::string counted(std::uint64_t count, const char* one, const char* many) {
  return std::to_string(count) + ' ' + (count == 1 ? one : many);
}

}  // namespace

void add_terminal_options(const Parser& parser, MaxFlowReadOptions& options) {
  parser.number({"--source", "V", "The source, in place of the file's"}, {1, most_vertices},
                [&](std::uint64_t v) { options.source = v; });
  parser.number({"--sink", "V", "The sink, in place of the file's"}, {1, most_vertices},
                [&](std::uint64_t v) { options.sink = v; });
}

void add_format_option(const Parser& parser, GraphReadOptions& options) {
  parser.choice("--format", "The graph's format, if its content leaves doubt",
                drivers::graph_formats, options.format);
}

std::string describe(const Coloring& solution) {
  return "a valid coloring with " + counted(solution.value, "color", "colors");
}

std::string describe(const IndependentSet& solution) {
  return "a maximal independent set of " + counted(solution.value, "vertex", "vertices");
}

std::string describe(const Matching& solution) {
  return "a maximal matching of " + counted(solution.value, "edge", "edges");
}

Json value_json(const MaxFlowSolution& solution, const Notation& notation) {
  if (solution.status != Status::optimal) return nullptr;
  const std::string text = to_string(solution.value, notation.decimals);
  const char* const end = text.data() + text.size();
  std::int64_t whole = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, whole);
  return error == std::errc() && stop == end ? Json(whole) : Json(text);
}

}  // namespace pulsegraph::cli
