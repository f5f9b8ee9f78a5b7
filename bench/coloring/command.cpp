#include <memory>
#include <nlohmann/json.hpp>

#include "bench/coloring/parts.hpp"

namespace pulsegraph::bench {
namespace coloring {
namespace {

struct Request {
  Settings settings;
  std::string only;
  Output output;
};

cli::Exit run(const Request& request) {
  request.output.require_writable();
  const Show show = [&](const std::string& text) { request.output.show(text); };
  Json results{{"repeats", request.settings.repeats}};
  const auto wants = [&](const char* part) { return request.only.empty() || request.only == part; };
  if (wants("peers")) results["peers"] = race_peers(request.settings, show);
  if (wants("columns")) results["columns"] = race_columns(request.settings, show);
  if (wants("rounds")) results["rounds"] = count_rounds(request.settings, show);
  request.output.save("coloring", results);
  return cli::Exit::solved;
}

}  // namespace
}  // namespace coloring

cli::Command add_coloring(const cli::Parser& program) {
  const auto request = std::make_shared<coloring::Request>();
  coloring::Settings& settings = request->settings;
  const cli::Parser parser =
      program.command("coloring", "Race Boost and ColPack on the CPU, and count rounds against n");
  parser.one_of({"--only", "PART", "Just one of the parts"}, {"peers", "columns", "rounds"},
                [&only = request->only](const std::string& part) { only = part; });
  parser.number({"--vertices", "N", "The size of the race's graphs", "1000000"}, {100, 100'000'000},
                settings.race_vertices);
  parser.texts({"--matrix", "FILE", "Color the columns of this Matrix Market file instead"},
               settings.matrices);
  parser.number({"--most-vertices", "N", "Count rounds up to this size", "10000000"},
                {1000, 100'000'000}, settings.most_vertices);
  parser.number({"--threads", "N", "Our threads; 0, the default, for all cores"}, {0, most_threads},
                settings.threads);
  parser.number({"--seed", "N", "The seed of every graph", "1"}, {},
                [&](std::uint64_t given) { settings.seed = given; });
  parser.number({"--repeats", "N", "Take the fastest of this many runs", "5"}, {1, 1000},
                settings.repeats);
  request->output.add_to(parser);
  return {parser, [request] { return coloring::run(*request); }};
}

}  // namespace pulsegraph::bench
